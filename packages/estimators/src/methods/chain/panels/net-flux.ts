/**
 * Between two panels that are far wider than a jump, the moves up and the moves down each act as an upwind flux. Together they
 * tie the panels so tightly that a ripple passes through dozens of them. Taking off what the two have in common leaves the net
 * flux, which stops it at once. That changes nothing for a solution that is continuous.
 */
import { SIDES } from "../chain-problem.js";
import { LOST, Matrix, RowSum } from "./matrix.js";
import type { Model } from "./model.js";
import type { Space } from "./space.js";

/** A jump of size z leaves this × order² × z/width of its flux, which the scheme needs to stay stable. */
const KEPT = 1.5;

export function withNetFlux({ jumps, motion, carry, scale, trend }: Model, space: Space, matrix: Matrix): Matrix {
  const { basis, edges, panels, ends, size } = space;
  const { order, traces, weights } = basis;
  /** For each edge, in units of the rate of jumps. */
  const common = Array.from(edges, (x, k) => {
    const longest = Math.min(space.width(k - 1) || Infinity, space.width(k) || Infinity) / (KEPT * order ** 2);
    const end = k === 0 ? 0 : k === panels ? 1 : undefined;
    const isLeft = end === undefined || (ends[end].kind === "lost" && !!ends[end].cut && (end ? 1 : -1) * trend(x) > 0);
    if (carry || longest < scale || !isLeft || motion?.rate === 0) return 0;
    const drift = motion ? motion.drift(x, 0) / motion.rate : 0;
    const fluxes = [Math.max(-drift, 0), Math.max(drift, 0)];
    for (const side of SIDES) {
      jumps.whole.visit(
        side ? 0 : -longest,
        side ? longest : 0,
        (z, mass) => (fluxes[side] += mass * Math.abs(z) * (1 - Math.abs(z) / longest)),
      );
    }
    return Math.min(...fluxes);
  });
  if (!common.some((flux) => flux > 0)) return matrix;
  const [rows, sum] = [[...matrix.rows], new RowSum(size)];
  for (let panel = 0; panel < panels; panel++) {
    const first = space.first(panel);
    for (let i = 0; i < order && common[panel] + common[panel + 1] > 0; i++) {
      sum.addRow(rows[first + i], 1);
      for (const side of SIDES) {
        const [rate, next] = [
          (common[panel + side] * traces[side][i]) / weights[i] / space.width(panel),
          panel + (side ? 1 : -1),
        ];
        traces[side].forEach((value, j) => sum.add(first + j, rate * value));
        if (next < 0 || next === panels) sum.add(size + LOST + side, -rate);
        else traces[1 - side].forEach((value, j) => sum.add(space.first(next) + j, -rate * value));
      }
      rows[first + i] = sum.take();
    }
  }
  return new Matrix(rows);
}
