import type { CompiledPolicy } from '../../../access/policy/policy';
import { sessionControlsOf } from '../../../access/policy/session';
import { EXCHANGE, SHAREPOINT, TEAMS } from '../../../tenant/catalogue';
import { isComplete } from '../../../tenant/completeness';
import { listed } from '../../../words';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { companionsOf } from '../policies/in-use';
import { targetsApp } from '../policies/reach';

const SERVICES = [TEAMS, EXCHANGE, SHAREPOINT];

const hoursOf = ({ policy }: CompiledPolicy): number | undefined =>
  sessionControlsOf(policy).find(({ key }) => key === 'signInFrequency')?.rank;

export const teamsFrequency: FindingKind = {
  title: 'Sign-in frequency differs among the services of Teams',
  why: 'Teams needs Exchange Online and SharePoint Online. When their sessions end at different times, people are prompted unexpectedly, or its calendar and files stop loading.',
  when: 'A policy sets a sign-in frequency for some of the three, and no policy sets the same or a shorter one for the rest. It needs all policies in the export.',
  bad: 'Sign-in frequency of 4 hours: Exchange Online',
  better: 'Sign-in frequency of 4 hours: Office 365',
  find: eachPolicy((policy, { tenant, applicable }) => {
    const hours = hoursOf(policy);
    if (hours === undefined || !isComplete(tenant.snapshot, 'policies')) return undefined;
    const asStrict = companionsOf(policy, applicable).filter(
      (other) =>
        (hoursOf(other) ?? Infinity) <= hours ||
        other.policy.lost.some((path) => path.startsWith('sessionControls')),
    );
    const covered = SERVICES.filter((app) => targetsApp(policy, app, tenant) === 'yes');
    const left = SERVICES.filter((app) => asStrict.every((other) => targetsApp(other, app, tenant) === 'no'));
    if (covered.length === 0 || left.length === 0) return undefined;
    const names = (apps: string[]): string => listed(apps.map((app) => tenant.directory.app(app).name));
    return {
      severity: 'info',
      message: `It sets a sign-in frequency for ${names(covered)}, but not for ${names(left)}. Teams needs all three, so people may be prompted at odd times.`,
      evidence: [],
      fix: 'Set one frequency for all three, in a policy without grant controls. Leave out the accounts of Teams rooms and phones, which cannot answer a prompt.',
    };
  }),
};
