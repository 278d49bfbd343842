// @ts-check
// What `fit` and `observed` cost: whole commands against the yardstick and R's arima, and how that grows with the rows.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randomStream } from "@highwater/gaussian-sampler";
import { arima, atMost, CLI, interleaved, numpy, ratio, timed, withPeak } from "./measure.mjs";

const KERNELS = ["exponential", "triangular", "matern32", "matern52", "squared-exponential"];

/**
 * Writes an ARMA(2, 1) series, with a row a minute or at uneven times.
 * @type {(folder: string, rows: number, isEven?: boolean) => string}
 */
function writeSeries(folder, rows, isEven = true) {
  const [path, random] = [join(folder, `${rows}.csv`), randomStream(1)];
  let [last, before, shock] = [0, 0, 0];
  const lines = Array.from({ length: rows }, (_, i) => {
    [last, before] = [last - 0.4 * before + 0.4 * shock + (shock = random.normal()), last];
    return `${isEven ? new Date(1.7e12 + 6e4 * i).toJSON().slice(0, 19) : i + 0.5 * random.uniform()},${(50 + last).toFixed(4)}\n`;
  });
  writeFileSync(path, `time,value\n${lines.join("")}`);
  return path;
}

/** @type {(command: string) => () => number} */
const wall = (command) => () => timed(process.execPath, [CLI, ...command.split(" "), "--json"]).wall;

/** @param {string} folder */
function rowsIn(folder) {
  const [long, longest, uneven] = [
    writeSeries(folder, 1e5),
    writeSeries(folder, 1e6),
    writeSeries(folder, 2000, false),
  ];
  const rows = [];
  const [yardstick, peer] = [numpy, arima];
  if (yardstick && peer) {
    const [unit, theirs, ours, chosen] = interleaved([
      () => 1e6 / yardstick(0.4, 5, 100, 3e5).replicasPerSecond,
      () => peer(long, 2, 1).wall,
      wall(`fit ${long} --order 2,1`),
      wall(`fit ${long}`),
    ]);
    rows.push(
      ratio("`fit` of ARMA(2, 1) to 100,000 dated rows ÷ the yardstick", ours, unit, 1),
      ratio("The same with the order left to AIC ÷ the yardstick", chosen, unit, 1),
      ratio("`fit` of ARMA(2, 1) ÷ R's `arima`, as whole commands", ours, theirs, 1),
    );
  }
  for (const model of ["--order 2,1", "--process ou", "--process bm"]) {
    const [short, whole] = [long, longest].map((path) => withPeak(`fit ${path} ${model}`));
    rows.push(
      ratio(`\`fit ${model}\`, time for 1,000,000 rows ÷ 100,000`, whole.wall, short.wall, 12),
      atMost(
        "The same for peak memory",
        whole.megabytes / short.megabytes,
        12,
        `${whole.megabytes} MB against ${short.megabytes} MB`,
      ),
    );
  }
  for (const kernel of KERNELS) {
    const run = `estimate --process stationary --kernel ${kernel} --length-scale 3 --mean 50 --sigma 2 --threshold 57 --horizon 20`;
    const [seen, unseen] = interleaved([wall(`${run} --observed ${uneven} --noise 0.3`), wall(run)]);
    rows.push(ratio(`\`${kernel}\` with 2,000 observed rows ÷ with none`, seen, unseen, 3));
  }
  return rows;
}

export function seriesRows() {
  const folder = mkdtempSync(join(tmpdir(), "highwater-series-"));
  try {
    return rowsIn(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
