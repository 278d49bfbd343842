import { crossingProbability } from "@highwater/estimators";
import { describe, expect, test } from "vitest";
import { mayEcho, withEcho } from "../../src/problem/echo.js";
import { FIELD_NAMES, FIELDS, PROCESS_NAMES, type FieldName } from "../../src/problem/fields.js";
import { PROCESSES } from "../../src/problem/processes.js";
import { overrideFields, readFields, toRecord } from "../../src/problem/record.js";
import { toProblem } from "../../src/problem/to-problem.js";

const read = (raw: object) => readFields(Object.entries(raw));

describe("fields", () => {
  test("keys and names match whatever their case or hyphens, and numbers may be text", () => {
    const raw = { PROCESS: "Stationary", kernel: "Squared_Exponential", "length-scale": " 2e0", two_sided: "Yes" };
    expect(read(raw)).toEqual({ process: "stationary", kernel: "squared-exponential", lengthScale: 2, twoSided: true });
  });

  test.each<[unknown, unknown]>([
    ["-9", -9],
    ["Inf", "inf"],
    ["inf,1", ["inf", 1]],
    ["[1, -inf]", [1, "-inf"]],
    ["-5 -4 -3", [-5, -4, -3]],
    ["5 - 4", "5 - 4"],
    ["max(1, t)", "max(1, t)"],
    [[3], [3]],
  ])("the curve %j", (threshold, value) => expect(read({ threshold }).threshold).toEqual(value));

  test.each<[object, RegExp]>([
    [{ treshold: 3 }, /"treshold"; did you mean threshold/],
    [{ process: "fmb" }, /process must be bm, .* got "fmb"/],
    [{ sigma: "" }, /sigma must be a number/],
    [{ sigma: "0x10" }, /sigma must be a number/],
    [{ sigma: true }, /sigma must be a number/],
    [{ sigma: "inf" }, /sigma must be a finite number/],
    [{ hurst: "0,4" }, /decimals with a point/],
    [{ threshold: "NaN" }, /threshold must be a number/],
    [{ times: "1,,2" }, /times: entry 2/],
    [{ twoSided: "maybe" }, /true or false/],
    [{ jumpRate: 1, "jump-rate": 2 }, /jumpRate is given twice/],
    [{ workers: 2 }, /--workers/],
    [{ sigma: "y", drift: [], seeds: 1 }, /^sigma.*\ndrift.*\nunknown field/],
  ])("refuses %j", (raw, cause) => expect(() => read(raw)).toThrow(cause));

  test("a field must fit the process and the question", () => {
    expect(() => toRecord({ threshold: 3 })).toThrow(/process is required/);
    expect(() => toRecord({ process: "bm", hurst: 0.3, spending: 1 })).toThrow(
      /hurst does not apply.*\nspending applies only/,
    );
    expect(() => toRecord({ process: "fbm" })).toThrow(/hurst is required/);
    expect(() => toRecord({ process: "bm", threshold: 1 }, "threshold")).toThrow(/probability is required/);
  });

  test("a flag replaces the fields that it stands in for", () => {
    const file = { times: [1], threshold: 3, lower: -1, tolerance: 0.1 };
    expect(overrideFields(file, { points: 5, replicas: 9 })).toEqual({
      points: 5,
      threshold: 3,
      lower: -1,
      replicas: 9,
    });
    expect(overrideFields(file, { probability: 0.1 })).not.toHaveProperty("threshold");
    expect(overrideFields(file, { probability: 0.1, side: "lower" })).toMatchObject({ threshold: 3 });
    expect(overrideFields(file, { twoSided: true })).not.toHaveProperty("lower");
    expect(overrideFields(file, { twoSided: false })).toHaveProperty("lower");
  });

  test("the schema names only fields that exist, and each field of a process belongs to one", () => {
    expect(FIELD_NAMES).toEqual(expect.arrayContaining(FIELD_NAMES.flatMap((name) => FIELDS[name].replaces ?? [])));
    const owned = new Set(["process", ...Object.values(PROCESSES).flatMap(({ fields }) => fields)]);
    expect(new Set(FIELD_NAMES.filter((name) => FIELDS[name].group === "Process"))).toEqual(owned);
  });

  test.each([{ process: "ou" }, { process: "bm", points: 4 }, { process: "matrix", matrix: "m" }])(
    "the schema knows which defaults the library fills in for %j",
    async (fields) => {
      const record = toRecord({ ...fields, threshold: 3 });
      const result = await crossingProbability(
        await toProblem(record, async () => ({ rows: [Float64Array.of(1)], warnings: [] })),
      );
      const echoed = Object.keys(withEcho(result, record).problem) as FieldName[];
      // A table takes the method and the seed from the result.
      expect(echoed.filter((name) => !mayEcho(record, name) && !(name in result))).toEqual([]);
    },
  );

  test.each(PROCESS_NAMES)("the table lists every field that the library's %s has", async (process) => {
    const samples = { hurst: 0.4, kernel: "matern32", covariance: "s*t", matrix: "m" };
    const { required, fields } = PROCESSES[process];
    const problem = await toProblem(
      toRecord({ process, ...(required && { [required]: samples[required as never] }) }),
      async () => ({ rows: [Float64Array.of(1)], warnings: [] }),
    );
    expect(problem.process.name).toBe(process);
    expect(fields).toEqual(expect.arrayContaining(Object.keys(problem.process.parameters)));
  });
});
