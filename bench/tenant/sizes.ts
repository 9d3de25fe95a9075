export interface Size {
  /** As many devices as users. */
  users: number;
  dynamicGroups: number;
  assignedGroups: number;
  policies: number;
  filters: number;
  signIns: number;
  /** Named locations of IP ranges, and the ranges in each. */
  offices: number;
  ranges: number;
}

const FULL: Size = {
  users: 100_000,
  dynamicGroups: 15_000,
  assignedGroups: 2000,
  policies: 240,
  filters: 200,
  signIns: 100_000,
  offices: 30,
  ranges: 5,
};

const SMALL: Size = {
  ...FULL,
  users: 3000,
  dynamicGroups: 600,
  assignedGroups: 100,
  filters: 20,
  signIns: 1000,
};

export const SIZES = {
  small: SMALL,
  full: FULL,
  million: { ...FULL, users: 1_000_000 },
  // The directory is small here, so that the ranges make most of the work.
  someLocations: { ...SMALL, offices: 78, ranges: 2000 },
  mostLocations: { ...SMALL, offices: 195, ranges: 2000 },
} satisfies Record<string, Size>;

export type SizeName = keyof typeof SIZES;

export const NOW = Date.parse('2026-06-15T12:00:00Z');

export function daysAgo(days: number): string {
  return `${new Date(NOW - days * 86_400_000).toISOString().slice(0, 19)}Z`;
}
