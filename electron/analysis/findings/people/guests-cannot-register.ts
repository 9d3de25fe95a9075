import { conditionHolds } from '../../../access/policy/conditions/condition';
import { demandOf } from '../../../access/policy/demands';
import { NO_WAY } from '../../../access/policy/outcome';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { ELSEWHERE, OTHER_APP, type Scenario } from '../../../access/sign-in/scenario';
import { SignIn } from '../../../access/sign-in/sign-in';
import { type Answer, every } from '../../../rules/verdict';
import { SHAREPOINT } from '../../../tenant/catalogue';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { companionsOf } from '../policies/in-use';
import { insistsOn } from '../policies/reach';

const GUEST: Scenario = {
  identity: 'persona',
  guestType: 'b2bCollaborationGuest',
  client: 'browser',
  platform: 'windows',
  location: ELSEWHERE,
};
const REGISTERING: Scenario = { ...GUEST, userAction: 'registerSecurityInformation' };

/** A policy that excludes one of the pages that registration goes through may well let it by. */
const REGISTRATION_PAGES = [
  '0000000c-0000-0000-c000-000000000000', // Microsoft App Access Panel
  '19db86c3-b2b9-44cc-b339-36da233a3be2', // My Signins
];

function appliesIfOn({ conditions }: CompiledPolicy, signIn: SignIn): Answer {
  return every(conditions.map((one) => conditionHolds(one, signIn))).answer;
}

export const guestsCannotRegister: FindingKind = {
  title: 'Guests must use MFA, and cannot register for it',
  why: "Unless you trust the MFA of a guest's home tenant, the guest must register a method in yours. A block on all resources but a few also covers that registration.",
  when: 'A policy stops a guest from registering security information, and another requires MFA of that guest for an app that the first leaves open.',
  bad: 'Block: guests, all resources except Office 365\nRequire MFA: guests, all resources',
  better: 'Block: guests, the apps that they must not use\nRequire MFA: guests, all resources',
  find: eachPolicy((policy, { tenant, applicable }) => {
    const registering = new SignIn(tenant, REGISTERING);
    if (demandOf(policy.grant, registering).best !== NO_WAY || appliesIfOn(policy, registering) !== 'yes')
      return undefined;
    const excluded = policy.target.exclude.flatMap((one) => (one.kind === 'app' ? one.id : []));
    if (excluded.some((app) => REGISTRATION_PAGES.includes(app))) return undefined;
    const leftOpen = [SHAREPOINT, OTHER_APP, ...excluded]
      .map((app) => new SignIn(tenant, { ...GUEST, apps: [app] }))
      .filter((signIn) => appliesIfOn(policy, signIn) === 'no');
    const mfa = companionsOf(policy, applicable).find(
      (other) =>
        policy.enforcement !== 'unknown' &&
        other.enforcement !== 'unknown' &&
        insistsOn(other, ({ takes }) => takes === 'secondFactor') &&
        leftOpen.some((signIn) => appliesIfOn(other, signIn) === 'yes'),
    );
    if (!mfa) return undefined;
    return {
      severity: 'warning',
      message:
        "It stops guests from registering for MFA, which another policy requires of them. A new guest gets in only if you trust their home tenant's MFA.",
      evidence: [[mfa.ref, ' requires MFA of guests. No export shows the cross-tenant trust settings.']],
      fix: "Test it with a new guest. If they are stopped, trust your partners' MFA in the cross-tenant access settings, or exclude a new guest from this policy until they have registered. Keep requiring MFA.",
      witness: { scenario: REGISTERING },
    };
  }),
};
