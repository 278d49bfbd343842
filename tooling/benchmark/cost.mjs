// Cost is (relative standard error)² × seconds, on one thread, set-up included.
import { crossingProbability } from "@highwater/estimators";
import { fractionalBrownianMotion } from "@highwater/processes";
import {
  atLeast,
  atMost,
  estimateAlongside,
  FBM,
  figure,
  interleaved,
  median,
  mvtnorm,
  numpy,
  sized,
} from "./measure.mjs";

const SEEDS = 100;

async function spreadRow() {
  const problem = { process: fractionalBrownianMotion({ hurst: 0.4 }), threshold: 5, points: 100, replicas: 1e6 };
  const results = [];
  for (let seed = 1; seed <= SEEDS; seed++) results.push(await crossingProbability({ ...problem, seed }));
  const mean = (of) => results.reduce((sum, result) => sum + of(result), 0) / SEEDS;
  const centre = mean((result) => result.logProbability);
  const spread = Math.sqrt((mean((result) => (result.logProbability - centre) ** 2) * SEEDS) / (SEEDS - 1));
  const claimed = Math.sqrt(mean((result) => result.samplingError ** 2));
  // The ratio's own standard deviation is 0.07, so the target is three of those above 1.
  const detail = `${spread.toExponential(2)} over ${SEEDS} seeds, against ${claimed.toExponential(2)}`;
  return atMost("Spread across seeds ÷ the standard error claimed", spread / claimed, 1.21, detail);
}

export async function costRows() {
  const auto = sized(`${FBM} --points 100`, 4);
  const cost = (error, seconds) => error ** 2 * seconds;
  const costOfMvtnorm = ({ relativeStandardError, seconds }) => cost(relativeStandardError, seconds);
  const costOfNumpy = ({ relativeVariance, replicasPerSecond }) => relativeVariance / replicasPerSecond;
  const costOfOurs = ({ samplingError, seconds }) => cost(samplingError, seconds);
  const peers = [
    mvtnorm && { name: "mvtnorm", target: 10, run: (seed) => costOfMvtnorm(mvtnorm(0.4, 5, 100, seed)) },
    numpy && { name: "NumPy", target: 100, run: () => costOfNumpy(numpy(0.4, 5, 100, 4e6)) },
  ].filter(Boolean);
  const [ours, ...theirs] = interleaved([
    (seed) => costOfOurs(auto(`--workers 1 --seed ${seed}`)),
    ...peers.map((peer) => peer.run),
  ]);
  const rows = peers.map(({ name, target }, i) =>
    atLeast(
      `Cost: ${name} ÷ \`auto\``,
      theirs[i] / ours,
      target,
      `${theirs[i].toExponential(2)} against ${ours.toExponential(2)}`,
    ),
  );
  return [...rows, await spreadRow()];
}

const rateOf = ({ replicas, seconds }) => replicas / seconds;

export function rateRows() {
  const cases = [
    ["fBm", FBM, 0.4, 100, 2e6, 2.5],
    ["Brownian motion", "--process bm --threshold 5", 0.5, 100, 2e6, 4],
    ["fBm at 1,024 points", FBM, 0.4, 1024, 1e5, 1],
  ];
  return (numpy ? cases : []).map(([name, flags, hurst, points, replicas, target]) => {
    const union = sized(`${flags} --points ${points} --method union`, 3);
    let [mine, peer] = [];
    const [ours, theirs] = interleaved([
      () => rateOf((mine = union())),
      () => (peer = numpy(hurst, 5, points, replicas)).replicasPerSecond,
    ]);
    // Our replicas share paths, so their variance shows what each is worth.
    const variances = `${figure(mine.samplingError ** 2 * mine.replicas)} and ${figure(peer.relativeVariance)}`;
    const detail = `${figure(ours / 1e6)} against ${figure(theirs / 1e6)} million; relative variances ${variances}`;
    return atLeast(`\`union\` ÷ NumPy, replicas a second: ${name}`, ours / theirs, target, detail);
  });
}

const JOB_SECONDS = 8;
/** The target is close to the ceiling of 2, and a shared core's speed can change by half from one second to the next. */
const WORKER_ROUNDS = 21;

/** Two processes that share nothing show how much this machine's second core can give. */
export async function workerRows() {
  const flags = `${FBM} --points 100`;
  // The share of starting up depends on the job's length, which `sized` can miss by a third, so a whole run corrects it.
  const trial = sized(flags, JOB_SECONDS)();
  const replicas = Math.round((trial.replicas * JOB_SECONDS) / trial.seconds);
  const seconds = async (count, workers) =>
    (await estimateAlongside(`${flags} --replicas ${count} --workers ${workers}`)).seconds;
  const [pooled, apart] = [[], []];
  for (let round = 0; round < WORKER_ROUNDS; round++) {
    const [two, one] = [await seconds(replicas, 2), await seconds(replicas, 1)];
    const [first, second] = await Promise.all([1, 2].map(() => seconds(replicas >> 1, 1)));
    pooled.push(one / two);
    apart.push((2 * one) / (first + second));
  }
  const range = `rounds from ${figure(Math.min(...pooled))} to ${figure(Math.max(...pooled))}`;
  const detail = `${range}; two separate processes give ${figure(median(apart))}`;
  return [atLeast("Two workers ÷ one, replicas a second", median(pooled), 1.8, detail)];
}
