/** What a law can do. Other files ask here, so that a new kind of law has few places to change. */
import { type AnyLaw, type GaussianLaw, InputError, type JumpLaw, type Law, type Process } from "@highwater/processes";
import { isDistribution, netOf, partsOf } from "@highwater/processes/internal";

export type MarkovLaw = GaussianLaw & Required<Pick<GaussianLaw, "transition">>;

export type StudentLaw = GaussianLaw & Required<Pick<GaussianLaw, "df">>;

export type Moments = Pick<GaussianLaw, "mean" | "variance">;

/** Anything that holds a law, such as a setting or a problem. */
type WithLaw<L extends AnyLaw = AnyLaw> = Readonly<{ law: L }>;

type Capabilities = Pick<
  GaussianLaw,
  "lags" | "logCrossing" | "motion" | "link" | "pointMeans" | "coordinates" | "unchecked"
>;

/** Whether the law has marginal tails and moments in closed form. For any other, they would be a solve of their own. */
export function hasMarginals<S extends WithLaw>(setting: S): setting is S & WithLaw<Law> {
  return setting.law.kind !== "general";
}

export function isGaussian<S extends WithLaw>(setting: S): setting is S & WithLaw<GaussianLaw> {
  return setting.law.kind === "gaussian" && setting.law.df === undefined;
}

/** A Gaussian vector over a random scale. Nothing that takes it for a Gaussian law may be given it. */
export function isStudent<S extends WithLaw>(setting: S): setting is S & WithLaw<StudentLaw> {
  return setting.law.kind === "gaussian" && setting.law.df !== undefined;
}

export function isGaussMarkov<S extends WithLaw>(setting: S): setting is S & WithLaw<MarkovLaw> {
  return isGaussian(setting) && setting.law.transition !== undefined;
}

export function hasJumps<S extends WithLaw>(setting: S): setting is S & WithLaw<JumpLaw> {
  return setting.law.kind === "jumps";
}

/** For work that every kind of law does in its own way: calls the right case, with the narrow type. */
export function byLaw<S extends WithLaw<Law>, T>(
  setting: S,
  cases: { gaussian(setting: S & WithLaw<GaussianLaw>): T; jumps(setting: S & WithLaw<JumpLaw>): T },
): T {
  if (isStudent(setting)) throw new InputError("df does not apply to this question; leave it out");
  const law: Law = setting.law;
  return law.kind === "gaussian" ? cases.gaussian({ ...setting, law }) : cases.jumps({ ...setting, law });
}

/** The optional members of a law. Only a Gaussian one has any. */
export function capabilitiesOf(law: AnyLaw): Capabilities {
  return law.kind === "gaussian" ? law : {};
}

/** A jump law's marginal tail is a long series, so it should be asked at few times. */
export function hasCostlyTails(law: AnyLaw): boolean {
  return law.kind === "jumps";
}

/** Whether X_t has a normal part, which can reach any level. */
export function hasNormalPart(law: Law, t: number): boolean {
  return (law.kind === "jumps" ? law.sigma * t : law.variance(t)) > 0;
}

/** The mean and the variance of X_t. */
export function momentsOf(law: Law): Moments {
  if (law.kind === "gaussian") return law;
  const { start, drift, sigma, rate, sizes } = law;
  const sd = sizes.law === "normal" ? sizes.sd : sizes.law === "exponential" ? sizes.mean : 0;
  return {
    mean: (t) => start + netOf(drift, -rate * sizes.mean) * t,
    variance: (t) => (sigma ** 2 + rate * (sizes.mean ** 2 + sd ** 2)) * t,
  };
}

/** The local Hurst exponent. Paths that only drift and jump have none. */
export function hurstOf(law: Law): number | undefined {
  if (law.kind === "gaussian") return law.roughness().hurst;
  return law.sigma > 0 ? 0.5 : undefined;
}

/** Whether some step or jump of the process takes single values, so that its answers may jump as a barrier moves. */
export function hasAtoms({ parameters }: Process<AnyLaw>): boolean {
  const isAtomic = (value: unknown): boolean =>
    isDistribution(value) && partsOf(value).some(({ family }) => family.kind === "atoms");
  return (
    parameters.jumpLaw === "fixed" ||
    typeof parameters.increment === "number" ||
    Object.values(parameters).some(isAtomic)
  );
}
