/** A function of time. It is only ever sampled, so a narrow dip can go unseen unless one of its properties shows where. */
export interface CurveFunction {
  (t: number): number;
  /**
   * Limits that its values keep to on [from, to], and that close in on them as the stretch shrinks. A third entry of
   * `true` says that it only rises or only falls there, which saves work.
   */
  readonly bounds?: (from: number, to: number) => readonly [least: number, most: number, monotone?: boolean];
  /** Times near which something narrow happens. Every scale around each is looked at. */
  readonly landmarks?: ArrayLike<number>;
  /** Says that its values repeat exactly after this time, so that a few periods stand for all. 0 says that it is constant. */
  readonly period?: number;
  /** Its natural logarithm. A barrier of geometric Brownian motion is read by this where its value overflows or underflows. */
  readonly log?: (t: number) => number;
}

/** Cov(X_s, X_t), for s and t in either order. Its properties describe the variance, as a `CurveFunction`'s would. */
export interface CovarianceFunction {
  (s: number, t: number): number;
  readonly varianceBounds?: CurveFunction["bounds"];
  readonly landmarks?: ArrayLike<number>;
  /** Says that it depends on t − s alone. Long horizons then cost little more than short ones. */
  readonly stationary?: boolean;
  /** For a stationary one: limits that it keeps to over these lags. Without them, every lag up to the horizon is read. */
  readonly lagBounds?: CurveFunction["bounds"];
}

/** A quantity that may vary: a constant, a function of time, or one value for each monitored point. */
export type Curve = number | CurveFunction | ArrayLike<number>;

/** A random process. Its law may depend on the horizon, as a bridge's does. */
export interface Process<L extends AnyLaw = Law> {
  /** The name of the `process` field. It labels results; methods look only at the law. */
  readonly name: string;
  /** The process's own fields, with the defaults filled in. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Doubts about the data that it was made from, as sentences. Every result repeats them. */
  readonly warnings?: readonly string[];
  /** Present for a process that has values only at the times 1, 2, … */
  readonly wholeSteps?: true;
  /** The law on [0, horizon]. */
  over(horizon: number): L;
}

/** The laws whose marginal tails and moments are known in closed form. This union will gain no members. */
export type Law = GaussianLaw | JumpLaw;

/** Any other law. It promises nothing, not even marginal tails: a method knows it by the members that it adds. */
export interface GeneralLaw {
  readonly kind: "general";
}

export type AnyLaw = Law | GeneralLaw;

/** The marginal tails of a `Law`. */
export interface Marginals {
  /** ln P(X_t > level). */
  logAbove(t: number, level: number): number;
  /** ln P(X_t < level). */
  logBelow(t: number, level: number): number;
}

/** Given X_s = x, X_t is normal with mean `mean(t) + decay · (x − mean(s))` and this variance. */
export type Transition = Readonly<{ decay: number; variance: number }>;

/** How rough the paths are: Var(X_{t+h} − X_t) is of the order h^(2·hurst). */
export type Roughness = Readonly<{
  /** The local Hurst exponent, in (0, 1]: the middle of its range where it varies. It is 1 for differentiable paths. */
  hurst: number;
  /** How far above or below `hurst` the exponent may lie: 0 when it is known and the same at all times. */
  doubt: number;
  /** Says why, when the exponent varies over time or can't be found. */
  warning?: string;
}>;

/** A covariance that depends on the lag alone: of the values, or of the increments of a process with a fixed start. */
export type LagStructure =
  | Readonly<{ kind: "stationary"; covariance: (lag: number) => number; bounds?: CurveFunction["bounds"] }>
  | Readonly<{ kind: "increments"; variance: (lag: number) => number }>;

/** A Gaussian law. The optional members say what else it can do. */
export interface GaussianLaw extends Marginals {
  readonly kind: "gaussian";
  /** Without bounds or landmarks, the mean and the variance are taken to have nothing narrow in them. */
  mean: CurveFunction;
  variance: CurveFunction;
  covariance(s: number, t: number): number;
  /** The roughness on [from, to], by default the whole horizon. */
  roughness(from?: number, to?: number): Roughness;
  /** Present for a Markov process; s ≤ t. */
  readonly transition?: (s: number, t: number) => Transition;
  readonly lags?: LagStructure;
  /** Present for a process that forgets its fixed start, or its series: the stationary law that it tends to. */
  readonly settlesTo?: GaussianLaw;
  /**
   * ln P(X leaves [lower, upper] in continuous time), for constant barriers of which one may be infinite.
   * Undefined where this pair has no closed form.
   */
  readonly logCrossing?: (lower: number, upper: number) => number | undefined;
  /** Present for Brownian motion with drift, whose first passage through constant barriers has a closed form. */
  readonly motion?: Readonly<{ start: number; drift: number; sigma: number }>;
  /** Present when the user's process is an increasing function of the Gaussian one that the other members describe. */
  readonly link?: Readonly<{ toGaussian: (x: number) => number; fromGaussian: (y: number) => number }>;
  /** Present when the mean is a list with one value a monitored point. `mean` is then 0. */
  readonly pointMeans?: readonly number[];
  /** Present for a vector. Its coordinates are the times 1, 2, …, and `covariance` is as given: perhaps asymmetric. */
  readonly coordinates?: Readonly<{ names: readonly string[]; repair: boolean }>;
  /**
   * Present for a Student vector, mean + G/S, where df·S² is chi-square. `variance` and `covariance` are then those of
   * the Gaussian part G, and the marginal tails are Student's.
   */
  readonly df?: number;
  /** True when the covariance comes from the user, and so may not be a valid one. */
  readonly unchecked?: boolean;
}

export type JumpSizes =
  | Readonly<{ law: "fixed"; mean: number }>
  | Readonly<{ law: "exponential"; mean: number }>
  | Readonly<{ law: "normal"; mean: number; sd: number }>;

/** start + drift·t + sigma·B_t, plus jumps at the times of a Poisson process. */
export interface JumpLaw extends Marginals {
  readonly kind: "jumps";
  readonly start: number;
  readonly drift: number;
  readonly sigma: number;
  readonly rate: number;
  readonly sizes: JumpSizes;
}
