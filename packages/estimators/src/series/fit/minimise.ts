import type { Run } from "../../sampling/run.js";

export type Minimum = Readonly<{ point: readonly number[]; value: number; converged: boolean }>;

/** The step of a forward difference. The coordinates are all of the order of 1. */
const NUDGE = 1e-6;
/** No coordinate moves further at once, so that a poor first guess of the curvature can't leave the valley. */
const MAX_MOVE = 1;
const MAX_ITERATIONS = 300;

const inner = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/**
 * The BFGS method with backtracking (Nocedal and Wright, chapter 6). `curvature` is a first guess of the second derivatives,
 * and `f` is infinite outside its domain. It stops once two steps in a row gain less than `tolerance`.
 */
export async function minimise(
  f: (point: readonly number[]) => number,
  start: readonly number[],
  { curvature, tolerance }: Readonly<{ curvature: number; tolerance: number }>,
  run: Run,
): Promise<Minimum> {
  let [point, value] = [start, f(start)];
  let inverse = start.map((_, i) => start.map((_, j) => Number(i === j) / curvature));
  let last: Readonly<{ move: number[]; slope: number[] }> | undefined;
  for (let iteration = 0, idle = 0; idle < 2 && start.length > 0; iteration++) {
    const slope: number[] = [];
    for (const [i, x] of point.entries()) {
      await run.pause();
      if (run.halt || iteration === MAX_ITERATIONS) return { point, value, converged: false };
      const nudge = x > 0 ? -NUDGE : NUDGE;
      slope.push((f(point.with(i, x + nudge)) - value) / nudge);
    }
    if (last) {
      const { move, slope: before } = last;
      const change = slope.map((x, i) => x - before[i]);
      const [bend, image] = [inner(move, change), inverse.map((row) => inner(row, change))];
      const stretch = 1 + inner(change, image) / bend;
      // Where the function curves downwards there is nothing to learn, but longer steps are safe.
      inverse = inverse.map((row, i) =>
        row.map((x, j) =>
          bend > 0 ? x + (stretch * move[i] * move[j] - move[i] * image[j] - image[i] * move[j]) / bend : 2 * x,
        ),
      );
    }
    const direction = inverse.map((row) => -inner(row, slope));
    const [from, before, promised] = [point, value, -inner(direction, slope)];
    for (
      let length = Math.min(1, MAX_MOVE / Math.max(...direction.map(Math.abs)));
      length * promised > tolerance / 1e3;
      length /= 3
    ) {
      const move = direction.map((x) => length * x);
      const trial = from.map((x, i) => x + move[i]);
      const found = f(trial);
      if (!(found <= value - 1e-4 * length * promised)) continue;
      [point, value, last] = [trial, found, { move, slope }];
      break;
    }
    idle = point === from ? 2 : before - value < tolerance ? idle + 1 : 0;
  }
  return { point, value, converged: true };
}
