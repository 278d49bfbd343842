import { FIELDS, flagOf, type FieldName } from "@highwater/formats/problem/fields";
import type { ProcessName } from "@highwater/formats/problem/processes";

export const PROCESS_WORDS: Readonly<Record<ProcessName, readonly [name: string, definition: string]>> = {
  bm: ["Brownian motion", "X = start + drift·t + sigma·B, where B is a standard Brownian motion."],
  ou: ["Ornstein–Uhlenbeck process", "dX = reversion·(level − X) dt + sigma·dB: noise that is pulled back to a level."],
  fbm: ["Fractional Brownian motion", "X = start + drift·t + sigma·B, where B has the variance t^(2·hurst)."],
  jumps: ["Brownian motion with jumps", "X = start + drift·t + sigma·B, plus jumps at the times of a Poisson process."],
  bridge: ["Brownian bridge", "A Brownian motion that is pinned at time 0 and at the horizon."],
  gbm: ["Geometric Brownian motion", "dX = drift·X dt + sigma·X dB, the usual model of a price."],
  diffusion: ["Any diffusion", "dX = drift dt + sigma·dB, where each is a number or a formula in x and t."],
  walk: ["Random walk or control chart", "Xₙ = carry(Xₙ₋₁) + increment, at the times 1, 2, …"],
  arma: ["Time series (ARMA)", "Each value is a weighted sum of earlier values and shocks, at the times 1, 2, …"],
  stationary: ["Stationary Gaussian process", "Its covariance depends only on the time between two points."],
  gaussian: ["Any Gaussian process", "You give its covariance as a formula."],
  matrix: ["Correlated variables (a matrix)", "A Gaussian or Student vector. It crosses if any of its variables does."],
};

/** Where the command's help only lists the choices, or speaks of flags. Every other meaning is that help. */
const MEANINGS: Readonly<Partial<Record<FieldName, string>>> = {
  start: "The value at time 0.",
  drift: "The trend, for each unit of time.",
  sigma: "The scale of the noise.",
  mean: "A number, a formula in t, or a list.",
  at: "Report the chance of a crossing by each of these times. Optional.",
  horizon: "Time runs from 0 to this, or for ever with inf.",
  jumpLaw: "The law of each jump's size.",
  kernel: "How the correlation falls with time.",
  spectrum: "A table of frequency and one-sided density.",
  frequencyUnit: "Needed unless the table's first heading names it.",
  interpolation: "How the table's rows are joined. A vibration profile needs log-log.",
  matrix: "A covariance or correlation matrix, as text, JSON, .xlsx or .npy.",
  covariance: "A formula in s and t, such as exp(-abs(t - s)).",
  threshold: "The upper barrier: a number, a formula in t, or a list.",
  lower: "The lower barrier, if there is one.",
  event: "The event whose probability is meant.",
  side: "The barrier to find, or that the shape multiplies.",
  grid: "Where the points lie. For even steps, choose equidistant.",
  method: "With auto, Highwater chooses one that suits the problem.",
  confidence: "The chance that the interval holds the true value.",
  seed: "The same seed gives the same result.",
};

const CHOICES: Readonly<Record<string, string | undefined>> = {
  cross: "A barrier is crossed",
  "upper-first": "The upper barrier is crossed first",
  "lower-first": "The lower barrier is crossed first",
  stay: "No barrier is crossed",
};

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

export function labelOf(name: FieldName): string {
  return name === "twoSided" ? "Two-sided" : capitalized(flagOf(name).slice(2).replaceAll("-", " "));
}

export function choiceLabel(name: FieldName, choice: string): string {
  if (name === "process") return PROCESS_WORDS[choice as ProcessName][0];
  return (name === "event" && CHOICES[choice]) || choice;
}

/** The schema's help, without the processes that it starts with and without its default. */
export function meaningOf(name: FieldName, process?: ProcessName): string {
  if (name === "process") return process ? PROCESS_WORDS[process][1] : "The law of the quantity that may cross.";
  if (name === "start" && FIELDS.start.choicesFor?.some((each) => each === process))
    return "The value at time 0, or stationary for the long-run law.";
  const help = FIELDS[name].help.replace(/^\w+(?:, \w+)*: | \((?:default:.*|required)\)/g, "");
  return MEANINGS[name] ?? `${capitalized(help)}.`;
}

/** The default that the schema's help names, for this process, if it is short enough to stand in an empty field. */
export function defaultOf(name: FieldName, process?: ProcessName): string | undefined {
  const { help } = FIELDS[name];
  const text = new RegExp(`; ${process}: ([^)]+)\\)`).exec(help)?.[1] ?? /default: ([^;),]+)/.exec(help)?.[1];
  return text?.replace(/ when sampling$/, " if sampling").replace(/^(?:found|what|watch) .*/, "") || undefined;
}
