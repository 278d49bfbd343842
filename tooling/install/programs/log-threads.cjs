// Preloaded into a process, this makes each worker thread log its id whenever it sends back finished batches.
/* eslint-disable @typescript-eslint/no-require-imports -- only --require reaches worker threads in every Node. */
const { appendFileSync } = require("node:fs");
const { isMainThread, MessagePort, threadId } = require("node:worker_threads");

if (!isMainThread) {
  const post = MessagePort.prototype.postMessage;
  MessagePort.prototype.postMessage = function (message, ...rest) {
    if (message?.result?.[0]?.replicas > 0) appendFileSync(process.env.THREAD_LOG, `${threadId}\n`);
    return post.call(this, message, ...rest);
  };
}
