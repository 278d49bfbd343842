// How long the user waits for one answer.
import { factorCorrelation } from "@highwater/gaussian-sampler";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { atLeast, atMost, estimate, FBM, interleaved, median, milliseconds, numpy, ROUNDS, timed } from "./measure.mjs";

function waitRow(measure, target, ours, theirs, rounds) {
  const [mine, other] = interleaved([ours, theirs], rounds);
  return atMost(measure, mine / other, target, `${milliseconds(mine)} against ${milliseconds(other)}`);
}

/** The baseline's own loop, without its imports. */
const numpySeconds = (replicas) => () => replicas / numpy(0.4, 5, 100, replicas).replicasPerSecond;

export function latencyRows() {
  const closedForm = () => estimate("--process bm --threshold 9").wall;
  const bareNode = () => timed(process.execPath, ["-e", "0"]).wall;
  const rows = [waitRow("A closed form, whole process ÷ `node -e 0`", 4, closedForm, bareNode, 21)];
  if (!numpy) return rows;
  const continuous = (seed) => estimate(`${FBM} --seed ${seed}`).wall;
  const integral = () => estimate("--process ou --threshold 5 --method integral").seconds;
  return [
    waitRow("Continuous fBm to 1%, whole process ÷ NumPy's 1e6 replicas", 1, continuous, numpySeconds(1e6), 7),
    waitRow("`integral`, OU at b = 5, first call ÷ NumPy's 1e5 replicas", 1, integral, numpySeconds(1e5), 7),
    ...rows,
  ];
}

export async function factorRows() {
  const size = 2048;
  const power = Float64Array.from({ length: size + 1 }, (_, k) => k ** 0.8);
  const entry = (i, j) =>
    (power[i + 1] + power[j + 1] - power[Math.abs(i - j)]) / 2 / Math.sqrt(power[i + 1] * power[j + 1]);
  const matrix = new Matrix(size, size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix.set(i, j, entry(i, j)).set(j, i, entry(i, j));
  const contenders = [
    () => factorCorrelation({ size, entry: (i, j) => matrix.get(i, j) }),
    () => new CholeskyDecomposition(matrix),
  ];
  const seconds = [[], []];
  for (let turn = 0; turn < 2 * ROUNDS; turn++) {
    const startedAt = performance.now();
    await contenders[turn % 2]();
    seconds[turn % 2].push((performance.now() - startedAt) / 1000);
  }
  const [ours, theirs] = seconds.map(median);
  return [
    atLeast(
      "Factoring 2,048 points: ml-matrix ÷ ours",
      theirs / ours,
      10,
      `${milliseconds(theirs)} against ${milliseconds(ours)}`,
    ),
  ];
}
