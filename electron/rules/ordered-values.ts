/** The numbers at the start of a version, such as [11, 2, 1] for "11.2.1 (20D74)". */
export function versionParts(text: string): number[] | undefined {
  return /^\s*(\d+(?:\.\d+)*)/.exec(text)?.[1]?.split('.').map(Number);
}

/** Missing parts count as 0. */
export function compareVersions(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const difference = (a[i] ?? 0) - (b[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[t ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s*(z|[+-]\d\d:?\d\d)?)?$/i;

/** Milliseconds since 1970 of an ISO 8601 date. One without a zone is UTC, wherever this runs. */
export function instantOf(text: string): number | undefined {
  const match = ISO_DATE.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, time = '00:00', zone = 'Z'] = match;
  // Date.parse would roll 30 February over into March.
  if (new Date(`${year}-${month}-${day}T00:00Z`).getUTCDate() !== Number(day)) return undefined;
  const instant = Date.parse(`${year}-${month}-${day}T${time}${zone.toUpperCase()}`);
  return Number.isNaN(instant) ? undefined : instant;
}

const PERIOD =
  /^p(?=.)(?:(\d+)y)?(?:(\d+)m)?(?:(\d+)w)?(?:(\d+)d)?(?:t(?=.)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?)?$/i;
const DAY = 86_400_000;
const UNITS = [365 * DAY, 30 * DAY, 7 * DAY, DAY, 3_600_000, 60_000, 1000];

/** An ISO 8601 period. `approximate` is set where it counts years or months, taken as 365 and 30 days. */
export function periodOf(text: string): { milliseconds: number; approximate: boolean } | undefined {
  const amounts = PERIOD.exec(text)?.slice(1);
  if (!amounts) return undefined;
  const milliseconds = UNITS.reduce((sum, unit, i) => sum + unit * Number(amounts[i] ?? 0), 0);
  return { milliseconds, approximate: amounts[0] !== undefined || amounts[1] !== undefined };
}
