import { describe, expect, test } from "vitest";
import { readSeries } from "../../src/table/read-series.js";

const read = (text: string, name?: string) =>
  readSeries({ chunks: () => [new TextEncoder().encode(text)], explain: (error) => error }, name);
const tableOf = (cells: string[]) => `when,level\n${cells.map((cell, i) => `"${cell}",${i}.5\n`).join("")}`;
const datesOf = async (text: string, name?: string) =>
  Array.from((await read(text, name)).times!, (time) => new Date(time).toJSON().slice(0, 16));

describe("dates", () => {
  test.each([
    ["2024-02-01T13:30:00Z", "2024-02-13T00:05:00.000Z"],
    ["2024-02-01 14:30:00+01:00", "2024-02-12 19:05:00-05:00"],
    ["2024-02-01 13:30:00 UTC", "2024-02-13 00:05:00 UTC"],
    ["2024/02/01 13:30", "2024/02/13 00:05"],
    ["2/1/24 1:30 PM", "2/13/24 12:05 AM"],
    ["01.02.2024 13:30", "13.02.2024 00:05"],
    ["01-Feb-2024 13:30:00", "13-Feb-2024 00:05:00"],
    ["February 1st, 2024, 1:30 pm", "February 13th, 2024, 12:05 am"],
    ["Thu, 01 Feb 2024 13:30:00 GMT", "Tue, 13 Feb 2024 00:05:00 GMT"],
    ["Thu Feb  1 13:30:00 UTC 2024", "Tue Feb 13 00:05:00 UTC 2024"],
    ["01/Feb/2024:13:30:00 +0000", "13/Feb/2024:00:05:00 +0000"],
    ["Feb 1, 2024 @ 13:30:00.000", "Feb 13, 2024 @ 00:05:00.000"],
    ["20240201T133000", "20240213T000500"],
  ])("%s is read", async (...cells) => {
    expect(await datesOf(tableOf(cells))).toEqual(["2024-02-01T13:30", "2024-02-13T00:05"]);
  });

  test.each([
    tableOf(["2024-01", "2024-04"]),
    tableOf(["Jan 2024", "Apr 2024"]),
    tableOf(["Jan-24", "Apr-24"]),
    tableOf(["2024Q1", "2024Q2"]),
    tableOf(["2024 Q1", "2024 Q2"]),
    "date,level\n20240101,5\n20240401,6\n",
    "Year,Month,level\n2024,1,5\n2024,4,6\n",
    "day,clock,level\n2024-01-01,00:00,5\n2024-04-01,00:00,6\n",
  ])("months, and dates in parts, are read: %j", async (text) => {
    expect(await datesOf(text)).toEqual(["2024-01-01T00:00", "2024-04-01T00:00"]);
  });

  test("day-first or month-first is settled by the other rows, or is an error", async () => {
    expect((await datesOf(tableOf(["01/02/2024", "13/02/2024"])))[0]).toBe("2024-02-01T00:00");
    const monthly = tableOf(["01/11/2023", "01/12/2023", "01/01/2024"]);
    expect((await datesOf(monthly))[0]).toBe("2023-11-01T00:00");
    expect((await read(monthly)).warnings).toEqual([expect.stringMatching(/day-first.*evenly spaced/)]);
    await expect(read(tableOf(["01/02/2024", "01/03/2024"]))).rejects.toThrow(/line 2.*day-first or month-first/);
  });

  test.each([
    [["13/02/2024", "02/14/2024"], /line 3.*no date in the form/],
    [["2023-02-28", "2023-02-30"], /line 3/],
    [["2023-02-28 10:00", "2023-02-28 10:75"], /line 3.*no time of day/],
    [["1/15/59", "1/15/60", "1/15/61"], /century/],
    [["23:58", "23:59", "00:00"], /midnight/],
    [["2023-02-27", "", "2023-02-28"], /line 3 has a value but no time/],
  ])("%j is refused", async (cells, cause) => {
    await expect(read(tableOf(cells))).rejects.toThrow(cause);
  });

  test("now is read as the rows are, and written so that it reads back", async () => {
    const { timeOf, textOf, times } = await read(tableOf(["13/02/2024 00:00 +01:00", "01/03/2024 00:00 +01:00"]));
    for (const text of ["01/03/2024", "2024-03-01", textOf!(times![1])]) expect(timeOf!(text)).toBe(times![1]);
  });
});

describe("columns", () => {
  test("row labels are dropped, and of two columns the first is the time", async () => {
    const { times, values } = await read('"","year","level"\n"1",1990,5\n"2",1991,NA\n"3",1993,7\n');
    expect([Array.from(times!), Array.from(values)]).toEqual([
      [1990, 1991, 1993],
      [5, NaN, 7],
    ]);
  });

  test("several columns of values need column", async () => {
    const prices = "Date,Open,Close\n2024-01-02,1,2\n2024-01-03,3,4\n";
    await expect(read(prices)).rejects.toThrow(/several columns.*"Open" or "Close"/);
    expect(Array.from((await read(prices, "close")).values)).toEqual([2, 4]);
  });

  test("rows are never sorted by a column that is no time", async () => {
    const weather = "wind,rain\n3,1\n1,2\n2,3\n";
    await expect(read(weather)).rejects.toThrow(/out of order/);
    expect(await read(weather, "rain")).toMatchObject({
      values: Float64Array.of(1, 2, 3),
      warnings: [expect.stringMatching(/equal steps/)],
    });
  });

  test("the times are never taken for the values", async () => {
    for (const text of ["year\n1990\n1991\n1992\n", "n,level\n1,(5)\n2,(6)\n4,(3)\n"])
      await expect(read(text)).rejects.toThrow(/looks like times/);
    expect((await read("level,year\n5,1990\n3,1991\n4,1992\n")).values).toEqual(Float64Array.of(5, 3, 4));
  });

  test("row labels that count down may be times", async () => {
    expect((await read(",v\n1992,5\n1991,3\n1990,4\n")).warnings).toEqual([expect.stringMatching(/oldest first/)]);
  });

  test("dates that can't be read are not dropped in silence", async () => {
    expect((await read(tableOf(["3 févr. 2024", "2 févr. 2024"]))).warnings).toEqual([
      expect.stringMatching(/not read as a time/),
    ]);
  });
});
