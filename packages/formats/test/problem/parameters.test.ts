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
