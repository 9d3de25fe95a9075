import type { Ref } from '../../tenant/directory';
import { type Kind, KIND_NOUNS } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { counted } from '../../words';
import type { Finding } from './finding';

const NEARLY = 0.9;

export function limitFindings({ snapshot, groups, directory }: Tenant): Finding[] {
  const whole = (key: Kind): Ref => ({ key, name: `The tenant's ${KIND_NOUNS[key][1]}` });
  const limits: [subject: Ref, count: number, limit: number, noun: string][] = [
    [whole('policies'), snapshot.policies.length, 240, 'Conditional Access policies'],
    [whole('namedLocations'), snapshot.namedLocations.length, 195, 'named locations'],
    [whole('groups'), groups.dynamicRows().length, 15_000, 'dynamic groups'],
    [whole('filters'), snapshot.filters.length, 200, 'Intune filters'],
    ...snapshot.namedLocations.map(({ ipRanges = [] }, index): [Ref, number, number, string] => [
      directory.refAt('namedLocations', index),
      ipRanges.length,
      2000,
      'IP ranges',
    ]),
  ];
  return limits
    .filter(([, count, limit]) => count >= NEARLY * limit)
    .map(([subject, count, limit, noun]) => ({
      code: 'near-limit',
      severity: 'warning',
      subject,
      message: `There are ${count.toLocaleString('en-US')} of at most ${counted(limit, noun, noun)}.`,
      evidence: [],
      fix: 'Merge or delete some before you need the room.',
    }));
}
