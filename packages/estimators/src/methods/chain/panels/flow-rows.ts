/**
 * The rates of the motion between jumps, drift·u′ + ½σ²·u″, by the local discontinuous Galerkin method (Cockburn and Shu,
 * 1998). The drift takes its flux from the panel that it leads to, so sigma may be 0.
 */
import { type Pair, SIDES } from "../chain-problem.js";
import { type Row, RowSum } from "./matrix.js";
import type { Space } from "./space.js";

/** The motion gets through an end that is `open`. It is turned back at one that `reflects`, and has no noise at one that is `still`. */
export type Rim = "open" | "reflects" | "still";

/** The coefficients at one time. */
export type Motion = Readonly<{ drift(x: number): number; variance(x: number): number; rims: Pair<Rim> }>;

/** The drift on an edge is read this share of a panel's width inside it, since it may jump there. */
const INSIDE = 1e-12;

/** A linear form has a slot for each node of the panels before, at and after its own, and then one for each end. */
type Form = Float64Array;

function addForm(form: Form, other: Form, factor: number, shift = 0): void {
  for (let k = 0; k < other.length; k++) form[k + shift] += factor * other[k];
}

/** For each panel: the forms of u″ at its nodes, and those of the step in u when each of its edges is passed outwards. */
type Stencil = Readonly<{ bends: Form[]; steps: Pair<Form> }>;

function stencils(space: Space, rims: Pair<Rim>): Stencil[] {
  const { order, weights, traces, slopes } = space.basis;
  const blank = (): Form => new Float64Array(3 * order + 2);
  let fluxIn = blank();
  return Array.from({ length: space.panels }, (_, panel) => {
    const width = space.width(panel);
    const isEnd = [panel === 0, panel === space.panels - 1];
    const steps = [blank(), blank()] as const;
    for (const side of SIDES) {
      if (isEnd[side] && rims[side] !== "open") continue;
      addForm(steps[side], traces[side], -1, order);
      if (isEnd[side]) steps[side][3 * order + side] = 1;
      else addForm(steps[side], traces[1 - side], 1, 2 * side * order);
    }
    // Values are taken from above an edge and slopes from below it, which makes the product of the two symmetric.
    const first = slopes.map((slope, i) => {
      const form = blank();
      addForm(form, slope, 1 / width, order);
      addForm(form, steps[1], traces[1][i] / weights[i] / width);
      if (isEnd[0]) addForm(form, steps[0], -traces[0][i] / weights[i] / width);
      return form;
    });
    const combined = (factors: Float64Array): Form => {
      const form = blank();
      factors.forEach((factor, j) => addForm(form, first[j], factor));
      return form;
    };
    const [atLow, atHigh] = traces.map(combined);
    const kink = blank();
    if (isEnd[0] && rims[0] === "open") addForm(kink, steps[0], order ** 2 / width);
    else if (!isEnd[0] || rims[0] === "reflects") atLow.forEach((slope, k) => (kink[k] = slope - fluxIn[k]));
    const bends = slopes.map((slope, i) => {
      const form = combined(slope);
      addForm(form, kink, traces[0][i] / weights[i]);
      if (isEnd[1] && rims[1] === "reflects") addForm(form, atHigh, -traces[1][i] / weights[i]);
      return form.map((entry) => entry / width);
    });
    fluxIn = atHigh
      .slice()
      .copyWithin(0, order, 3 * order)
      .fill(0, 2 * order, 3 * order);
    return { bends, steps };
  });
}

/** Gives the rows of the panels' nodes for any motion on this mesh. */
export function flowRows(mesh: Space): (motion: Motion, space: Space) => Row[] {
  const known = new Map<string, Stencil[]>();
  const { order, weights, traces, slopes } = mesh.basis;
  const [sum, form] = [new RowSum(mesh.size), new Float64Array(3 * order + 2)];
  return ({ drift, variance, rims }, space) => {
    if (!known.has(rims.join())) known.set(rims.join(), stencils(mesh, rims));
    return known.get(rims.join())!.flatMap(({ bends, steps }, panel) => {
      const [first, width] = [space.first(panel), space.width(panel)];
      const outwards = [-drift(space.edges[panel] + INSIDE * width), drift(space.edges[panel + 1] - INSIDE * width)];
      return bends.map((bend, i) => {
        const x = space.places[first + i];
        addForm(form.fill(0), bend, variance(x) / 2);
        addForm(form, slopes[i], drift(x) / width, order);
        for (const side of SIDES) {
          if (outwards[side] > 0) addForm(form, steps[side], (outwards[side] * traces[side][i]) / weights[i] / width);
        }
        for (const side of SIDES) if (form[3 * order + side] !== 0) space.addBeyond(side, form[3 * order + side], sum);
        const row = sum.take();
        for (let k = 0; k < 3 * order; k++) {
          if (form[k] === 0) continue;
          row.columns.push(first - order + k);
          row.values.push(form[k]);
        }
        return row;
      });
    });
  };
}
