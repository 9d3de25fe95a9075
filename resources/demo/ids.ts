import { createHash } from 'node:crypto';

export const DOMAIN = 'larkspur.example';
export const DAY = 86_400_000;

/** A stable GUID for a name. */
export function idOf(name: string): string {
  const hex = createHash('sha256').update(name).digest('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** A stable choice that looks random. Repeat an option to make it likelier. */
export function pick<T>(seed: string, options: readonly T[]): T {
  return options[parseInt(idOf(seed).slice(0, 8), 16) % options.length]!;
}

export function daysAgo(now: number, days: number): string {
  return new Date(Math.floor((now - days * DAY) / 1000) * 1000).toISOString().replace('.000', '');
}

export function extensionAttributes(set: Record<number, string | null> = {}): Record<string, string | null> {
  return Object.fromEntries(
    Array.from({ length: 15 }, (_, i) => [`extensionAttribute${i + 1}`, set[i + 1] ?? null]),
  );
}

export const APPS = {
  exchange: '00000002-0000-0ff1-ce00-000000000000',
  sharePoint: '00000003-0000-0ff1-ce00-000000000000',
  teams: 'cc15fd57-2c6c-4117-a88c-83b1d56b4bbe',
  azure: '797f4846-ba00-4fd7-ba43-dac1f8f63013',
  ledger: idOf('app Ledger'),
  crm: idOf('app Pipeline CRM'),
};

export const ROLES = {
  global: '62e90394-69f5-4237-9190-012177145e10',
  security: '194ae4cb-b126-40b2-bd5b-6091b380977d',
  helpdesk: '729827e3-9c14-49f7-bb1b-9608f156bbb8',
};
