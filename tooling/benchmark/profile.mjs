// Where a replica's time goes in the kernel, for fBm with H = 0.4 and b = 5 on the paper's grid.
//   node tooling/benchmark/profile.mjs
import { monitoringTimes } from "@highwater/estimators";
import { crossingSampler, denseModel, factorCorrelation, workOf } from "@highwater/gaussian-sampler";
import { fractionalBrownianMotion } from "@highwater/processes";
import { BLOCK_PATHS, LINE_VECTORS } from "../../packages/gaussian-sampler/dist/paths/kernel.js";
import { openPathBlocks } from "../../packages/gaussian-sampler/dist/paths/path-blocks.js";
import { pathSource } from "../../packages/gaussian-sampler/dist/paths/path-model.js";

const fbm = fractionalBrownianMotion({ hurst: 0.4 });

/** The quickest of the calls made in a second, in nanoseconds. */
function quickest(work) {
  let best = Infinity;
  for (const end = performance.now() + 1000; performance.now() < end;) {
    const startedAt = performance.now();
    work();
    best = Math.min(best, performance.now() - startedAt);
  }
  return 1e6 * best;
}

async function designOf(size) {
  const times = await monitoringTimes({ process: fbm, threshold: 5, points: size });
  const law = fbm.over(1);
  const sds = times.map((t) => Math.sqrt(law.variance(t)));
  const entry = (i, j) => law.covariance(times[i], times[j]) / sds[i] / sds[j];
  const model = denseModel({ entry, factor: await factorCorrelation({ size, entry, first: size - 1 }) });
  const [points, signs, depths] = [(j) => j, () => 1, () => 0].map((of) => Int32Array.from(times.keys(), of));
  return { model, points, signs, depths, limits: sds.map((sd) => 5 / sd), levels: 1, reach: 3 };
}

console.log("| Points | Method | Replicas a path | ns a replica | Normals | Product | Scoring | Product's GFLOP/s |");
console.log("| --- | --- | --- | --- | --- | --- | --- | --- |");
for (const size of [100, 1024]) {
  const base = await designOf(size);
  const count = Math.ceil(2000 / size);
  const perPath = (work) => quickest(() => Array.from({ length: count }, work)) / count / BLOCK_PATHS;
  for (const estimator of ["line", "union"]) {
    const design = { ...base, estimator, stratified: estimator === "line" };
    const blocks = await openPathBlocks(pathSource(base.model), {}, design.stratified);
    blocks.restart([1], Infinity);
    const normals = perPath(() =>
      blocks.kernel.fillNormals(blocks.at.random, blocks.at.work, size * LINE_VECTORS, design.stratified),
    );
    const product = perPath(() => blocks.next()) - normals;
    const { blockReplicas } = workOf(design);
    const sampler = await crossingSampler(design);
    const replicas = count * blockReplicas;
    const path =
      quickest(() => sampler.sample({ seed: 1, index: 0, replicas, drawReplicas: replicas })) / count / BLOCK_PATHS;
    const shares = [normals, product, path - normals - product].map((time) => `${Math.round((100 * time) / path)}%`);
    const reuse = blockReplicas / BLOCK_PATHS;
    const cells = [
      size,
      `\`${estimator}\``,
      reuse,
      Math.round(path / reuse),
      ...shares,
      Math.round((size * (size + 1)) / product),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
