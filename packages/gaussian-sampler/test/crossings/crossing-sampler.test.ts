import { inverseLogSurvival, logSurvival, pdf, survival } from "@highwater/normal-dist";
import { describe, expect, test } from "vitest";
import { denseBlock, markovBlock, referenceRandom, referenceScore } from "../reference.js";
import { sampledClumps } from "../../src/crossings/sampled-clumps.js";
import { crossingSampler, denseModel, factorCorrelation, markovModel, randomStream } from "../../src/index.js";

/** fBm on the paper's grid. */
function fbm(hurst, b, size) {
  const limits = Array.from({ length: size }, (_, k) => inverseLogSurvival(logSurvival(b) + Math.log((k + 1) / size)));
  const t = limits.map((z) => (b / z) ** (1 / hurst));
  const power = (x) => Math.abs(x) ** (2 * hurst);
  const correlation = (i, j) =>
    i === j ? 1 : (power(t[i]) + power(t[j]) - power(t[i] - t[j])) / 2 / (t[i] * t[j]) ** hurst;
  return { size, correlation, markov: hurst === 0.5, anchor: size - 3, constraints: limits.map((z, j) => [j, 1, z]) };
}

/** Y_j = a_j·F + √(1 − a_j²)·noise, watched from both sides. Given F the coordinates are independent. */
function oneFactor(loadings, upper, lower) {
  let exact = 0;
  for (let f = -12; f < 12; f += 0.01) {
    const logInside = loadings.map((a) => {
      const sd = Math.sqrt(1 - a * a);
      return Math.log1p(-survival((upper - a * f) / sd) - survival((lower + a * f) / sd));
    });
    exact -= 0.01 * pdf(f) * Math.expm1(logInside.reduce((a, b) => a + b));
  }
  const constraints = loadings.flatMap((_, j) => [
    [j, 1, upper],
    [j, -1, lower],
  ]);
  const correlation = (i, j) => (i === j ? 1 : loadings[i] * loadings[j]);
  return { size: loadings.length, correlation, anchor: 0, constraints, exact };
}

async function designOf({ size, correlation, markov, anchor, constraints }, estimator, levels = 1) {
  const factor = markov ? undefined : await factorCorrelation({ size, entry: correlation, first: anchor });
  const model = markov
    ? markovModel({ size, anchor, innovation: (j) => 1 - correlation(j, j - 1) ** 2 })
    : denseModel({ factor, entry: correlation });
  const design = {
    model,
    points: Int32Array.from(constraints, ([point]) => point),
    signs: Int32Array.from(constraints, ([, sign]) => sign),
    limits: Float64Array.from(constraints, ([, , limit]) => limit),
    depths: Int32Array.from(constraints, ([point]) => (size - 1 - point) % levels),
    levels,
    estimator,
    reach: 3,
  };
  return { design, factor };
}

const LOADINGS = [0.95, 0.9, -0.9, 0.6, -0.3, 0, 0.99];

describe("the kernel gives the replicas of the f64 version", () => {
  const problems = {
    "fBm at b = 5": fbm(0.4, 5, 30),
    "fBm at b = 300": fbm(0.7, 300, 30),
    "Brownian motion at b = 3,000": fbm(0.5, 3000, 50),
    "Brownian motion on too many points to keep the rows": fbm(0.5, 1, 400),
    "two-sided with mixed signs": oneFactor(LOADINGS, 3, 2.5),
    "a likely crossing": oneFactor(LOADINGS, -0.5, 2),
  };
  const cases = Object.keys(problems).flatMap((name) => [
    [name, "line", 3, ""],
    [name, "line", 3, "by clumps, with sharp claims"],
    [name, "union", 1, ""],
    [name, "crude", 1, ""],
  ]);
  test.each(cases)("%s, %s on %d levels %s", async (name, estimator, levels, byClumps) => {
    const problem = problems[name];
    const { design, factor } = await designOf(problem, estimator, levels);
    if (byClumps) Object.assign(design, { clumps: design.limits.map((_, j) => 2 ** (j % 5)), sharpness: 1.2 });
    const clump = (j) => design.clumps?.[j] ?? 1;
    const sampler = await crossingSampler(design);
    const replicas = estimator === "crude" ? 16 : 32;
    let total = 0;
    const cumulative = Array.from(
      design.limits,
      (z, j) => (total += Math.exp(logSurvival(z) - logSurvival(design.limits.at(-1))) / clump(j)),
    );
    for (let index = 0; index < 6; index++) {
      const [{ means }] = sampler.sample({ seed: 7, index, replicas, drawReplicas: replicas });
      const random = referenceRandom([7, index]);
      const block = factor
        ? denseBlock(random, factor)
        : markovBlock(random, problem.size, problem.correlation, problem.anchor);
      const quantile = randomStream(7, index, 4).uniform();
      const k = cumulative.findIndex((sum) => sum > quantile * total);
      referenceScore(design, problem.correlation, random, block, k).forEach((expected, level) => {
        expect(Math.abs(means[level] / clump(k) - expected)).toBeLessThanOrEqual(2e-5 * expected);
      });
    }
  });
});

const Z_LIMIT = 5; // With 200 draws, about 1 false alarm in 10⁶ seeds.

async function zScore(design, exact, drawReplicas = 2000) {
  const sampler = await crossingSampler(design);
  const draws = sampler.sample({ seed: 3, index: 0, replicas: 200 * drawReplicas, drawReplicas });
  const ratios = draws.map(({ means }) => (means[0] * Math.exp(sampler.logScale)) / exact - 1);
  const mean = ratios.reduce((a, b) => a + b) / 200;
  return Math.abs(mean) / Math.sqrt(ratios.reduce((sum, r) => sum + (r - mean) ** 2, 0) / 199 / 200);
}

describe("the estimators are unbiased, and a model with the wrong correlations is caught", () => {
  test.each([
    ["line", 5, 4.8],
    ["line", 0.5, 1],
    ["line", -1.5, 3],
    ["union", 5, 4.8],
    ["union", 0.3, 1],
    ["crude", 1.5, 2],
  ])("%s between %d and −%d", async (estimator, upper, lower) => {
    const problem = oneFactor(LOADINGS, upper, lower);
    const wrong = oneFactor(
      LOADINGS.map((a) => 0.8 * a),
      upper,
      lower,
    );
    expect(await zScore((await designOf(problem, estimator)).design, problem.exact)).toBeLessThan(Z_LIMIT);
    // Nearly certain crossings hardly depend on the correlations, so there the wrong value is simply off by 3%.
    const [design, exact] = upper < 1 ? [problem, 1.03 * problem.exact] : [wrong, problem.exact];
    expect(await zScore((await designOf(design, estimator)).design, exact)).toBeGreaterThan(Z_LIMIT);
  });

  test("whatever the sizes of the clumps", async () => {
    const problem = oneFactor(LOADINGS, 5, 4.8);
    const { design } = await designOf(problem, "line");
    design.clumps = design.limits.map((_, j) => 1 + 3.7 * (j % 3));
    expect(await zScore(design, problem.exact)).toBeLessThan(Z_LIMIT);
    expect(await zScore(design, 1.03 * problem.exact)).toBeGreaterThan(Z_LIMIT);
  });

  test.each([1, 1.5])("with stratified paths, and claims to the power %d", async (sharpness) => {
    const problem = oneFactor(LOADINGS, 3, 2.8);
    const design = { ...(await designOf(problem, "line")).design, stratified: true, sharpness };
    expect(await zScore(design, problem.exact)).toBeLessThan(Z_LIMIT);
    expect(await zScore(design, 1.01 * problem.exact)).toBeGreaterThan(Z_LIMIT);
  });

  test("with a factor that passes through the kernel in panels", async () => {
    const problem = oneFactor(new Array(1150).fill(Math.SQRT1_2), 4, 6);
    const { design } = await designOf(problem, "union");
    expect(await zScore(design, problem.exact, 100)).toBeLessThan(Z_LIMIT);
    expect(await zScore(design, 1.1 * problem.exact, 100)).toBeGreaterThan(Z_LIMIT);
  });
});

test("on a rough path, stratifying and sharp claims each lower a replica's variance", async () => {
  const { design } = await designOf(fbm(0.4, 5, 100), "line");
  design.clumps = await sampledClumps(design);
  const variance = async (choices) => {
    const sampler = await crossingSampler({ ...design, ...choices });
    const means = sampler
      .sample({ seed: 5, index: 0, replicas: 1000 * 3456, drawReplicas: 3456 })
      .map((draw) => draw.means[0]);
    const mean = means.reduce((a, b) => a + b) / means.length;
    return means.reduce((sum, value) => sum + (value / mean - 1) ** 2, 0);
  };
  const [plain, stratified] = [await variance({}), await variance({ stratified: true })];
  // Each limit is about four standard errors above its ratio: 1 false alarm in 10⁴ seeds. An ignored choice gives 1.
  expect(stratified / plain).toBeLessThan(0.75);
  expect((await variance({ stratified: true, sharpness: 1.2 })) / stratified).toBeLessThan(0.93);
});

test("a batch depends on its seed and index alone, and has exactly the replicas asked for", async () => {
  const { design } = await designOf(fbm(0.4, 5, 30), "line");
  const [used, fresh] = [await crossingSampler(design), await crossingSampler(design)];
  const batch = { seed: 1, index: 2, replicas: 1001, drawReplicas: 400 };
  const other = used.sample({ ...batch, seed: 2, index: 1 });
  expect(used.sample(batch)).toEqual(fresh.sample(batch));
  expect(used.sample(batch)).not.toEqual(other);
  expect(other.map((draw) => draw.replicas)).toEqual([400, 400, 201]);
});

test("a design that could reach outside the kernel's memory is refused", async () => {
  const { design } = await designOf(fbm(0.4, 5, 8), "line");
  await expect(crossingSampler({ ...design, points: design.points.map((p) => p + 1) })).rejects.toThrow("a point");
  await expect(crossingSampler({ ...design, sharpness: 2 })).rejects.toThrow("sharpness");
  await expect(crossingSampler({ ...design, levels: 9 })).rejects.toThrow("levels");
  await expect(crossingSampler({ ...design, limits: design.limits.map(() => NaN) })).rejects.toThrow("a limit");
  await expect(crossingSampler({ ...design, model: { ...design.model, rank: 1 } })).rejects.toThrow("strips");
});
