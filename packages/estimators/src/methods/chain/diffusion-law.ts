/** A diffusion as a law for the solver. */
import { InputError } from "@highwater/processes";
import type { Dynamics } from "@highwater/processes/internal";
import { outskirtsOf } from "../../engines/long-run/outskirts.js";
import type { Pausable } from "../../numerics/pausable.js";
import { logStationary } from "./birth-death.js";
import { bothSides, type ChainLaw, type Pair, type Reach, type Terrain } from "./chain-problem.js";
import { curvesInT, hiddenSpike, isMovingJump } from "./coefficient-lines.js";
import { edgeDrift, isDefined, undefinedAt } from "./diffusion.js";
import { fillRates, logRatesOf } from "./diffusion-rates.js";
import { increasing } from "./mesh.js";
import { Flank, type Ground } from "./survey.js";
import { throughTurns, timePieces } from "./time-pieces.js";

/** Coefficients that change with time are read along x at these shares of the horizon, and along t at so many places. */
const SAMPLE_SHARES = [0.0137, 0.2871, 0.5419, 0.7753, 0.9911];
const SAMPLE_PLACES = 4;
const MAX_SPIKES = 6;

function layerOf({ drift, sigma }: Dynamics, x: number, t: number, duration: number): number {
  // Noise that has died away by t may have made a wider layer earlier.
  const widths = [0, 0.9, 0.9999].map((share) => {
    const time = t - share * Math.min(t, duration / 2);
    const noise = Math.abs(sigma(x, time));
    return Math.min(noise * Math.sqrt(duration), (noise * noise) / Math.abs(drift(x, time))) || 0;
  });
  return Math.max(...widths) || Infinity;
}

/** Times that show all that the coefficients do at the origin, and a few that stand for them: the extremes, and a spread. */
function* tellingTimes(
  diffusion: Dynamics,
  origin: number,
  horizon: number,
): Pausable<Pick<Ground, "times" | "allTimes">> {
  const { drift, sigma } = diffusion;
  if (drift.steady && sigma.steady) return { times: [0], allTimes: [0] };
  const place = origin + 1e-3 * Math.min(layerOf(diffusion, origin, horizon / 2, horizon), Math.abs(origin) || 1);
  const { nodes } = yield* timePieces(
    curvesInT(diffusion, [place], horizon),
    diffusion.landmarks,
    horizon,
    1e-6 * horizon,
  );
  const steps = throughTurns(diffusion, [0, ...nodes, horizon], () => [place, place]);
  const spread = SAMPLE_SHARES.map((share) => share * horizon);
  const allTimes = [
    ...spread,
    ...steps.slice(1).flatMap((t, n) => [0.1, 0.5, 0.9].map((share) => t - share * (t - steps[n]))),
  ];
  const extremes = [
    (t: number) => Math.abs(sigma(place, t)),
    (t: number) => drift(place, t),
    (t: number) => -drift(place, t),
  ].map((size) => allTimes.reduce((best, t) => (size(t) > size(best) + Math.abs(size(best)) / 2 ? t : best)));
  return { times: [...new Set([...extremes, ...spread])], allTimes };
}

/** An edge at which the noise has not died away is more likely to be an oversight than a part of the model. */
function edgeRemark(diffusion: Dynamics, edge: number, beyond: number, t: number, levels: readonly number[]): string[] {
  const [near, far] = [1, 1e3].map((multiple) => Math.abs(diffusion.sigma(edge - multiple * beyond, t)));
  if (levels.includes(edge) || isDefined(diffusion, edge + beyond, t) || !(near > 0.9 * far)) return [];
  const field = Number.isFinite(diffusion.drift(edge + beyond, t)) ? "sigma" : "drift";
  const fate = edgeDrift(diffusion, edge, -beyond, t) * beyond < 0 ? "is reflected" : "stops";
  return [
    `The ${field} is not a number beyond x = ${Number(edge.toPrecision(6))}, at any t, so the process ${fate} there.`,
  ];
}

function* surveyFrom(
  diffusion: Dynamics,
  origin: number,
  reach: Pair<Reach>,
  horizon: number,
  depth: number,
): Pausable<Terrain> {
  const isSteady = diffusion.drift.steady && diffusion.sigma.steady;
  const levels = [...reach.map(({ level }) => level), diffusion.floor, diffusion.ceiling];
  const least = (sizes: number[]): number => Math.min(...sizes.filter((size) => size > 0));
  const { allTimes, times: first } = yield* tellingTimes(diffusion, origin, horizon);
  const times = [...first];
  const layer = layerOf(diffusion, origin, times[0], horizon);
  const nearby = least([layer, ...levels.map((level) => Math.abs(level - origin))]);
  const step = 0.9137 * Math.max(nearby < Infinity ? nearby : Math.abs(origin) || 1, 1e-10 * Math.abs(origin));
  const scale = least([step, ...[origin, ...levels].map(Math.abs)]);
  const spikes: number[] = [];
  for (;;) {
    const ground = { diffusion, origin, times, allTimes, step, scale, horizon };
    const flanks = bothSides((side) => new Flank(ground, side ? 1 : -1, reach[side], depth));
    const ends = [yield* flanks[0].walk(), yield* flanks[1].walk()] as const;
    const gathered = (list: "nodes" | "features" | "breaks" | "edges"): number[] =>
      flanks.flatMap((flank) => flank[list]);
    const nodes = increasing([origin, ...gathered("nodes")]);
    const space = {
      remarks: ends.flatMap((end, side) =>
        end.isCut
          ? []
          : edgeRemark(diffusion, end.x, (side ? 1e-9 : -1e-9) * Math.max(Math.abs(end.x), scale), times[0], levels),
      ),
      ends,
      ...{ nodes, features: increasing(gathered("features")) },
      ...{ breaks: increasing(gathered("breaks")), edges: increasing(gathered("edges")) },
    };
    if (isSteady) return { ...space, times: [], corners: [], hasMovingJump: false, isResolved: yield };
    const middles = nodes.slice(1).map((x, j) => x - 0.43 * (x - nodes[j]));
    const stride = Math.ceil(middles.length / SAMPLE_PLACES);
    // Each stretch between breaks may have a formula of its own.
    const places = middles.filter((_, j) => j % stride === 0 || nodes[j] === origin || space.breaks.includes(nodes[j]));
    const settling = Math.min(horizon, (step / diffusion.sigma(origin, times[0])) ** 2 || Infinity);
    const curves = curvesInT(diffusion, [...places, ...spikes], horizon);
    const pieces = yield* timePieces(curves, diffusion.landmarks, horizon, settling);
    const steps = [0, ...pieces.nodes, horizon];
    const isWhole = pieces.reached === horizon;
    const spike = isWhole && (yield* hiddenSpike(diffusion, nodes, steps));
    if (!spike || spikes.length === MAX_SPIKES || !(yield)) {
      const hasMovingJump = space.breaks.some((x) => times.some((t) => isMovingJump(diffusion, x, t, scale)));
      return {
        ...space,
        times: pieces.nodes,
        corners: pieces.breaks.map(({ at }) => at),
        hasMovingJump,
        isResolved: isWhole && !spike && (yield),
      };
    }
    spikes.push(spike.x);
    times.push(spike.t);
  }
}

/** Surveys as far as numbers go, to see that there is a stationary law, and keeps the part that holds its mass. */
function* surveyStationary(diffusion: Dynamics, reach: Pair<Reach>, depth: number): Pausable<Terrain> {
  const { floor, ceiling, sigma } = diffusion;
  const levels = reach.map(({ level }) => level);
  const guesses = [(levels[0] + levels[1]) / 2, ...levels, (floor + ceiling) / 2, floor + 1, ceiling - 1];
  for (let power = 0; power < 40; power++)
    guesses.push(...[1, -1].flatMap((sign) => [sign * 0.7 * 2 ** power, sign * 0.7 * 2 ** -power]));
  const origin = guesses.find((x) => x > floor && x < ceiling && isDefined(diffusion, x, 0) && sigma(x, 0) !== 0);
  const none = (reason: string): InputError =>
    new InputError(`start can't be stationary, because ${reason}; give a number for start`);
  if (origin === undefined) throw none("no x was found at which drift is a number and sigma is a number other than 0");
  const whole = bothSides((side) => ({ stop: side ? Infinity : -Infinity, level: levels[side] }));
  const terrain = yield* surveyFrom(diffusion, origin, whole, Infinity, Infinity);
  if (!terrain.isResolved) return terrain;
  const { nodes, ends } = terrain;
  const rates = logRatesOf(diffusion, terrain, Float64Array.from(nodes));
  const logs = logStationary(rates);
  const trap = nodes.find((_, i) => rates.up[i] === -Infinity && rates.down[i] === -Infinity);
  if (trap !== undefined) throw none(`the process stops for ever at x = ${trap}`);
  const kept = bothSides((side) => {
    const outermost = side ? nodes.length - 1 : 0;
    if (!ends[side].isCut) return outermost;
    const inwards = side ? -1 : 1;
    if (!(Math.max(logs[outermost], logs[outermost + inwards]) < -25)) {
      throw none(
        `the process has no long-run law: it drifts or spreads towards x = ${ends[side].limit ?? (side ? "inf" : "-inf")}`,
      );
    }
    // The mesh goes on past the barrier, until the mass is slight beside that at the barrier.
    const atLevel = nodes.findIndex((x) => x >= levels[side]);
    const least = Math.max(Number.isFinite(levels[side]) && atLevel >= 0 ? logs[atLevel] : 0, -1000) - depth;
    let index = outermost;
    while (logs[index + 2 * inwards] < least) index += inwards;
    return index;
  });
  return {
    ...terrain,
    nodes: nodes.slice(kept[0], kept[1] + 1),
    ends: bothSides((side) => ({ ...ends[side], x: nodes[kept[side]] })),
  };
}

export function diffusionLaw(diffusion: Dynamics): ChainLaw {
  const { start, drift, sigma } = diffusion;
  // A pole of the drift is a place to start from, as 0 is for a Bessel process.
  if (start !== "stationary" && (Number.isNaN(drift(start, 0)) || !Number.isFinite(sigma(start, 0)))) {
    throw undefinedAt(diffusion, start, 0, "at the start");
  }
  return {
    start,
    isSteady: drift.steady === true && sigma.steady === true,
    survey: (reach, horizon, depth) =>
      start === "stationary"
        ? surveyStationary(diffusion, reach, depth)
        : surveyFrom(diffusion, start, reach, horizon, depth),
    fill: (chain, terrain, nodes, t, speeds) => fillRates(diffusion, chain, terrain, nodes, t, speeds),
    logRates: (terrain, nodes) => logRatesOf(diffusion, terrain, nodes),
    drift,
    sigma,
    layer: (x, t, duration) => layerOf(diffusion, x, t, duration),
    outskirts: (side, end) => outskirtsOf(diffusion, side ? 1 : -1, end),
    faultAt: (x, t) => undefinedAt(diffusion, x, t, "wherever the process can go"),
  };
}
