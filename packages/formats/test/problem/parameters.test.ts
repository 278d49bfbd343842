import { crossingProbability } from "@highwater/estimators";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { overrideFields, readFields, toRecord } from "../../src/problem/record.js";
import { toProblem } from "../../src/problem/to-problem.js";
import { tableEntries } from "../../src/sweep/table-entries.js";
import { combinations } from "../../src/sweep/vary.js";

const record = (fields) => toRecord(readFields(Object.entries(fields)));

async function answer(fields) {
  const { logProbability, relativeError, method, points } = await crossingProbability(await toProblem(record(fields)));
  return { logProbability, relativeError, method, points };
}

describe("parameters", () => {
  const PROBLEMS = [
    (k) => ({ process: "bm", drift: k, threshold: 3 }),
    (k) => ({ process: "bm", threshold: `3 + ${k}*t` }),
    (k) => ({ process: "ou", level: `${k}*sin(t)`, threshold: `4 - (${k})^2`, horizon: `2 + ${k}` }),
    (k) => ({ process: "bm", times: `0.5, 2 + ${k}`, threshold: [3, `3 - ${k}`] }),
    (k) => ({ process: "diffusion", drift: `${k}*x`, threshold: 2, tolerance: 1e-3 }),
    (k) => ({ process: "gaussian", covariance: `exp(-(2 + ${k})*abs(t - s))`, points: 4, threshold: 2, replicas: 500 }),
  ];

  test.each(PROBLEMS)("give the same bits as the number typed in: %#", async (problem) => {
    const property = fc.asyncProperty(fc.double({ min: -1, max: 1, noNaN: true }), async (k) => {
      expect(await answer({ ...problem("k"), let: { k } })).toEqual(await answer(problem(String(k))));
    });
    await fc.assert(property, { seed: 27, numRuns: 4 });
  });

  test("may be formulas in each other, in any order, and leave exponents and longer names alone", async () => {
    const fields = { process: "bm", let: ["b=2*e1", "e1=-1.5, e12=1"], drift: "-e1^2", threshold: "1e1 + b*e12" };
    const { process, threshold } = await toProblem(record(fields));
    expect([process.parameters.drift, threshold]).toEqual([-2.25, 7]);
  });

  test.each([
    [{ let: "k=1", threshold: "3 + j*k" }, 'threshold: unknown name "j"; the only parameter is k'],
    [{ let: "k=1", threshold: 3 }, "k is unused"],
    [{ let: "t=1" }, "t is reserved"],
    [{ let: "PI=1" }, "PI is reserved"],
    [{ let: "gamma=1" }, "gamma is reserved"],
    [{ let: "sigma=1" }, "reserved for the field sigma"],
    [{ let: "2k=1" }, "is no name"],
    [{ let: "k" }, "NAME=VALUE"],
    [{ let: ["k=1", "k=2"] }, "k is given twice"],
    [{ let: { k: null } }, "k must be a finite number"],
    [{ let: "k=2*t", threshold: "k" }, "k must be a finite number"],
    [{ let: "a=b, b=a", threshold: "a" }, "defined by itself"],
    [{ let: "k=0", threshold: 1, start: "1/k" }, "start must be a finite number"],
    [{ let: Array.from({ length: 101 }, (_, i) => `k${i}=1`) }, "limit is 100"],
  ])("refuse %j", (fields, message) => {
    expect(() => record({ process: "bm", ...fields })).toThrow(message);
  });

  test("are overridden one by one", () => {
    expect(overrideFields({ let: { a: 1, b: 2 } }, { let: { b: 3 } })).toEqual({ let: { a: 1, b: 3 } });
  });

  test("are varied, and read from a table's columns", () => {
    expect(combinations(["a=1,2", "let.b=3"], {}, (name) => name === "a")).toEqual([
      { let: { a: 1, b: 3 } },
      { let: { a: 2, b: 3 } },
    ]);
    const [entry] = tableEntries("process;let.K;drift\nbm;0,5;1,5*K\n", {});
    expect(entry.read()).toEqual({ process: "bm", let: { K: 0.5 }, drift: "1.5*K" });
  });
});

describe("fields that are sought or uncertain", () => {
  const load = async (fields, question) =>
    toProblem(toRecord(readFields(Object.entries({ process: "bm", threshold: 3, ...fields })), question));

  test.each([
    [{ for: "drft" }, "drft is no field, and no formula names it; did you mean drift"],
    [{ for: "seed" }, "for must name a number"],
    [{ for: "hurst" }, "hurst does not apply"],
    [{ for: "threshold", threshold: "3 + t" }, "threshold is to be found"],
    [{ for: "drift", drift: "normal(0, 1)" }, "drift is to be found"],
    [{ for: "k", drift: "k", probability: "k/2" }, "probability can't depend on k"],
    [{ for: "k", drift: "k*j" }, 'unknown name "j"'],
    [{ for: "k", process: "fbm", hurst: 0.7, drift: "k*t" }, "drift must be a number for the process fbm"],
  ])("refuses to solve %j", async (fields, message) => {
    await expect(load({ probability: 0.1, ...fields }, "solve")).rejects.toThrow(message);
  });

  test.each([
    [{ drift: "normal(0, -1)" }, "drift: the sd of normal"],
    [{ drift: "normal(0, 1)*t" }, "name it first"],
    [{ sigma: "normal(1, 1)" }, "share of 0.159"],
    [{ let: ["a=normal(b, 1)", "b=normal(a, 1)"], drift: "a" }, "defined by itself"],
    [{ let: "k=uniform(1, 2)", tolerance: "k/100" }, "tolerance must be the same"],
    [{ drift: "t(3)", points: 5, grid: "graded" }, "would move with drift"],
    [{ tolerance: "uniform(0, 1)" }, "tolerance must be a number"],
  ])("refuses %j", async (fields, message) => {
    await expect(load(fields)).rejects.toThrow(message);
  });

  test("one draw may serve two fields", async () => {
    // The drift moves the barrier as far as it moves the process.
    const shared = await answer({ process: "bm", let: "k=normal(0, 5)", drift: "k", times: "1", threshold: "3 + k" });
    expect(Math.exp(shared.logProbability)).toBeCloseTo(0.0013498980316301, 8);
  });
});

test("shape multiplies a barrier of any form, as the product typed in does", async () => {
  for (const [given, typed] of [
    [
      { threshold: "3 + t", shape: "1 - 0.9*exp(-(1e6*(t - 0.3))^2)" },
      { threshold: "(3 + t)*(1 - 0.9*exp(-(1e6*(t - 0.3))^2))" },
    ],
    [
      { lower: "-1 - t", shape: 2, side: "lower", horizon: "inf" },
      { lower: "-2 - 2*t", horizon: "inf" },
    ],
    [
      { threshold: "2 + t", shape: "inf,0.5", points: 2, twoSided: true },
      { threshold: "inf,1.5", points: 2, twoSided: true },
    ],
  ]) {
    const [a, b] = [await answer({ process: "bm", ...given }), await answer({ process: "bm", ...typed })];
    expect(Math.abs(a.logProbability - b.logProbability)).toBeLessThan(2e-6);
  }
});
