import { finite } from "../checked-options.js";
import { InputError } from "../input-error.js";
import { logSum } from "../log-sum.js";
import { type Atoms, type Density, type Distribution, type Part, supportOf } from "./distribution.js";
import { atomsAt } from "./atoms.js";

/** Every distribution is a mixture of shifted and scaled families. It is `text`, times `factor`, plus `shift`. */
export class Mixed implements Distribution {
  readonly mean: number;
  readonly sd: number;

  constructor(
    readonly parts: readonly Part[],
    private readonly text: string,
    private readonly factor = 1,
    private readonly shift = 0,
  ) {
    if (!parts.every(({ scale, shift }) => scale !== 0 && Number.isFinite(scale) && Number.isFinite(shift))) {
      throw new InputError(`${this.toString()} is too large or too small for a number to hold; change the units`);
    }
    const means = parts.map(({ shift, scale, family }) => shift + scale * family.mean);
    this.mean = parts.reduce((sum, { weight }, k) => sum + weight * means[k], 0);
    const spreads = parts.map(
      ({ weight, scale, family }, k) =>
        Math.sqrt(weight) * Math.hypot(scale * Math.sqrt(family.variance), means[k] - this.mean),
    );
    this.sd = Number.isFinite(this.mean) ? Math.hypot(...spreads) : Infinity;
  }

  private logBeyond(z: number, side: number): number {
    let log = -Infinity;
    for (const { weight, shift, scale, family } of this.parts) {
      const w = (z - shift) / scale;
      const isAbove = scale * side > 0;
      if (isAbove ? w >= family.high : w <= family.low) continue;
      const isWhole = isAbove ? w < family.low || w === -Infinity : w > family.high || w === Infinity;
      log = logSum(log, Math.log(weight) + (isWhole ? 0 : isAbove ? family.logAbove(w) : family.logBelow(w)));
    }
    return Math.min(log, 0);
  }

  logAbove(z: number): number {
    return this.logBeyond(z, 1);
  }

  logBelow(z: number): number {
    return this.logBeyond(z, -1);
  }

  times(factor: number): Distribution {
    if (finite("the factor", factor) === 0) return constant(0);
    const parts = this.parts.map((part) => ({ ...part, shift: factor * part.shift, scale: factor * part.scale }));
    return new Mixed(parts, this.text, factor * this.factor, factor * this.shift);
  }

  plus(shift: number): Distribution {
    finite("the shift", shift);
    const parts = this.parts.map((part) => ({ ...part, shift: part.shift + shift }));
    return new Mixed(parts, this.text, this.factor, this.shift + shift);
  }

  toString(): string {
    const { text, factor, shift } = this;
    if (text === "") return String(supportOf(this.parts)[0]);
    const scaled = factor === 1 ? text : factor === -1 ? `-${text}` : `${factor}*${text}`;
    return shift === 0 ? scaled : `${scaled} ${shift > 0 ? "+" : "-"} ${Math.abs(shift)}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

export function fromFamily(text: string, family: Density | Atoms, scale = 1, shift = 0): Distribution {
  return new Mixed([{ weight: 1, shift, scale, family }], text);
}

/** A number, as a distribution. */
export function constant(value: number): Distribution {
  return fromFamily("", atomsAt(Float64Array.of(0), Float64Array.of(1)), 1, value);
}
