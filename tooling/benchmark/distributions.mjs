// @ts-check
// What walks and jumps of any distribution cost in a warm process, against spc and actuar, and how that grows with `data`.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crossingProbability, firstPassage } from "@highwater/estimators";
import { randomStream } from "@highwater/gaussian-sampler";
import { jumpDiffusion, ornsteinUhlenbeck, randomWalk } from "@highwater/processes";
import { gamma, lomax, normal } from "@highwater/processes/distributions";
import { actuar, atMost, median, numpy, ratio, ROUNDS, spc, withPeak } from "./measure.mjs";

const CHART = { horizon: Infinity, at: [1] };
const EWMA = { ...CHART, threshold: 2.814 * Math.sqrt(0.1 / 1.9), twoSided: true };
const REVERSION = -Math.log(0.9);

/**
 * The median seconds of a call and of its peer, which take turns. The first round only warms up.
 * @type {(call: () => Promise<unknown>, calls: number, peer: () => number) => Promise<[number, number]>}
 */
async function against(call, calls, peer) {
  const [ours, theirs] = /** @type {number[][]} */ ([[], []]);
  for (let round = 0; round <= ROUNDS; round++) {
    const startedAt = performance.now();
    for (let k = 0; k < calls; k++) await call();
    if (round === 0) continue;
    ours.push((performance.now() - startedAt) / 1000 / calls);
    theirs.push(peer());
  }
  return [median(ours), median(theirs)];
}

function dataRows() {
  const folder = mkdtempSync(join(tmpdir(), "highwater-claims-"));
  try {
    const [few, many] = [1e5, 1e6].map((rows) => {
      const [path, random] = [join(folder, `${rows}.csv`), randomStream(1)];
      writeFileSync(
        path,
        `amount\n${Array.from({ length: rows }, () => Math.exp(random.normal()).toFixed(6)).join("\n")}`,
      );
      return withPeak(
        `estimate --process jumps --sigma 0 --start 30 --drift 2 --jump-size -data --data ${path} --lower 0 --horizon inf`,
      );
    });
    return [
      ratio("Ruin with a file of claims, time for 1,000,000 rows ÷ 100,000", many.wall, few.wall, 12),
      atMost(
        "The same for peak memory",
        many.megabytes / few.megabytes,
        12,
        `${many.megabytes} MB against ${few.megabytes} MB`,
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function distributionRows() {
  const rows = [];
  const [charts, ruin, yardstick] = [spc, actuar, numpy];
  if (charts) {
    const cusum = () =>
      firstPassage({ process: randomWalk({ increment: normal(-0.5, 1), floor: 0 }), threshold: 4, ...CHART });
    const ewma = () =>
      firstPassage({ process: randomWalk({ increment: normal(0, 0.1), carry: (x) => 0.9 * x }), ...EWMA });
    const sigma = 0.1 * Math.sqrt((2 * REVERSION) / 0.19);
    const ou = () => firstPassage({ process: ornsteinUhlenbeck({ reversion: REVERSION, sigma }), step: 1, ...EWMA });
    rows.push(
      ratio(
        "A CUSUM's mean and median run length ÷ spc's",
        ...(await against(cusum, 1000, () => charts().cusum.seconds)),
        1,
      ),
      ratio("An EWMA's ÷ spc's", ...(await against(ewma, 500, () => charts().ewma.seconds)), 1),
      ratio("The same as `ou --step 1`", ...(await against(ou, 500, () => charts().ewma.seconds)), 1),
    );
  }
  if (ruin) {
    const process = jumpDiffusion({ sigma: 0, start: 100, drift: 1.1, jumpSize: lomax(2, 1).times(-1) });
    const call = () => crossingProbability({ process, lower: 0, horizon: Infinity });
    rows.push(
      ratio(
        "Ruin at any time with Lomax claims, to 1e-6 ÷ actuar",
        ...(await against(call, 10, () => ruin().seconds)),
        0.2,
      ),
    );
  }
  if (yardstick) {
    const process = jumpDiffusion({ sigma: 0, start: 10, drift: 1.2, jumpSize: gamma(2, 0.5).times(-1) });
    const call = () => crossingProbability({ process, lower: 0, horizon: 10, tolerance: 1e-4 });
    const times = await against(call, 5, () => 1e6 / yardstick(0.4, 5, 100, 3e5).replicasPerSecond);
    rows.push(ratio("Ruin by a horizon with gamma claims, to 1e-4 ÷ the yardstick", ...times, 0.25));
  }
  return [...rows, ...dataRows()];
}
