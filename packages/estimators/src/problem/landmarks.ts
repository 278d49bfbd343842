import { finished, type Pausable, withPauses } from "../numerics/pausable.js";
import { sortedOnce } from "../numerics/sorted-once.js";
import { LandmarkSearch, partsOf } from "./landmark-search.js";
import { momentsOf } from "./law.js";
import type { Barrier, ContinuousSetting } from "./setting.js";

type Found = Readonly<{ times: Float64Array; unresolved: number; exhausted?: boolean }>;

/** `whole` is the upper barrier under which the landmarks of a search in stretches are kept. */
type Searched = Found & { readonly setting: ContinuousSetting; whole?: Barrier };

/** The ratio of one scale to the next around a given landmark. The search puts three more times between them. */
const SCALE_RATIO = 4;
/** A barrier with too many turns for one search is searched in stretches of at most so many splits, about 150 waves. */
const STRETCH_SPLITS = 4096;
/** A split adds four times. This many take about half a minute to find, and `integral` keeps a few arrays as long. */
const MAX_LANDMARKS = 2e6;

/** By the upper barrier, because a setting is copied whenever its type is narrowed. */
const searches = new WeakMap<Barrier, Searched[]>();
/** A barrier is searched with a few laws, horizons or events at most. */
const KEPT_SEARCHES = 4;

/** The given landmarks, and times at every scale from each to its neighbours. */
function everyScale(given: readonly number[], horizon: number): number[] {
  const centres = sortedOnce(given.map((t) => Math.min(Math.max(t, 0), horizon)));
  const times = Array.from(centres);
  centres.forEach((centre, i) => {
    const finest = Math.max(Number.EPSILON * centre, 1e-30 * horizon);
    for (const neighbour of [centres[i - 1] ?? 0, centres[i + 1] ?? horizon]) {
      let step = (neighbour - centre) / SCALE_RATIO;
      for (; Math.abs(step) > finest; step /= SCALE_RATIO) times.push(centre + step);
    }
  });
  return times;
}

/** The given landmarks with their scales, and what makes each of the setting's searches. None without any hints. */
function searchesFor(setting: ContinuousSetting): { seeds: number[]; makers: (() => LandmarkSearch)[] } {
  const { law, horizon, upper, lower } = setting;
  const { mean, variance } = momentsOf(law);
  const hinted = [upper, lower, mean, variance].filter(({ bounds, landmarks }) => bounds ?? landmarks?.length);
  if (hinted.length === 0) return { seeds: [], makers: [] };
  const given = hinted.flatMap(({ landmarks = [] }) => Array.from(landmarks));
  const [meanPart, variancePart, ...barriers] = partsOf(setting);
  // For the other events each barrier counts in its own right, however much likelier the other is to be crossed.
  const makers = setting.event
    ? barriers.map((barrier) => () => new LandmarkSearch([meanPart, variancePart, barrier], horizon, -Infinity))
    : [() => new LandmarkSearch([meanPart, variancePart, ...barriers], horizon)];
  return { seeds: everyScale(given, horizon), makers };
}

function inOrder(lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all.sort().filter((time, i) => time !== all[i - 1]);
}

function* search(setting: ContinuousSetting): Pausable<Found> {
  const { seeds, makers } = searchesFor(setting);
  const finders = makers.map((make) => make());
  let unresolved = 0;
  for (const finder of finders) unresolved += yield* finder.run(seeds);
  const exhausted = finders.some((finder) => finder.exhausted);
  return { times: inOrder(finders.map(({ times }) => times)), unresolved, exhausted };
}

/** Searches one stretch after another. It gives up as soon as their density shows that the landmarks are too many. */
function* searchInStretches(setting: ContinuousSetting): Pausable<Found | undefined> {
  const { horizon } = setting;
  const { seeds, makers } = searchesFor(setting);
  const lists: Float64Array[] = [];
  let [unresolved, count] = [0, 0];
  for (const make of makers) {
    // A first look at the whole shows how close the barrier comes, and so which stretches are out of range.
    let finder = make();
    yield* finder.run(seeds, 0, horizon, STRETCH_SPLITS);
    for (let [from, length] = [0, horizon / 16]; from < horizon;) {
      const to = Math.min(from + length, horizon);
      finder = Object.assign(make(), { closest: finder.closest });
      const own = seeds.filter((time) => time > from && time < to);
      const doubt = yield* finder.run([from, ...own], from, to, STRETCH_SPLITS);
      const found = finder.times.length;
      const forecast = finder.exhausted ? (found * (horizon - from)) / length : found;
      if (count + forecast > MAX_LANDMARKS || !(yield)) return undefined;
      if (finder.exhausted) length /= 4;
      else {
        lists.push(Float64Array.from(finder.times));
        [from, unresolved, count] = [to, unresolved + doubt, count + found];
        if (found < STRETCH_SPLITS) length *= 2;
      }
    }
  }
  return { times: inOrder(lists), unresolved };
}

function known(setting: ContinuousSetting): Searched | undefined {
  const keys = ["law", "horizon", "lower", "event"] as const;
  return searches.get(setting.upper)?.find((found) => keys.every((key) => found.setting[key] === setting[key]));
}

function keep(setting: ContinuousSetting, found: Found): Found {
  searches.set(setting.upper, [{ ...found, setting }, ...(searches.get(setting.upper) ?? [])].slice(0, KEPT_SEARCHES));
  return found;
}

function searchOnce(setting: ContinuousSetting): Found {
  return known(setting) ?? keep(setting, finished(search(setting)));
}

/** Finds the setting's landmarks ahead of their use, with pauses. If it is told to stop, the rest is left unresolved. */
export async function findLandmarks(setting: ContinuousSetting, mayGoOn: () => Promise<boolean>): Promise<void> {
  if (!known(setting)) keep(setting, await withPauses(search(setting), mayGoOn));
}

/** The same setting, but with the landmarks of up to about 20,000 waves. Only work that grows in proportion can use so many. */
export async function withEveryLandmark<S extends ContinuousSetting>(
  setting: S,
  mayGoOn: () => Promise<boolean>,
): Promise<S> {
  await findLandmarks(setting, mayGoOn);
  const first = known(setting)!;
  if (!first.exhausted) return setting;
  if (!first.whole) {
    const found = await withPauses(searchInStretches(setting), mayGoOn);
    first.whole = found ? { ...setting.upper } : setting.upper;
    if (found) keep({ ...setting, upper: first.whole }, found);
  }
  return { ...setting, upper: first.whole };
}

/**
 * Increasing times in [0, horizon]. Once they are added to a scan of 64 even steps or more, nothing that matters hides
 * between neighbours: each dip of the standardised barrier has its bottom and flanks resolved at its own width, and
 * each jump lies between two times that are as close as doubles can be. They are times to look at, not a grid: a dip
 * brings a few hundred. There are none unless a curve has bounds or landmarks. The array is shared; don't change it.
 */
export function landmarksOf(setting: ContinuousSetting): Float64Array {
  return searchOnce(setting).times;
}

/**
 * 0 if the search for landmarks finished. If it ran out of work, as for sin(1e9·t), or a dip is only a few doubles
 * wide: how far the logarithm of the answer may lie from what the landmarks show, perhaps Infinity. A method adds this
 * to its error.
 */
export function unresolvedOf(setting: ContinuousSetting): number {
  return searchOnce(setting).unresolved;
}

/** The times of a scan in even steps, with the landmarks among them, in order. */
export function scanTimes(setting: ContinuousSetting, steps: number): Float64Array {
  const landmarks = landmarksOf(setting);
  const times = new Float64Array(steps + 1 + landmarks.length);
  let [count, next] = [0, 0];
  for (let k = 0; k <= steps; k++) {
    const time = (k / steps) * setting.horizon;
    for (; next < landmarks.length && landmarks[next] <= time; next++) {
      if (landmarks[next] < time) times[count++] = landmarks[next];
    }
    times[count++] = time;
  }
  return times.subarray(0, count);
}
