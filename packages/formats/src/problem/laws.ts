import type { Distribution } from "@highwater/processes/distributions";
import { compileDistribution } from "../formula/distribution.js";
import type { ReadFile } from "../table/input-file.js";
import { columnOf } from "./data-values.js";

/** The distribution that the text of a field or a parameter stands for. `fields` may hold the sample that it names. */
export async function lawOf(
  name: string,
  text: string,
  { data, column }: Readonly<Record<string, unknown>>,
  readFile: ReadFile,
): Promise<number | Distribution> {
  const sample = typeof data === "string" ? (await columnOf(readFile, "data", data, column as string)).values : data;
  return compileDistribution(name, text, sample as ArrayLike<number> | undefined);
}
