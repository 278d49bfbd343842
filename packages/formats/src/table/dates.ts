/** Dates and times as tables hold them. Luxon reads the day, once for all the rows that share it, since it is slow. */
import { DateTime } from "luxon";

/** Months and years may be one to two, and two or four digits long. Where both of a pair fit a column, it is ambiguous. */
const DAY_FORMATS = [
  ...["yyyy M d", "d M yy", "M d yy", "d MMM yy", "MMM d yy", "d MMMM yy", "MMMM d yy", "yyyy MMM d", "yyyyMMdd"],
  ...["yyyy M", "M yyyy", "yyyyMM", "yyyy 'M'M", "yyyy'M'M", "MMM yy", "MMMM yy", "yyyy MMM", "yyyy MMMM"],
  ...["yyyy 'Q'q", "yyyy'Q'q", "'Q'q yyyy", "kkkk 'W'W", "kkkk'W'W"],
];
const IN_UTC = { zone: "utc", locale: "en-US" };
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
/** The hours, minutes and seconds, AM or PM, a zone's name, its offset, and the year that `date` prints last. */
const CLOCK =
  /(?:^|[T ,_]|(?<=\/\d{4}):)(\d+):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?([a-z]{1,5})? ?(?:([+-])(\d\d?):?(\d\d)?)?( \d{4})?$/i;
const COMPACT_CLOCK = /(?<=^\d{8}T)(\d\d)(\d\d)(\d\d)/;

/** A cell cut into its day, as text, and the milliseconds since midnight. `offset` is the zone's lead on UTC. */
export type Stamp = Readonly<{ day: string; clock: number; offset?: number; zone?: string }>;

/** The clock is NaN if it is no time of day. A duration has no day, or a count of days. */
export function stampOf(cell: string): Stamp {
  const text = cell.includes(":") ? cell.replace(/[\u202f\u00a0]/g, " ") : cell.replace(COMPACT_CLOCK, "$1:$2:$3");
  const match = CLOCK.exec(text);
  if (!match) return { day: cell, clock: 0 };
  const [, hour, minute, second = "0", half, zone, sign, zoneHours, zoneMinutes = 0, year = ""] = match;
  const day = text.slice(0, match.index) + year;
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  const seconds = +second.replace(",", ".");
  const isValid = +minute < 60 && seconds < 61 && (day === "" || +hour <= (half ? 12 : 24));
  const offset = sign ? +`${sign}1` * (+zoneHours * 60 + +zoneMinutes) * 6e4 : undefined;
  return { day, clock: isValid ? (hours * 60 + +minute) * 6e4 + seconds * 1e3 : NaN, offset, zone };
}

/** One way to read the days of a column. It gives milliseconds since 1970, or NaN. */
export type DayReader = Readonly<{ format: string; read(day: string): number }>;

export const DURATIONS: DayReader = {
  format: "durations",
  read: (day) => (day === "" ? 0 : Number(/^(\d+) days?,?$/.exec(day)?.[1]) * 864e5),
};

function dayReader(format: string): DayReader {
  let parser: ReturnType<typeof DateTime.buildFormatParser> | undefined;
  return {
    format,
    read(day) {
      const words = day
        .replace(WEEKDAY, "")
        .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, "")
        .replace(/\bsept\b/i, "Sep")
        .replace(/[-/.,@\s年月日]+/g, " ")
        .trim();
      // The names of months take Intl tens of milliseconds to load.
      if (format.includes("MMM") !== /[a-z]{3}/i.test(words)) return NaN;
      parser ??= DateTime.buildFormatParser(format, IN_UTC);
      return DateTime.fromFormatParser(words, parser, IN_UTC).toMillis();
    },
  };
}

/** Every way that gives this day a meaning. */
export function readersOf(day: string): DayReader[] {
  return [DURATIONS, ...DAY_FORMATS.map(dayReader)].filter(({ read }) => !Number.isNaN(read(day)));
}
