import { instantOf } from '../../rules/ordered-values';
import type { DateOrder } from '../recognise/batch';

const TIME =
  /(?:[\sT,]+|\s+at\s+)(\d{1,2})[:.](\d\d)(?:[:.](\d\d)([.,]\d+)?)?\s*(?:([ap])\.?\s?m\.?)?\s*(Z|UTC|GMT|[+-]\d\d:?\d\d)?$/i;
const NUMERIC = /^(\d{1,4})([/.-]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

/** The two numbers of a date such as 3/4/2025, whose order the text does not give. */
function undecidedPair(text: string): [number, number] | undefined {
  const [, first, separator, second] = NUMERIC.exec(text.trim().replace(TIME, '')) ?? [];
  // No locale writes the month first with dots.
  return first && first.length < 3 && separator !== '.' ? [Number(first), Number(second)] : undefined;
}

/** The order that some dates prove. `example` is a date that depends on it, where they prove none. */
export function orderOf(dates: Iterable<string>): { order?: DateOrder; example?: string } {
  const proven = new Set<DateOrder>();
  let example: string | undefined;
  for (const text of dates) {
    const pair = text[4] === '-' && text[7] === '-' ? undefined : undecidedPair(text);
    if (!pair) continue;
    if (pair[0] > 12) proven.add('dayFirst');
    else if (pair[1] > 12) proven.add('monthFirst');
    else if (pair[0] !== pair[1]) example ??= text;
  }
  return proven.size === 1 ? { order: [...proven][0] } : { example };
}

function calendarDay(text: string, order?: DateOrder): (number | string)[] | undefined {
  const [, first, separator, second, third] = NUMERIC.exec(text) ?? [];
  if (first && second && third) {
    if (first.length === 4) return [first, second, third];
    const dayFirst =
      separator === '.' ||
      Number(first) > 12 ||
      Number(first) === Number(second) ||
      (Number(second) <= 12 && order === 'dayFirst');
    if (dayFirst) return [third, second, first];
    return Number(second) > 12 || order === 'monthFirst' ? [third, first, second] : undefined;
  }
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return compact.slice(1);

  const month = text
    .toLowerCase()
    .match(/[a-z]{3,}/g)
    ?.map((word) => MONTHS.indexOf(word.slice(0, 3)))
    .find((index) => index >= 0);
  const [one, two, extra] = text.match(/\d+/g) ?? [];
  if (month === undefined || !one || !two || extra) return undefined;
  return one.length === 4 ? [one, month + 1, two] : [two, month + 1, one];
}

function instantOfText(text: string, order?: DateOrder): number | undefined {
  const epoch = /^\\?\/Date\((-?\d+)(?:[+-]\d{4})?\)\\?\/$/.exec(text)?.[1];
  if (epoch) return Number(epoch);
  if (/^\d{5}([.,]\d+)?$/.test(text))
    return EXCEL_EPOCH + Math.round(Number(text.replace(',', '.')) * 86_400) * 1000;
  const iso = instantOf(text);
  if (iso !== undefined) return iso;

  const [, hour = '0', minute = '00', second = '00', fraction = '', half, zone = 'Z'] = TIME.exec(text) ?? [];
  const [year, month, day] = calendarDay(text.replace(TIME, ''), order) ?? [];
  if (year === undefined) return undefined;
  // Two-digit years are read as Excel reads them.
  const fullYear = String(year).length > 2 ? year : Number(year) + (Number(year) < 30 ? 2000 : 1900);
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const two = (part: unknown): string => String(part).padStart(2, '0');
  return instantOf(
    `${fullYear}-${two(month)}-${two(day)}T${two(hours)}:${minute}:${second}${fraction.replace(',', '.')}${zone.replace(/utc|gmt/i, 'Z')}`,
  );
}

/** ISO 8601 in UTC. Null is Intune's "never"; undefined is a date that cannot be read. A date without a zone is taken as UTC. */
export function isoDate(text: string, order?: DateOrder): string | null | undefined {
  if (text === '' || text.startsWith('0001-01-01')) return null;
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(text)) return text;
  const date = new Date(instantOfText(text.trim(), order) ?? NaN);
  if (Number.isNaN(date.getTime())) return undefined;
  return date.getUTCFullYear() <= 1 ? null : date.toISOString().replace('.000Z', 'Z');
}
