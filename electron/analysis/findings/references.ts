import { joinPhrases } from '../../access/explain/describe-policy';
import { isOff } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import { grouped } from '../../grouped';
import { COMPLIANT_NETWORK_ID, ZERO_GUID } from '../../tenant/catalogue';
import type { Ref } from '../../tenant/directory';
import { KIND_NOUNS, sizeOf } from '../../tenant/snapshot';
import { listed } from '../../words';
import type { Finding } from './finding';

type Kind = 'groups' | 'users' | 'namedLocations' | 'filters';

const KINDS: Record<string, Kind> = { group: 'groups', user: 'users', location: 'namedLocations' };
const BUILT_IN = [ZERO_GUID, COMPLIANT_NETWORK_ID];
/** More missing than this, and more than half, is a partial export rather than a run of deletions. */
const FEW = 2;

export function danglingReferences({ tenant: { snapshot, directory }, policies }: PolicySet): Finding[] {
  const references: { kind: Kind; key: string; from: Ref; live: boolean }[] = [
    ...policies.flatMap((policy) =>
      policy.conditions
        .flatMap(({ include, exclude }) => [...include, ...exclude])
        .flatMap(({ kind, id: key = '' }) =>
          KINDS[kind] && !BUILT_IN.includes(key)
            ? { kind: KINDS[kind], key, from: policy.ref, live: !isOff(policy) }
            : [],
        ),
    ),
    ...snapshot.intunePolicies.flatMap(({ assignments = [] }, index) =>
      assignments.flatMap(({ groupId, filterId }) =>
        (
          [
            ['groups', groupId],
            ['filters', filterId],
          ] as const
        ).flatMap(([kind, key]) =>
          key
            ? { kind, key: key.toLowerCase(), from: directory.refAt('intunePolicies', index), live: true }
            : [],
        ),
      ),
    ),
  ];
  const cutShort = snapshot.log.problems.some(({ message }) =>
    /@odata\.nextLink|cut off|cannot be read:|not valid JSON|was left out/.test(message),
  );
  // An object that the export names elsewhere did exist.
  const named = new Set(snapshot.names.map(([id]) => id.toLowerCase()));

  return grouped(references, ({ kind }) => kind).flatMap((ofKind) => {
    const { kind } = ofKind[0]!;
    const objects = grouped(ofKind, ({ key }) => key);
    const missing = objects.filter(([one]) => directory.indexOf(kind, one!.key) === undefined);
    if (
      sizeOf(snapshot, kind) === 0 ||
      cutShort ||
      (missing.length > FEW && missing.length > objects.length / 2)
    )
      return [];
    return missing
      .filter(([one]) => !named.has(one!.key))
      .map((uses): Finding => {
        const { key } = uses[0]!;
        const users = grouped(uses, ({ from }) => from.key).map(([use]) => use!.from);
        return {
          code: 'dangling-reference',
          severity: uses.some(({ live }) => live) ? 'warning' : 'info',
          subject: users[0]!,
          detail: key,
          message: `It names the ${KIND_NOUNS[kind][0]} ${key}, which is not among the exported ${KIND_NOUNS[kind][1]}${
            users.length > 1
              ? `. So ${users.length > 2 ? 'do' : 'does'} ${listed(
                  users.slice(1).map(({ name }) => `"${name}"`),
                  'and',
                  2,
                )}`
              : ''
          }.`,
          evidence: [
            [
              'Named by ',
              ...joinPhrases(
                users.map((ref) => [ref]),
                'and',
                10,
              ),
              '.',
            ],
          ],
          fix: 'If it was deleted, remove or replace the reference. If not, add it to the export.',
        };
      });
  });
}
