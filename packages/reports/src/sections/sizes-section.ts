import type { GridName, Problem, Result } from "@highwater/estimators";
import { probabilityPoint, type Point, type Series } from "../plot/chart.js";
import type { Block } from "../plot/page.js";
import { ChartRuns, type TimeBudget } from "./chart-runs.js";
import type { Subject } from "./finding.js";

const SIZES = [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024];
/** Sampled grids cost the square of their size, and stop here. */
const LARGEST_SAMPLED = 256;
/** The time of some twenty extra runs, against the width of their bands. */
const TOLERANCE = 0.02;
/** A grid that sees less than this share of what the best does is off the chart. */
const LOG_MIN_SHARE = Math.log(1e-3);

const isList = (curve: unknown): boolean => typeof curve === "object";

/** The same crossing in continuous time, by whatever method is cheapest. */
export function unwatched(problem: Problem): Problem {
  const cleared = {
    points: undefined,
    grid: undefined,
    times: undefined,
    step: undefined,
    method: undefined,
    replicas: undefined,
  };
  return { ...problem, ...cleared, tolerance: TOLERANCE };
}

async function familyValues(problem: Problem, grids: readonly GridName[], runs: ChartRuns): Promise<Series[]> {
  const values = grids.map((): Point[] => []);
  let sampled = false;
  for (const points of SIZES) {
    if (sampled && points > LARGEST_SAMPLED) break;
    for (const [index, grid] of grids.entries()) {
      const result = await runs.estimate({ ...problem, grid, points });
      if (result?.converged) values[index].push(probabilityPoint(points, result));
      sampled ||= Boolean(result?.replicas);
    }
  }
  const labels = grids.map((grid) => `${grid[0].toUpperCase()}${grid.slice(1)} grids`);
  return values.map((points, style) => ({ label: labels[style], style, points }));
}

function levelValues({ levels = [] }: Result): Series {
  const points = levels.map(({ points, logProbability, samplingError }) =>
    probabilityPoint(points, { logProbability, relativeError: 2 * samplingError }),
  );
  return { label: "The run's own grids", style: 3, points };
}

/** How the value on a grid approaches that in continuous time as the grid grows. */
export async function sizesSection(subject: Subject, budget: TimeBudget): Promise<Block[]> {
  const { estimate } = subject;
  const problem = { ...unwatched(subject.problem), horizon: estimate.problem.horizon as number };
  if ([problem.threshold, problem.lower, problem.shape, estimate.problem.mean].some(isList)) {
    return [{ text: "A barrier or the mean is a list with one value a point, so it fits no grid of another size." }];
  }
  const discrete = estimate.monitoring === "discrete";
  const known = discrete ? subject.continuous : estimate;
  if (known?.logProbability === null) return [{ text: "There is no probability above 0 to approach." }];

  const runs = new ChartRuns(budget);
  const grids: GridName[] = ["equiprobable", "equidistant"];
  if (estimate.problem.grid === "graded") grids.push("graded");
  const series = await familyValues(problem, grids, runs);
  const limit = known ?? (await runs.estimate(problem));
  if (limit?.levels) series.push(levelValues(limit));
  if (discrete && estimate.stopReason !== "no-hits") {
    const points = [probabilityPoint(estimate.points, estimate)];
    series.push({ label: "This problem's grid", style: 6, shape: "markers", points });
  }
  const all = series.flatMap(({ points }) => points).filter(({ y }) => Number.isFinite(y));
  if (all.length === 0) return [{ text: `No grid gave a probability above 0.${runs.note}` }];

  const floor = Math.max(...all.map(({ y }) => y)) + LOG_MIN_SHARE;
  const shown = series.map((one) => ({ ...one, points: one.points.filter(({ y }) => y >= floor || one.shape) }));
  if (limit?.converged || (limit && limit.relativeError < 1)) {
    const sizes = all.map(({ x }) => x);
    const points = [Math.min(...sizes), Math.max(...sizes)].map((x) => probabilityPoint(x, limit));
    const label = limit.converged ? "Continuous time" : "Continuous time (not converged)";
    shown.push({ label, style: "reference", shape: "line", points });
  }
  const chart = {
    title: "The probability on grids of each size",
    x: { label: "Grid points (log scale)", scale: "log" },
    y: { label: "Probability (log scale)", scale: "probability" },
    series: shown.filter(({ points }) => points.length > 0),
  } as const;
  const caption = [
    "A grid misses the crossings between its points, so its value lies below that in continuous time.",
    " Bands are error intervals, where they are wide enough to see.",
    all.some(({ y }) => y < floor) ? " Grids that see less than a thousandth of the crossings are left out." : "",
    runs.note,
  ];
  return [{ charts: [chart], caption: caption.join("") }];
}
