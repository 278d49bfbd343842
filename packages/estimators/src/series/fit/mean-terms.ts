/** A mean that is a constant, with perhaps a line and a seasonal wave. */
import type { CurveFunction } from "@highwater/processes";

export type MeanTerms = Readonly<{ trend?: boolean; period?: number }>;

/** The terms at these times, or the steady response to each of something that follows it with this time constant. */
export function meanColumns({ trend, period }: MeanTerms, times: Float64Array, lag = 0): Float64Array[] {
  const rate = (2 * Math.PI) / (period ?? Infinity);
  const [phase, gain] = [Math.atan(rate * lag), 1 / Math.hypot(1, rate * lag)];
  const waves = period ? [Math.cos, Math.sin].map((wave) => times.map((t) => gain * wave(rate * t - phase))) : [];
  return [times.map(() => 1), ...(trend ? [times.map((t) => t - lag)] : []), ...waves];
}

/** A constant is the field's own value. Otherwise each weight is a parameter of the field's formula. */
export function meanParameters(
  { trend, period }: MeanTerms,
  field: string,
  weights: readonly number[],
): Record<string, number> {
  if (!trend && !period) return { [field]: weights[0] };
  const names = ["base", ...(trend ? ["slope"] : []), ...(period ? ["cosine", "sine"] : [])];
  return Object.fromEntries(names.map((name, i) => [`let.${name}`, weights[i]]));
}

export function meanFormula(weights: Readonly<Record<string, number>>, period?: number): string {
  const wave = period ? ` + cosine*cos(2*pi*t/${period}) + sine*sin(2*pi*t/${period})` : "";
  return `base${"slope" in weights ? " + slope*t" : ""}${wave}`;
}

export function meanFunction(
  { base, slope = 0, cosine = 0, sine = 0 }: Readonly<Record<string, number>>,
  period = Infinity,
): CurveFunction {
  const at = (t: number): number =>
    base + slope * t + cosine * Math.cos((2 * Math.PI * t) / period) + sine * Math.sin((2 * Math.PI * t) / period);
  return slope === 0 && period < Infinity ? Object.assign(at, { period }) : at;
}
