// The Web Worker of page.mjs. It holds one plan at a time.
import { preparePlan } from "@highwater/estimators/batches";

let runRange;

globalThis.onmessage = async ({ data: { plan, range }, ports: [reply] }) => {
  try {
    if (plan) runRange = await preparePlan(plan);
    reply.postMessage({ summaries: range && runRange(range) });
  } catch (error) {
    reply.postMessage({ error: String(error) });
  }
};
