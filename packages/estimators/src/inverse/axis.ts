/** The values of a field, as positions to search among. */
export class Axis {
  /** e^ln(8) is not 8, and a lattice or a count can tell. */
  private readonly named = new Map<number, number>();
  readonly origin: number;
  readonly stride: number;
  readonly limits: readonly [number, number];
  /** Whether the limits were given. */
  readonly isLimited: boolean;

  /** A field that must be positive is searched by its logarithm. With a `unit`, only the multiples of that are values. */
  constructor(
    readonly isLog: boolean,
    { guess, stride, between }: Readonly<{ guess: number; stride: number; between?: readonly number[] }>,
    readonly unit = 0,
  ) {
    this.origin = this.positionOf(this.rounded(guess));
    this.isLimited = between !== undefined;
    this.stride = isLog ? Math.LN2 : Math.max(stride, unit);
    const inward = (end: number, i: number): number =>
      this.rounded(end, (k) => (i ? Math.floor(k + 1e-9) : Math.ceil(k - 1e-9)));
    const [low, high] = between?.map((end, i) => this.positionOf(inward(end, i))) ?? [-Infinity, Infinity];
    this.limits = [isLog && unit ? Math.max(low, this.positionOf(unit)) : low, high];
  }

  rounded(value: number, round = Math.round): number {
    const { unit, isLog } = this;
    return unit ? Number((unit * Math.max(round(value / unit), isLog ? 1 : -Infinity)).toPrecision(15)) : value;
  }

  positionOf(value: number): number {
    const position = this.isLog ? Math.log(Math.max(value, 0)) : value;
    this.named.set(position, value);
    return position;
  }

  valueAt(position: number): number {
    return this.named.get(position) ?? (this.isLog ? Math.exp(position) : position + 0);
  }

  /** The allowed position nearest to `aim` that is strictly between the other two, if there is one. */
  inside(aim: number, a: number, b: number): number | undefined {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    const least = this.rounded(this.valueAt(low), (k) => Math.floor(k + 1e-12) + 1);
    const value = Math.min(Math.max(this.valueAt(aim), least), this.valueAt(high) - this.unit);
    const position = this.unit ? this.positionOf(this.rounded(value)) : aim;
    return position > low && position < high && Number.isFinite(this.valueAt(position)) ? position : undefined;
  }
}
