// One variable of Genz's separation: a tilted normal within its interval, and the weight that this earns.
import { inverseSurvival, logPdf, millsRatio, survival } from "./host";
import { FROM, LINE, LOG_WEIGHTS, TO, WEIGHTS, WIDTHS } from "./layout";
import { smallerTail, upperQuantile } from "./tables";

/** The tables serve an interval that begins within this of the tilted mean: what they leave out is then below rounding. */
const TABLED: f64 = 8;
/** Past this a tail's chance could underflow, and Rayleigh's law is within 0.2% of the normal's. */
const FAR: f64 = 25;
/** The density changes by less than this share over a narrow interval. A difference of tails would lose five digits. */
const NARROW: f64 = 1e-5;
/** A running product is moved into the logarithm before it can underflow. */
const SMALL: f64 = 1e-100;

@inline function addLog(at: usize, term: f64): void {
  store<f64>(LOG_WEIGHTS + at, load<f64>(LOG_WEIGHTS + at) + term);
}

/** Any interval, one lane at a time. A narrow or far one is drawn from a simpler law, and weighted for it. */
function drawOne(at: usize, tilt: f64, u: f64, isLast: bool): f64 {
  const from = load<f64>(FROM + at), to = load<f64>(TO + at), width = load<f64>(WIDTHS + at);
  if (!(width > 0)) {
    store<f64>(WEIGHTS + at, 0);
    return 0;
  }
  if (width * (1 + abs(from - tilt)) < NARROW) {
    const value = from + (isLast ? 0.5 : u) * width;
    addLog(at, logPdf(value) + Math.log(width));
    return value;
  }
  // Mirrored if need be, so that the interval lies mostly above the tilted mean.
  const side: f64 = from + to < 2 * tilt ? -1 : 1;
  const edge = side > 0 ? from : to;
  const near = side * (edge - tilt);
  const inner = side > 0 ? u : 1 - u;
  if (near < FAR) {
    const beyond = survival(side * ((side > 0 ? to : from) - tilt));
    const mass = survival(near) - beyond;
    const above = beyond + (1 - inner) * mass;
    const step = isLast ? 0 : side * (above > 0.5 ? -inverseSurvival(survival(-near) + inner * mass) : inverseSurvival(above));
    addLog(at, Math.log(mass) - tilt * (tilt / 2 + step));
    return tilt + step;
  }
  const fall = -width * (near + width / 2);
  if (isLast) {
    addLog(at, logPdf(edge) + Math.log(millsRatio(near) - Math.exp(fall) * millsRatio(near + width)));
    return 0;
  }
  const mass = -Math.expm1(fall);
  const twice = -2 * Math.log1p(-inner * mass);
  const excess = twice / (near + Math.sqrt(near * near + twice));
  addLog(at, logPdf(edge) - tilt * side * excess + Math.log(mass / (near + excess)));
  return edge + side * excess;
}

function rescue(at: usize): void {
  const weight = load<f64>(WEIGHTS + at);
  if (!(weight > 0)) return;
  addLog(at, Math.log(weight));
  store<f64>(WEIGHTS + at, 1);
}

/** Draws at the quantiles in the line `points` into the line `drawn`. The last variable needs only its chance. */
export function drawLine(tilt: f64, points: usize, drawn: usize, isLast: bool): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1), signBit = f64x2.splat(-0.0), mean = f64x2.splat(tilt);
  for (let at: usize = 0; at < LINE; at += 16) {
    const a = f64x2.sub(v128.load(FROM + at), mean);
    const b = f64x2.sub(v128.load(TO + at), mean);
    const width = v128.load(WIDTHS + at);
    const isOpen = f64x2.gt(width, zero);
    const isNear = f64x2.lt(f64x2.pmax(a, f64x2.neg(b)), f64x2.splat(TABLED));
    const isWide = f64x2.ge(f64x2.mul(width, f64x2.add(one, f64x2.abs(a))), f64x2.splat(NARROW));
    if (v128.any_true(v128.andnot(isOpen, v128.and(isNear, isWide)))) {
      store<f64>(drawn + at, drawOne(at, tilt, load<f64>(points + at), isLast));
      store<f64>(drawn + at, drawOne(at + 8, tilt, load<f64>(points + at, 8), isLast), 8);
      continue;
    }
    // Φ(x) is 0 or 1, plus the smaller tail with a sign. The whole numbers are subtracted first, so no digit is lost.
    const aIsHigh = f64x2.gt(a, zero), bIsHigh = f64x2.gt(b, zero);
    const aWhole = v128.and(aIsHigh, one), bWhole = v128.and(bIsHigh, one);
    const aTail = v128.xor(smallerTail(a), v128.and(aIsHigh, signBit));
    const bTail = v128.xor(smallerTail(b), v128.and(bIsHigh, signBit));
    const mass = v128.and(isOpen, f64x2.sub(f64x2.add(f64x2.sub(bWhole, aWhole), bTail), aTail));
    const weight = f64x2.mul(v128.load(WEIGHTS + at), mass);
    v128.store(WEIGHTS + at, weight);
    if (!isLast) {
      const u = v128.load(points + at);
      const below = f64x2.add(f64x2.add(aWhole, aTail), f64x2.mul(u, mass));
      const above = f64x2.add(f64x2.sub(f64x2.sub(one, bWhole), bTail), f64x2.mul(f64x2.sub(one, u), mass));
      const step = v128.xor(upperQuantile(f64x2.pmin(below, above)), v128.and(f64x2.lt(below, above), signBit));
      v128.store(drawn + at, f64x2.add(mean, step));
      const cost = f64x2.mul(mean, f64x2.add(f64x2.splat(tilt / 2), step));
      v128.store(LOG_WEIGHTS + at, f64x2.sub(v128.load(LOG_WEIGHTS + at), cost));
    }
    if (v128.any_true(v128.and(f64x2.lt(weight, f64x2.splat(SMALL)), f64x2.gt(weight, zero)))) {
      rescue(at);
      rescue(at + 8);
    }
  }
}
