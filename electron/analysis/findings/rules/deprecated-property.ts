import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { diagnosticsOf, issueFrom } from './diagnostics';

export const deprecatedProperty: FindingKind = {
  title: 'A rule uses a deprecated property or value',
  why: 'It may stop working, or can no longer be saved.',
  when: 'Microsoft has replaced it.',
  bad: 'device.osVersion -startsWith "10.0.22631"',
  better: 'device.operatingSystemVersion -ge 10.0.22631 -and device.operatingSystemVersion -lt 10.0.22632',
  find: eachValidRule(({ rule }) => {
    const found = diagnosticsOf(rule, 'deprecated-property', 'legacy-property', 'legacy-value');
    return issueFrom(rule, found, 'info', 'Move to its replacement.');
  }),
};
