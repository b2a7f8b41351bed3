// Moments as a clock on the wall shows them in a time zone, such as Europe/Paris.
import { DAY, SECOND } from './clock.js';

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(timeZone: string): Intl.DateTimeFormat {
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  return format;
}

export function isTimeZone(name: string): boolean {
  // Newer versions of Node.js also take an offset such as +01:00, which knows no summer time.
  if (!/^[a-z]/i.test(name)) return false;
  try {
    offsetAt(name, 0);
    return true;
  } catch {
    return false;
  }
}

/** How far the zone is ahead of UTC. A site that keeps UTC never loads the tables of the zones. */
export function offsetAt(zone: string, at: number): number {
  if (zone === 'UTC') return 0;
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
    /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(formatOf(zone).format(at)) ?? [];
  const offset = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * SECOND;
  return sign === '+' ? offset : -offset;
}

/** Such as `2026-01-31 09:00:00`. */
export function wallTime(zone: string, at: number): string {
  return new Date(at + offsetAt(zone, at)).toISOString().slice(0, 19).replace('T', ' ');
}

/** When the day of `at` began in the zone, or the day that many `daysLater`. Such days are not all 24 hours long. */
export function startOfDay(zone: string, at: number, daysLater: number = 0): number {
  return midnightIn(zone, (Math.floor((at + offsetAt(zone, at)) / DAY) + daysLater) * DAY);
}

/** When the day that begins at `utcMidnight` in UTC begins in the zone. */
export function midnightIn(zone: string, utcMidnight: number): number {
  // The clocks may change near midnight, and even skip it or show it twice.
  const guesses = [-DAY, DAY].map((shift) => utcMidnight - offsetAt(zone, utcMidnight + shift));
  return Math.min(...guesses.filter((at) => at + offsetAt(zone, at) >= utcMidnight));
}
