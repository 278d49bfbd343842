import { describe, expect, test } from "vitest";
import { readColumn } from "../../src/table/read-column.js";

const fileOf = (text: string) => ({
  chunks: () => [new TextEncoder().encode(text)],
  explain: (error: unknown) => error,
});
const read = (text: string, name?: string) => readColumn(fileOf(text), name);

describe("a column of numbers", () => {
  test.each([
    ["bare numbers", "1.5\n-2\n30\n"],
    ["a heading", "amount\n1.5\n-2\n30\n"],
    ["a title and a heading of several words", "Claims of 2024\n\nclaim amount\n1.5\n-2\n30\n"],
    ["decimal commas", "amount\n1,5\n-2,0\n30,0\n"],
    ["labels before", "policy,amount\nP0,1.5\nP1,-2\nP2,30\n"],
    ["labels after", "amount,policy\n1.5,P0\n-2,P 1\n30,P2\n"],
    ["semicolons and dates", "Datum;Betrag\n01.02.2024;1,5\n02.02.2024;-2\n03.02.2024;30\n"],
    ["times with a space", "when,amount\n2024-01-01 10:00,1.5\n2024-01-01 11:00,-2\n2024-01-01 12:00,30\n"],
    ["R's write.csv", '"","x"\n"1",1.5\n"2",-2\n"7",30\n'],
    ["R's write.table", '"x"\n"1" 1.5\n"2" -2\n"3" 30\n'],
    ["pandas with no names", ",0\n0,1.5\n1,-2\n2,30\n"],
    ["pandas' print", "   amount\n0     1.5\n1    -2.0\n2    30.0\n"],
    ["NumPy's savetxt", "# amount\n1.5e+00\n-2.0e+00\n3.0e+01\n"],
    ["a counter", "id,amount\n1,1.5\n2,-2\n3,30\n"],
    ["a last delimiter", "policy,amount,\nP0,1.5,\nP1,-2,\nP2,30,\n"],
    ["double spacing", "amount\n\n1.5\n\n-2\n\n30\n\n"],
    ["a repeated header", "policy,amount\nP0,1.5\npolicy,amount\nP1,-2\nP2,30\n"],
  ])("is read with %s", async (_, text) => {
    expect(await read(text)).toEqual({ values: Float64Array.of(1.5, -2, 30), warnings: [] });
  });

  test.each([
    "amount\n1\n\n2\n3\n",
    'amount\n1\n""\n2\n3\n',
    "x\n1\nNA\n2\n3\n",
    "policy,amount\nP0,\nP1,1\nP2,2\nP3,3\n",
  ])("reports the blank in %j", async (text) => {
    const { values, warnings } = await read(text);
    expect([...values]).toEqual([1, 2, 3]);
    expect(warnings).toEqual([expect.stringMatching(/^1 blank value was left out, on line [23]/)]);
  });

  test("leaves out a total, and says so", async () => {
    const { values, warnings } = await read("policy,amount\nP0,1\nP1,2\nTotal,3\n");
    expect([...values]).toEqual([1, 2]);
    expect(warnings[0]).toMatch(/Line 4 was taken for a note/);
  });

  test("is chosen by its heading or its place", async () => {
    const text = "age,Paid Amount (EUR)\n30,1\n40,2\n";
    for (const name of ["Paid Amount (EUR)", "paid_amount", "2"])
      expect([...(await read(text, name)).values]).toEqual([1, 2]);
    await expect(read(text)).rejects.toThrow(/several columns.*"age" or "Paid Amount \(EUR\)"/);
    await expect(read(text, "ages")).rejects.toThrow(/did you mean age/);
  });

  test.each([
    ["amount\n1\nabc\n2\n", /line 3: the value of "amount" is "abc"/],
    ["policy,amount\nP0,1\nP1,1,234\nP2,2\nP3,3\n", /line 3 has 3 cells/],
    ["a,b\nx,y\n", /no column of numbers/],
    ["", /no column of numbers/],
  ])("refuses %j", async (text, cause) => {
    await expect(read(text)).rejects.toThrow(cause);
  });

  test("has a limit on its rows", async () => {
    await expect(read("1\n".repeat(1_000_001))).rejects.toThrow("the limit is 1,000,000 rows");
  });
});
