import type { Draft } from '../../electron/importers/drafts';

export type Body = Draft['body'];

export function newDraft(): Draft {
  return {
    key: `draft-${crypto.randomUUID()}`,
    body: {
      displayName: 'New policy',
      state: 'enabled',
      conditions: {
        clientAppTypes: ['all'],
        users: { includeUsers: ['All'] },
        applications: { includeApplications: ['All'] },
      },
      grantControls: { operator: 'OR', builtInControls: ['mfa'] },
    },
  };
}

/** `path` is such as "conditions.users.includeGroups". */
export function read<T>(body: Body, path: string): T | undefined {
  return (path.split('.').reduce<unknown>((node, key) => (node as Body | null | undefined)?.[key], body) ??
    undefined) as T | undefined;
}

/** A copy with one value changed. */
export function written(body: Body, path: string, value: unknown): Body {
  const [key, ...rest] = path.split('.');
  return {
    ...body,
    [key!]: rest.length > 0 ? written((body[key!] ?? {}) as Body, rest.join('.'), value) : value,
  };
}
