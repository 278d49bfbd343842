/** A table of values over time: which columns hold the two, and what each row says. */
import { InputError } from "@highwater/processes";
import { quoted } from "../text/printable.js";
import { cellValue } from "./cell-value.js";
import type { DataColumn, DataTable } from "./data-table.js";
import type { Dates } from "./date-column.js";
import type { InputFile } from "./input-file.js";
import { chosenColumn, nameOf, numberIn, readDataTable } from "./read-column.js";
import type { Warn } from "./reading.js";

/** The rows in the file's order. A gap is NaN. Without a column of times there are none. */
export type SeriesTable = Readonly<{ values: Float64Array; lines: Int32Array; heading?: string }> & Partial<Dates>;

const TIME_HEADING = /^(?:t$|ts$|time|date|year|month|week|day|hour|minute|second|epoch|step|period|quarter)/i;
const CALENDAR = [/^(?:year|yr|yyyy)$/i, /^(?:month|mo|mm)$/i, /^(?:day|dy|dd)$/i, /^(?:hour|hr|hh)$/i];
/** 20240131 or 202401, whose differences as numbers are not those of the times. */
const PACKED_DATE = /^(?:18|19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])?$/;

/** The first time that goes against the way from the first to the last, or −1. */
function strayIn(times: readonly number[]): number {
  const direction = times[times.length - 1] - times[0] || 1;
  return times.findIndex((t, i) => (t - times[i - 1]) * direction < 0);
}

/** The columns that together give a date and a time, if there are any. */
function dateColumns({ columns, sample }: DataTable): DataColumn[] {
  const holds = ({ index }: DataColumn, form: RegExp): boolean =>
    sample.every(({ cells }) => !cells[index] || form.test(cells[index]));
  const parts = CALENDAR.map((name) => columns.find(({ heading }) => name.test(heading)));
  const calendar = parts.slice(0, [...parts, undefined].indexOf(undefined)) as DataColumn[];
  const times = columns.filter(({ kind }) => kind === "times");
  const clock = times.find((column) => holds(column, /^\d+:\d\d/));
  const first = columns.find(({ kind }) => kind === "numbers");
  const isPacked = first && columns.length > 1 && holds(first, PACKED_DATE) && sample[0].cells[first.index];
  const day = times.find((column) => column !== clock) ?? (calendar.length > 1 ? calendar : isPacked ? first : []);
  const days = [day].flat();
  const hasClock = days.some((column) => !holds(column, /^[^:]*$/)) || days.length === CALENDAR.length;
  return clock && !hasClock ? [...days, clock] : days;
}

/** The column of values, and the columns of the time. */
function rolesOf(
  table: DataTable,
  name: string | undefined,
): Readonly<{ value: DataColumn; dated: DataColumn[]; time?: DataColumn }> {
  const dated = dateColumns(table);
  const numeric = table.columns.filter((column) => column.kind === "numbers" && !dated.includes(column));
  const isInOrder = ({ index }: DataColumn): boolean =>
    strayIn(table.sample.map(({ cells }) => cellValue(cells[index] ?? "", table.style))) < 0;
  const isHeaded = ({ heading }: DataColumn): boolean => TIME_HEADING.test(heading);
  const likely = numeric.find((column, k) =>
    k === 0 ? isHeaded(column) || isInOrder(column) : isHeaded(column) && isInOrder(column),
  );
  const time = dated.length === 0 && numeric.length > 1 ? (likely ?? numeric[0]) : undefined;
  const value = chosenColumn(table, numeric.length === 2 ? numeric.filter((column) => column !== time) : numeric, name);
  // If the values are missing or unreadable, the times must not pass for them.
  const isSuspect = value === likely && (isHeaded(value) || table.columns.length > value.index + 1) && isInOrder(value);
  if (isSuspect && name === undefined && dated.length === 0 && table.sample.length > 2)
    throw new InputError(
      `the only column of numbers is ${nameOf(value)}, which looks like times; name the values with column`,
    );
  if (dated.includes(value)) throw new InputError(`column must name the values, but ${nameOf(value)} holds the times`);
  return { value, dated, time: time === value ? undefined : time };
}

async function seriesOf(table: DataTable, name: string | undefined, warn: Warn): Promise<SeriesTable> {
  const { value, dated, time } = rolesOf(table, name);
  const dates = dated.length > 0 ? new (await import("./date-column.js")).DateColumn() : undefined;
  const [values, times, lines]: number[][] = [[], [], []];
  for (const row of table.rows) {
    const { line, cells } = row;
    const [level, at] = [numberIn(row, value, table), time ? numberIn(row, time, table) : 0];
    let stamp = "";
    for (const { index } of dated) stamp += (stamp && " ") + (cells[index] ?? "");
    if (Number.isNaN(at) || (dates && stamp.length < 7 && Number.isNaN(cellValue(stamp.trim())))) {
      if (Number.isNaN(level)) continue;
      throw new InputError(`line ${line} has a value but no time`);
    }
    dates?.add(dated.length === CALENDAR.length && !stamp.includes(":") ? `${stamp}:00` : stamp, line);
    if (time) times.push(at);
    values.push(level);
    lines.push(line);
  }
  if (values.every(Number.isNaN)) throw new InputError(`${nameOf(value)} has no values`);
  const rows = { values: Float64Array.from(values), lines: Int32Array.from(lines) };
  if (dates) return { ...rows, ...dates.finish(warn) };
  const stray = strayIn(times);
  if (time && (stray < 0 || TIME_HEADING.test(time.heading)))
    return { ...rows, times: Float64Array.from(times), heading: time.heading };
  // Sorting the rows by a column that is not their time would give another series.
  if (time && name === undefined) {
    throw new InputError(
      `${nameOf(time)} comes first and so is the time, but line ${lines[stray]} is out of order; sort the rows, or name the values with column`,
    );
  }
  // Labels that look like dates, or that count down, may be times with the newest first.
  const [first, last] = [table.sample[0].cells, table.sample.at(-1)!.cells];
  const mayBeTime = ({ kind, index }: DataColumn): boolean =>
    kind === "labels" && (/\d\D+\d|\p{L}\W+\d{4}/u.test(first[index] ?? "") || +first[index] > +last[index]);
  const unread = time ?? table.columns.find(mayBeTime);
  if (unread)
    warn(
      `The rows were taken as equal steps, oldest first: ${quoted(first[unread.index])} in ${nameOf(unread)} was not read as a time.`,
    );
  return rows;
}

/** Reads the column that `name` names, or the only one of values. */
export function readSeries(
  file: InputFile,
  name?: string,
): Promise<SeriesTable & Readonly<{ warnings: readonly string[] }>> {
  return readDataTable(file, (table, warn) => seriesOf(table, name, warn));
}
