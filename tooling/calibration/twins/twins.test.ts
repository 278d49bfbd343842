import { checkProblem } from "@highwater/estimators";
import { expect, test } from "vitest";
import { drawTwin, FAMILIES, familyNamed } from "./families.js";
import { judge } from "./judge.js";
import { compile, solve } from "./solve.js";
import { runTrial, type Trial } from "./trial.js";
import { questionOf } from "./twin.js";

/** A family, and a seed whose twin is quick. */
const SLICE: Readonly<Record<string, number>> = {
  clocks: 2,
  rescaled: 1,
  waves: 1,
  steps: 2,
  windows: 2,
  "square-roots": 1,
  "markov-line": 2,
  smooth: 2,
  cosine: 2,
  "long-smooth": 2,
  seas: 3,
  "tone-barriers": 4,
  fbm: 2,
  pieces: 2,
  "clustered-times": 2,
  "even-grids": 2,
  blocks: 2,
  thresholds: 2,
  dips: 2,
  refined: 2,
  slepian: 2,
  "rough-stretch": 4,
  "clustered-jumps": 2,
  certain: 2,
  "few-replicas": 2,
  "small-boxes": 1,
  "student-boxes": 1,
  "vector-sides": 1,
  ruin: 1,
  "small-steps": 1,
  "passage-curves": 1,
  "steep-lines": 1,
  ladders: 1,
};

/** Only `npm run test:full` runs these. */
const slowTest = test.runIf(process.env.ALL_CASES === "true");

slowTest(
  "a slice of the random twins: intervals hold the truth, and would not hold one that is 30% larger",
  async () => {
    const trials: Trial[] = [];
    for (const [name, seed] of Object.entries(SLICE)) trials.push(await runTrial(familyNamed(name), seed, Infinity));
    const names = (chosen: (trial: Trial) => boolean): string[] =>
      trials.filter(chosen).map(({ family }) => family.name);
    // This finds only a method that is far off. The next test counts the misses.
    // Of up to 33 intervals that each hold the truth 95% of the time, more than 6 miss about once in 10³ sets of seeds.
    expect(names(({ holds }) => !holds).slice(6)).toEqual([]);
    expect(names(({ isGross, result }) => isGross || !result)).toEqual([]);
    const claims = trials.flatMap((trial) => trial.claims);
    expect([claims.length > 0, claims.filter(({ isGross }) => isGross)]).toEqual([true, []]);

    const wronged = trials.map(({ result, twin: { truth } }) =>
      judge(result!, { ...truth, logProbability: truth.logProbability + Math.log(1.3) }),
    );
    expect(wronged.filter(({ isGross }) => isGross).length).toBeGreaterThan(trials.length / 2);
  },
);

/** Quick twins whose error is all from sampling, by `lattice`, `tilted` and `line`. */
const REPEATED = { "small-boxes": 1, ruin: 1, blocks: 2 };
const SEEDS = 50;
/** Of 150 intervals, a method that covers 95% has more misses 1.4 times in 10³, and one that covers 80% has no more as rarely. */
const MAX_MISSES = 16;
/** The half-width of an 80% interval, in standard errors. */
const Z_80 = 1.2816;

test("intervals cover 95% of the time, and the same count rejects those that cover 80%", async () => {
  let [misses, narrowMisses] = [0, 0];
  for (const [name, twinSeed] of Object.entries(REPEATED)) {
    const twin = await drawTwin(familyNamed(name), twinSeed);
    for (let seed = 1; seed <= SEEDS; seed++) {
      const result = await solve({ ...twin, record: { ...twin.record, seed, tolerance: 0.1 } }, Infinity);
      misses += Number(!judge(result, twin.truth).holds);
      narrowMisses += Number(
        Math.abs(result.logProbability! - twin.truth.logProbability) > Z_80 * result.samplingError,
      );
    }
  }
  expect(misses).toBeLessThanOrEqual(MAX_MISSES);
  expect(narrowMisses).toBeGreaterThan(MAX_MISSES);
});

slowTest.each(FAMILIES)("the family $name draws a valid problem, the same one each time", async (family) => {
  const twin = await drawTwin(family, 3);
  expect((await drawTwin(family, 3)).record).toEqual(twin.record);
  const problem = await compile(twin);
  if (questionOf(twin.record) === "estimate") checkProblem(problem);
});
