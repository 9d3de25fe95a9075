import { grantText } from '../../../access/explain/describe-policy';
import { LOCATION } from '../../../access/policy/conditions/location';
import { isBlock } from '../../../access/policy/controls';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { DEVICE_REGISTRATION } from '../../../tenant/catalogue';
import { isComplete } from '../../../tenant/completeness';
import { eachPolicy } from '../each';
import { TRY_IN_REPORT_ONLY } from '../finding';
import type { FindingKind } from '../kind';
import { hasKnownControl, isFullyRead } from './doubts';
import { companionsOf } from './in-use';
import { insistsOn, usesCondition } from './reach';

function targetsRegistration({ target }: CompiledPolicy): boolean {
  return target.include.some((one) =>
    one.kind === 'userAction' ? one.action === 'registerOrJoinDevices' : one.id === DEVICE_REGISTRATION,
  );
}

function dependsOnPlace(policy: CompiledPolicy): boolean {
  const { includeLocations = [], excludeLocations = [] } = policy.policy.conditions.locations ?? {};
  const isAnywhere = excludeLocations.length === 0 && includeLocations.some((one) => /^all$/i.test(one));
  return usesCondition(policy, LOCATION) && !isAnywhere;
}

const asksForMfa = (policy: CompiledPolicy): boolean =>
  insistsOn(policy, ({ takes }) => takes === 'secondFactor');

function mayGuardEverywhere(policy: CompiledPolicy): boolean {
  const { conditions, lost } = policy.policy;
  const hasLostTarget =
    !conditions.applications || lost.some((path) => path.startsWith('conditions.applications'));
  const mayTarget = targetsRegistration(policy) || hasLostTarget;
  if (!isFullyRead(policy)) return mayTarget;
  return mayTarget && !dependsOnPlace(policy) && (asksForMfa(policy) || isBlock(policy.grant));
}

export const deviceRegistration: FindingKind = {
  title: 'Registering a device does not always need MFA',
  why: 'A registered device gets long-lived tokens, so a stolen password should not be enough to add one. MFA and authentication strengths are the only controls that Microsoft supports for this action.',
  when: 'A policy on registering or joining devices depends on the location or uses another control, and no policy requires MFA for it everywhere. It needs all policies in the export.',
  bad: 'Register or join devices: require MFA, except from trusted locations',
  better: 'Register or join devices: require MFA',
  publicIds: ['ZT 21872'],
  find: eachPolicy((policy, { tenant, applicable }) => {
    if (!targetsRegistration(policy) || !hasKnownControl(policy)) return undefined;
    if (!isComplete(tenant.snapshot, 'policies')) return undefined;
    if (companionsOf(policy, applicable).some(mayGuardEverywhere)) return undefined;
    const isSupported = asksForMfa(policy) || isBlock(policy.grant);
    return {
      severity: isSupported ? 'info' : 'warning',
      message: isSupported
        ? 'It guards device registration in some locations only. In the others, no policy requires MFA to register a device.'
        : `It ${grantText(policy.grant)} to register a device, where only MFA is supported. No policy requires MFA for that everywhere.`,
      evidence: [],
      fix: `Require MFA for this action in all locations, and give new users a Temporary Access Pass. Exclude accounts that enrol devices unattended. ${TRY_IN_REPORT_ONLY}`,
    };
  }),
};
