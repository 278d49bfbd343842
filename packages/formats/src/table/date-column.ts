/** A column of dates, whose rows together settle how each is to be read. */
import { InputError } from "@highwater/processes";
import { quoted } from "../text/printable.js";
import { dateText } from "./date-styles.js";
import { type DayReader, DURATIONS, readersOf, stampOf } from "./dates.js";
import type { Warn } from "./reading.js";

/** The times are milliseconds. `timeOf` reads one more cell in the column's way, or else as year, month and day. */
export type Dates = Readonly<{
  times: Float64Array;
  clock: "dates" | "durations";
  timeOf(text: string): number;
  textOf(time: number): string;
}>;

type Reading = Readonly<{ reader: DayReader; days: readonly number[] }>;

/** Months, quarters and years are even to within this ratio. */
const EVEN = 1.2;
const ISO = "write dates as 2024-02-01";

const gapsOf = ({ days }: Reading): number[] => days.slice(1).map((day, i) => day - days[i]);
const isInOrder = (reading: Reading): boolean => gapsOf(reading).every((gap, _, gaps) => gap * gaps[0] >= 0);
const isEven = (reading: Reading): boolean =>
  gapsOf(reading).every((gap, _, gaps) => gap / gaps[0] < EVEN && gap / gaps[0] > 1 / EVEN);

/** `days` are the distinct days in the order of their first rows, and `lines` are those rows'. */
function settled(days: readonly string[], lines: readonly number[], warn: Warn): Reading {
  let readings = readersOf(days[0]).map((reader) => ({ reader, days: [] as number[] }));
  days.forEach((day, i) => {
    readings = readings.filter(
      (reading) => reading.days.push(reading.reader.read(day)) && !Number.isNaN(reading.days[i]),
    );
    if (readings.length > 0) return;
    const fault = i > 0 ? "is no date in the form of those above it" : "is not a date that can be read";
    throw new InputError(`line ${lines[i]}: ${quoted(day)} ${fault}; ${ISO}`);
  });
  const [first] = readings;
  const differs = first.days.findIndex((day, i) => readings.some((other) => other.days[i] !== day));
  const ordered = readings.filter(isInOrder);
  // A year of two digits is taken to be from 1961 to 2060, so an earlier one shows as a leap forward.
  if (ordered.length === 0 && first.reader !== DURATIONS && !/\d{4}/.test(days[0]))
    throw new InputError(`the dates are out of order, and years of two digits may be in any century; ${ISO}`);
  if (differs < 0) return first;
  const likely = ordered.length > 1 ? ordered.filter(isEven) : ordered;
  const which = `line ${lines[differs]}: ${quoted(days[differs])}`;
  if (likely.length !== 1)
    throw new InputError(`${which} could be day-first or month-first, and no other row settles it; ${ISO}`);
  const order = likely[0].reader.format.startsWith("d") ? "day" : "month";
  warn(
    `Dates were read ${order}-first (${which}), since only then are they ${ordered.length > 1 ? "evenly spaced" : "in order"}.`,
  );
  return likely[0];
}

/** Gathers the cells of a column, and keeps only numbers for each row. */
export class DateColumn {
  private readonly places = new Map<string, number>();
  private readonly lines: number[] = [];
  private readonly rowPlaces: number[] = [];
  private readonly clocks: number[] = [];
  private readonly zones = new Set<string>();
  private offset = 0;

  add(cell: string, line: number): void {
    const { day, clock, offset, zone } = stampOf(cell);
    if (Number.isNaN(clock)) throw new InputError(`line ${line}: ${quoted(cell)} is no time of day`);
    if (!this.places.has(day)) this.places.set(day, this.lines.push(line) - 1);
    if (zone && offset === undefined) this.zones.add(zone);
    this.rowPlaces.push(this.places.get(day)!);
    this.clocks.push(clock - (this.offset = offset ?? 0));
  }

  finish(warn: Warn): Dates {
    const { reader, days } = settled([...this.places.keys()], this.lines, warn);
    const times = Float64Array.from(this.clocks, (clock, i) => days[this.rowPlaces[i]] + clock);
    if (this.zones.size > 1)
      warn(`The zones ${[...this.zones].slice(0, 4).join(", ")} were all read as one; write offsets such as +01:00.`);
    if (reader === DURATIONS && !isInOrder({ reader, days: Array.from(times) }))
      throw new InputError("the times of day are out of order, as they are if they pass midnight; give the dates too");
    const lastOffset = this.offset;
    return {
      times,
      clock: reader === DURATIONS ? "durations" : "dates",
      textOf: (time) =>
        lastOffset ? new Date(time).toJSON() : dateText(time / 864e5, reader === DURATIONS ? "time" : "date", 0),
      timeOf(text) {
        const { day, clock, offset, zone } = stampOf(text);
        const others = reader === DURATIONS ? [] : readersOf(day).filter(({ format }) => format.startsWith("yyyy"));
        const start = [reader, ...others].map(({ read }) => read(day)).find(Number.isFinite) ?? NaN;
        return start + clock - (offset ?? (zone ? 0 : lastOffset));
      },
    };
  }
}
