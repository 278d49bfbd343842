// A page's script: the main job on an executor of two Web Workers, and other methods on the page's own thread.
/* global Worker */
import { crossingProbability } from "@highwater/estimators";
import { fractionalBrownianMotion, jumpDiffusion, ornsteinUhlenbeck } from "@highwater/processes";

const process = fractionalBrownianMotion({ hurst: 0.4 });

export const mainJob = (executor) => crossingProbability({ process, threshold: 5 }, { executor });

export async function otherJobs() {
  return [
    await crossingProbability({ process, threshold: 5, points: 100 }),
    await crossingProbability({ process: ornsteinUhlenbeck(), threshold: 5 }),
    await crossingProbability({ process: jumpDiffusion(), threshold: 6 }),
  ];
}

export async function mainJobOnWebWorkers() {
  const workers = [0, 1].map(() => new Worker("page-worker.js", { type: "module" }));
  const batches = [0, 0];
  let turn = 0;
  const ask = (worker, request) =>
    new Promise((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve(data.summaries));
      worker.postMessage(request, [port2]);
    });
  const result = await mainJob({
    startSeconds: 0,
    rangeSeconds: 0.03,
    async open(plan) {
      await Promise.all(workers.map((worker) => ask(worker, { plan })));
      async function run(range) {
        const which = turn++ % workers.length;
        const summaries = await ask(workers[which], { range });
        batches[which] += summaries.length;
        return summaries;
      }
      return { concurrency: workers.length, run, close() {} };
    },
  });
  return { result, batches };
}
