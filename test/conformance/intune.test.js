import { describe, expect, test } from 'vitest';
import { explainAssignments } from '../../electron/intune/explain';
import { deviceRecipient, userRecipient } from '../../electron/intune/recipient';
import { casesIn } from '../support/cases';
import { intuneFiles } from '../support/intune';
import { tenantOf } from '../support/tenants';

const { devices, behaviours } = casesIn('intune');

/** Without a device, the answer is for the user alone. */
function answer(device, policy, assignments) {
  const tenant = tenantOf(intuneFiles(device ?? {}, policy, assignments));
  const [account] = explainAssignments(tenant, (device ? deviceRecipient : userRecipient)(tenant, 0));
  return {
    ...account,
    summary: account.summary.map((part) => part.name ?? part).join(''),
    assumes: account.assumptions.map(({ code }) => code).filter((code) => code !== 'primary-user'),
  };
}

const without = (record, field) => ({ ...record, [field]: undefined });

/** Their absence cannot be told from their being unset. */
const OPTIONAL = ['templateReference', 'deviceManagementApplicabilityRuleDeviceMode', 'minimumMemoryInMB'];

describe.each(behaviours)('$what', ({ source, policy, cases }) => {
  test.for(cases)('%s, %j: %s', ([name, assignments, expected, words = '']) => {
    expect(source).toBeTruthy();
    expect(name === 'user' || name in devices).toBe(true);
    const { applies, intent, assumes, summary } = answer(devices[name], policy, assignments);
    expect([applies, intent, ...assumes].filter(Boolean).join(' ')).toBe(expected);
    expect(summary).toContain(words);
  });

  test('with a field removed, the answer is the same, unknown, or rests on a new assumption', () => {
    const wrong = cases.flatMap(([name, assignments]) => {
      const device = devices[name];
      const whole = answer(device, policy, assignments);
      const lesser = [
        ...Object.keys(device ?? {}).map((field) => [field, without(device, field), policy]),
        ...Object.keys(policy)
          .filter((field) => device && !OPTIONAL.includes(field))
          .map((field) => [field, device, without(policy, field)]),
      ];
      return lesser.flatMap(([field, ...parts]) => {
        const { applies, assumes } = answer(...parts, assignments);
        const isHedged = applies === 'unknown' || assumes.some((code) => !whole.assumes.includes(code));
        return applies === whole.applies || isHedged
          ? []
          : `${name}, ${assignments}, no ${field}: ${applies}`;
      });
    });
    expect(wrong).toEqual([]);
  });
});
