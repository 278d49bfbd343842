/** What a diffusion does beyond the end of a mesh, from the form of its coefficients. Their values there can't tell. */
import type { CoefficientFunction } from "@highwater/processes";
import type { Dynamics } from "@highwater/processes/internal";
import { FLAT, type Growth, LateTimes, type Range, term, TIME } from "../../numerics/growth.js";
import type { Side } from "../../problem/events.js";

type Form = (late: LateTimes, x: Growth, t: Growth) => Growth;

/** The outskirts on one scale y, which rises outwards: the range of y's drift, and the most that its variance gains. */
export type Pace = Readonly<{
  drift: Range;
  variance: number;
  /** The least of −2·drift/variance. Where it is positive, the chance to get a distance d further is exp(−pull·d). */
  pull: number;
  /** |dy/dx| at the mesh's end. */
  slope: number;
  /** How far a level lies beyond that end. */
  distanceTo(late: LateTimes, level: Growth): Growth;
}>;

export type Outskirts = Readonly<{
  /** Whether every path comes back. Undefined where the form doesn't show it, as is `hasMean`. */
  returns?: boolean;
  /** Whether those that do come back take a finite time on average. */
  hasMean?: boolean;
  /** On the linear scale and on the logarithmic one. */
  paces: readonly Pace[];
}>;

/** `LateTimes` starts no lower than this. */
const LEAST = Math.exp(3);
/** The borders of Feller's tests are decided only where they are met exactly, or missed by this share of sigma². */
const MARGIN = 1e-6;

/** A compiled formula has `growth`, and a coefficient that is linear in x has `slopes`. A plain function has neither. */
function formOf(f: CoefficientFunction, from: number): Form | undefined {
  const { growth, slopes } = f as { growth?: Form; slopes?: (from: number, to: number) => number[] };
  if (growth || !slopes) return growth;
  const [[least, most], ends] = [f.bounds!(0, 0, from, Infinity), slopes(from, Infinity)];
  return (late, x) => late.add(term(least, most), late.multiply(term(Math.min(...ends), Math.max(...ends)), x));
}

function repeats(f: CoefficientFunction): boolean {
  return f.steady === true && ((f as { repeatsInX?: boolean }).repeatsInX ?? f(0, 0) === f(1, 0));
}

/** Feller's tests of the scale function and the speed measure, by comparison with powers of u and of ln u. */
function fellerTests(late: LateTimes, drift: Growth, square: Growth): Omit<Outskirts, "paces"> {
  const excess = late.subtract(late.multiply(term(2, 2, TIME), drift), square);
  const beyond = (multiple: number): Growth =>
    late.subtract(excess, late.multiply(term(multiple, multiple, [0, 0, -1, 0]), square));
  const returns = late.leading(beyond(0.5)).high < 0 || (late.leading(beyond(2)).low > 0 ? false : undefined);
  const { low, high, powers } = late.leading(square);
  if (returns === undefined || powers[0] < 0) return { returns };
  // With sigma² like u^p, the mean is finite if |excess| is more than (2 − p)·sigma².
  const needed = powers[0] > 0 ? 0 : Math.max(2 - powers[1], 0);
  const spare = late.subtract(late.multiply(term(returns ? -1 : 1), excess), late.multiply(term(needed), square));
  if (late.leading(late.subtract(spare, late.multiply(term(MARGIN), square))).low > 0)
    return { returns, hasMean: true };
  const isPower = low > 0 && high < Infinity && powers.every((power, k) => (k === 1 ? power <= 2 : power === 0));
  return { returns, hasMean: isPower && late.range(spare)[1] <= 0 ? false : undefined };
}

/**
 * For all times from `from` on, and all places beyond `x` on this side: out to infinity, or to a `limit` that is never
 * reached. The form is read in a variable u that runs to infinity there. Undefined where a mesh's trend is all there
 * is to go by: a coefficient has no form, or both repeat themselves along x.
 */
export function outskirtsOf(
  dynamics: Dynamics,
  side: Side,
  { x, limit }: Readonly<{ x: number; limit?: number }>,
  from = 0,
): Outskirts | undefined {
  const forms = [formOf(dynamics.drift, from), formOf(dynamics.sigma, from)];
  if (!forms[0] || !forms[1]) return undefined;
  const size = limit === undefined ? side * x : 1 / (side * (limit - x));
  if (!(size > 0 && size < Infinity)) return { paces: [] };
  // Then u is side·x/unit, or 1/(unit·|limit − x|).
  const unit = Math.min(size / LEAST, 1);
  const late = new LateTimes(Math.max(Math.log(size / unit), 3));
  const scaled = (factor: number, power: number, of = term(1)): Growth =>
    late.multiply(term(factor, factor, [0, power, 0, 0]), of);
  const place = limit === undefined ? scaled(side * unit, 1) : late.add(term(limit), scaled(-side / unit, -1));
  const [own, sigma] = forms.map((form) => form!(late, place, term(from, Infinity)));
  const noise = late.power(sigma, 2);
  // By Itô's formula.
  const [drift, square] =
    limit === undefined
      ? [scaled(side / unit, 0, own), scaled(unit ** -2, 0, noise)]
      : [late.add(scaled(side * unit, 2, own), scaled(unit ** 2, 3, noise)), scaled(unit ** 2, 4, noise)];
  const inU = (times: LateTimes, level: Growth): Growth =>
    limit === undefined
      ? times.multiply(term(side / unit), level)
      : times.power(times.multiply(term(side * unit), times.subtract(term(limit), level)), -1);
  const paces = [false, true].map((isLog): Pace => {
    const variance = isLog ? scaled(1, -2, square) : square;
    const speed = isLog ? late.subtract(scaled(1, -1, drift), scaled(0.5, 0, variance)) : drift;
    const [u, slope] = [size / unit, (limit === undefined ? 1 : size * size) / unit];
    return {
      drift: late.range(speed, FLAT),
      variance: late.range(variance)[1],
      pull: -2 * late.range(late.multiply(speed, late.power(variance, -1)))[1],
      slope: isLog ? slope / u : slope,
      distanceTo(times, level) {
        const ahead = times.extreme(inU(times, level), term(u), 1);
        return isLog ? times.subtract(times.log(ahead), term(Math.log(u))) : times.subtract(ahead, term(u));
      },
    };
  });
  const tests = fellerTests(late, drift, square);
  return tests.returns === undefined && repeats(dynamics.drift) && repeats(dynamics.sigma)
    ? undefined
    : { ...tests, paces };
}
