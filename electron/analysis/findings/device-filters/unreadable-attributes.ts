import { compileRule } from '../../../rules/compile';
import { evaluateAll } from '../../../rules/evaluate/columns';
import { counted } from '../../../words';
import { eachDeviceFilter } from '../each';
import { listOfLinks } from '../finding';
import type { FindingKind } from '../kind';
import { propertiesReadBy } from '../rules/stored-rules';

export const unreadableAttributes: FindingKind = {
  title: 'Tags that Conditional Access cannot read',
  why: 'Extension attributes count only on an Intune-managed, compliant or hybrid joined device. On any other they read as null.',
  when: 'The filter would treat some exported device differently if its tag could be read.',
  bad: 'A filter tests extensionAttribute1, and the tagged PC is only Entra joined',
  better: 'The tagged PC is also enrolled in Intune',
  find: eachDeviceFilter(({ rule }, { tenant }) => {
    if (!propertiesReadBy(rule).some((name) => name.startsWith('extensionAttribute'))) return undefined;
    const devices = tenant.population('devices');
    const asSeen = evaluateAll(rule, devices, tenant.now);
    const asTagged = evaluateAll(compileRule('ca', rule.text, { asStored: true }), devices, tenant.now);
    const differing = asSeen.yes.and(asTagged.no).or(asSeen.no.and(asTagged.yes));
    const refs = differing.rows().map((row) => tenant.directory.refAt('devices', row));
    if (refs.length === 0) return undefined;
    return {
      severity: 'warning',
      message: `Conditional Access cannot read the tag on ${counted(refs.length, 'exported device')}, and treats ${refs.length === 1 ? 'it' : 'them'} as untagged.`,
      evidence: [listOfLinks(['Not Intune-managed, compliant or hybrid joined: '], refs, 8)],
      fix: 'If the tag is meant to count on those devices, enrol them in Intune.',
    };
  }),
};
