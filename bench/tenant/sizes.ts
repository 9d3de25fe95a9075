export interface Size {
  /** As many devices as users. */
  users: number;
  dynamicGroups: number;
  assignedGroups: number;
  policies: number;
  filters: number;
  signIns: number;
}

const FULL: Size = {
  users: 100_000,
  dynamicGroups: 15_000,
  assignedGroups: 2000,
  policies: 240,
  filters: 200,
  signIns: 100_000,
};

export const SIZES = {
  small: { users: 3000, dynamicGroups: 600, assignedGroups: 100, policies: 240, filters: 20, signIns: 1000 },
  full: FULL,
  million: { ...FULL, users: 1_000_000 },
} satisfies Record<string, Size>;

export type SizeName = keyof typeof SIZES;

export const NOW = Date.parse('2026-06-15T12:00:00Z');

export function daysAgo(days: number): string {
  return `${new Date(NOW - days * 86_400_000).toISOString().slice(0, 19)}Z`;
}
