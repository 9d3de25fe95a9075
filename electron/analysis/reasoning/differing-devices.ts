import type { Rule } from '../../rules/compile';
import { runsOn } from '../../rules/dialects/platforms';
import { evaluateAll } from '../../rules/evaluate/columns';
import { and, type Answer } from '../../rules/verdict';
import { type Ref, rowWithKey } from '../../tenant/directory';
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
  const inIntune = [original, translated].some(({ entity }) => entity.target === 'managedDevices');
  const kind = inIntune ? 'managedDevices' : 'devices';
  const answersOf = (rule: Rule): ((row: number) => Answer) => {
    const results = evaluateAll(rule, tenant.population(rule.entity.target), tenant.now);
    return (row) => {
      if (rule.platform)
        return and(runsOn(managedDevices.fields(row), [rule.platform.family]), results.at(row)).answer;
      if (rule.entity.target === kind) return results.answerAt(row);
      const inDirectory = rowWithKey(devices, managedDevices.text('deviceKey', row) ?? '');
      return inDirectory === undefined ? 'unknown' : results.answerAt(inDirectory);
    };
  };
  const [before, after] = [answersOf(original), answersOf(translated)];
  const differences: Differences = { compared: 0, unknown: 0, devices: [] };
  for (let row = 0; row < tenant.snapshot[kind].size; row++) {
    const [a, b] = [before(row), after(row)];
    const known = a !== 'unknown' && b !== 'unknown';
    differences[known ? 'compared' : 'unknown']++;
    if (known && a !== b)
      differences.devices.push({ ...tenant.directory.refAt(kind, row), original: a, translated: b });
  }
  return differences;
}
