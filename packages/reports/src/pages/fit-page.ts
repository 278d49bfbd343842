import type { FitResult } from "@highwater/estimators/series";
import type { FitRecord } from "@highwater/formats/problem/fit-record";
import { type Block, drawPage, type OnFault } from "../plot/page.js";
import { errorsSection, forecastSection } from "../sections/fit-sections.js";
import { checkTable, fitFacts, parameterTable, replayTable } from "../words/describe-fit.js";
import { formatColumns } from "../words/format.js";

const tableOf = ([columns, ...rows]: string[][]): Block[] => (rows.length > 0 ? [{ columns, rows }] : []);

/** The page of `fit`, as HTML. */
export function fitPage(result: FitRecord, fit: FitResult, onFault: OnFault): string {
  const drawn = (section: (fit: FitResult) => Block[]): Block[] => {
    try {
      return section(fit);
    } catch (error) {
      return [onFault(error)];
    }
  };
  const blocks: Block[] = [
    ...[{ heading: "Model" }, { lines: formatColumns(fitFacts(result)) }, ...tableOf(parameterTable(result))],
    ...result.warnings.map((warning) => ({ warning })),
    ...[{ heading: "The series and its forecast" }, ...drawn(forecastSection)],
    ...[{ heading: "Checks" }, ...tableOf(checkTable(result)), ...drawn(errorsSection)],
    ...[{ heading: "Replay" }, ...tableOf(replayTable(result))],
  ];
  return drawPage(`A fit of ${String(result.problem.process)} to the series`, blocks, onFault);
}
