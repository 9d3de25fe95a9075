import type { Rule } from '../../rules/compile';
import { evaluateAll } from '../../rules/evaluate/columns';
import type { Answer } from '../../rules/verdict';
import { type Ref, rowOf } from '../../tenant/directory';
import type { Tenant } from '../../tenant/tenant';

export interface Differences {
  /** The devices on which both rules have an answer. */
  compared: number;
  unknown: number;
  devices: (Ref & { original: Answer; translated: Answer })[];
}

/** Where a rule and its translation disagree. An Intune filter reads the Intune record of the same device. */
export function differingDevices(tenant: Tenant, original: Rule, translated: Rule): Differences {
  const { devices, managedDevices } = tenant.snapshot;
  const rules = [original, translated];
  const kind = rules.some(({ entity }) => entity.target === 'managedDevices') ? 'managedDevices' : 'devices';
  const results = rules.map((rule) => evaluateAll(rule, tenant.population(rule.entity.target), tenant.now));
  const differences: Differences = { compared: 0, unknown: 0, devices: [] };
  for (let row = 0; row < tenant.snapshot[kind].size; row++) {
    const [a, b] = rules.map(({ entity }, i) => {
      const own = entity.target === kind ? row : rowOf(devices, managedDevices.text('deviceKey', row) ?? '');
      return own === undefined ? 'unknown' : results[i]!.answerAt(own);
    }) as [Answer, Answer];
    const known = a !== 'unknown' && b !== 'unknown';
    differences[known ? 'compared' : 'unknown']++;
    if (known && a !== b)
      differences.devices.push({ ...tenant.directory.refAt(kind, row), original: a, translated: b });
  }
  return differences;
}
