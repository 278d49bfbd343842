import { expect, test } from "vitest";
import { overrideFields, readFields, toRecord } from "../../src/problem/record.js";
import { toProblem } from "../../src/problem/to-problem.js";

const fieldsOf = (fields: object) => readFields(Object.entries(fields));
const compiled = async (fields: object) =>
  toProblem(toRecord(fieldsOf({ threshold: 1, horizon: 5, ...fields })), null as never);

test("an increment is drawn afresh, from a law or from data, and may use a parameter", async () => {
  const { process } = await compiled({ process: "walk", increment: "2*data - k", data: [1, 2, 6], let: "k=1" });
  expect(process.parameters.increment).toMatchObject({ mean: 5 });
});

test("a distribution of jumps takes the place of a file's jumpLaw, and a number doesn't", () => {
  const file = fieldsOf({ process: "jumps", jumpLaw: "normal", jumpSd: 2 });
  expect(overrideFields(file, fieldsOf({ jumpSize: "t(3)" }))).toEqual({ process: "jumps", jumpSize: "t(3)" });
  expect(overrideFields(file, fieldsOf({ jumpSize: 2 }))).toEqual({ ...file, jumpSize: 2 });
});

test.each([
  [{ process: "walk", increment: "gama(1, 2)" }, /increment.*did you mean gamma/],
  [{ process: "walk", increment: "gamma(-1, 2)" }, /increment: the shape of gamma/],
  [{ process: "walk", increment: "data" }, /needs the field data/],
  [{ process: "walk", data: [1, 2] }, /data is unused/],
  [{ process: "walk", carry: "x + t" }, /carry must be a function of x alone/],
  [{ process: "bm", increment: 1 }, /increment does not apply/],
])("%j is refused", (fields, message) => expect(compiled(fields)).rejects.toThrow(message));

test("a blank in a file of data is left out, with a warning", async () => {
  const file = {
    chunks: () => [new TextEncoder().encode("id,amount\na,1\nb,\nc,5\n")],
    explain: (error: unknown) => error,
  };
  const record = toRecord(
    fieldsOf({ process: "walk", increment: "data", data: "claims.csv", threshold: 1, horizon: 5 }),
  );
  const { process } = await toProblem(record, null as never, ({ read }) => read(file));
  expect([process.parameters.increment, process.warnings]).toMatchObject([
    { mean: 3 },
    [expect.stringMatching(/1 blank value/)],
  ]);
});
