/** Multifactor authentication, authentication strengths, and the controls that begin with one of them. */
import { unknown } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { isExternal } from '../../sign-in/guests';
import { INBOUND_TRUST, MFA_TRUST } from '../../sign-in/missing';
import type { SignIn } from '../../sign-in/sign-in';
import type { Taking } from '../controls';
import { NO_WAY, NOTHING, SECOND_FACTOR } from '../outcome';
import { canRegisterDevice, isOfferedToVisitors } from '../service/methods';
import { between, type Demand, dependingOn, exactly, notForExternals, noting, prompt } from './demand';

type SecondFactor = Taking<'secondFactor'>;

const TRUST_NOT_KNOWN = unknown(
  "An external user's own MFA counts only if cross-tenant access settings trust it, and no export has those.",
);

const STRENGTH_IS_ACCEPTED = {
  fact: 'control:strengthWithoutEntra',
  question: 'Can a guest without an Entra account meet an authentication strength in your tenant?',
};

/** `combinations` are those of the control that this sign-in can use. */
function byMethods(
  { restricted, label, strengthId }: SecondFactor,
  combinations: string[][] | undefined,
  signIn: SignIn,
  whyNone: string,
): Demand {
  const asked = prompt(SECOND_FACTOR, signIn);
  const used = signIn.scenario.methods?.map(fold) ?? ['password'];
  if (!combinations) {
    const reason = `The export does not have the methods of ${label}. Export the authentication strengths.`;
    return used.every((method) => method === 'password')
      ? noting(asked, 'strength-beyond-password')
      : between(NOTHING, asked.worst, reason);
  }
  if (combinations.length === 0 && strengthId !== undefined) return exactly(NO_WAY, whyNone);
  const isMet = combinations.some((methods) => methods.every((method) => used.includes(method)));
  if (!isMet || signIn.principal.identity !== 'user') return asked;
  return restricted
    ? between(NOTHING, asked.worst, `${label} allows certain keys or certificates only.`)
    : exactly(NOTHING, 'the methods already used satisfy it');
}

/** What an external user faces where the tenant does not take their home tenant's word for MFA. */
function withoutTrust(control: SecondFactor, combinations: string[][] | undefined, signIn: SignIn): Demand {
  const { principal, scenario } = signIn;
  if (scenario.guestType === 'b2bDirectConnectUser')
    return exactly(NO_WAY, "the tenant does not trust this user's MFA");
  if (scenario.userAction === 'registerSecurityInformation' && principal.provider === 'federated')
    return exactly(NO_WAY, 'a guest from Google or a like provider cannot register security information');

  const whyNone = "a guest can use its methods only at home, and the tenant does not trust that tenant's MFA";
  const demand = byMethods(control, combinations?.filter(isOfferedToVisitors), signIn, whyNone);
  if (!combinations) {
    const reason = `A guest may be unable to meet ${control.label}. Export the authentication strengths.`;
    return between(demand.best, NO_WAY, reason);
  }
  const isRisky = scenario.signInRisk !== undefined && scenario.signInRisk !== 'none';
  return isRisky && demand.best === SECOND_FACTOR ? noting(demand, 'risky-guest-has-mfa') : demand;
}

function ofExternal(
  control: SecondFactor,
  combinations: string[][] | undefined,
  atHome: Demand,
  signIn: SignIn,
): Demand {
  const { provider } = signIn.principal;
  const visiting = withoutTrust(control, combinations, signIn);
  const isStrength = control.strengthId !== undefined;
  if (provider === 'entra' || provider === undefined) {
    const trust = signIn.fact(MFA_TRUST.fact) ?? signIn.fact(INBOUND_TRUST) ?? TRUST_NOT_KNOWN;
    const demand = dependingOn(trust, atHome, visiting, MFA_TRUST);
    return isStrength && !provider && demand.best < NO_WAY ? noting(demand, 'guest-from-entra') : demand;
  }
  // Only another Entra tenant can be trusted.
  if (!isStrength || visiting.best === NO_WAY) return visiting;
  const isAccepted = signIn.fact(STRENGTH_IS_ACCEPTED.fact) ?? unknown('strength-without-entra');
  const refused = exactly(NO_WAY, 'strengths are for guests from Entra tenants');
  return dependingOn(isAccepted, visiting, refused, STRENGTH_IS_ACCEPTED);
}

export function secondFactor(control: SecondFactor, signIn: SignIn): Demand {
  const { principal, scenario } = signIn;
  if (control.membersOnly) return notForExternals(signIn, prompt(SECOND_FACTOR, signIn));
  if (control.strengthId !== undefined && signIn.replacedStrengths.includes(control.strengthId))
    return exactly(NOTHING, 'the strength for registering security information takes its place');
  if (control.isCustom && scenario.guestType === 'b2bDirectConnectUser')
    return exactly(NO_WAY, 'inbound trust does not cover custom controls');

  const combinations =
    scenario.userAction === 'registerOrJoinDevices'
      ? control.combinations?.filter(canRegisterDevice)
      : control.combinations;
  const ofMember = byMethods(control, combinations, signIn, 'Windows Hello cannot register a device');
  const external = principal.isKind(isExternal);
  if (external.answer === 'no' || ofMember.best === NO_WAY) return ofMember;
  const asExternal = ofExternal(control, combinations, ofMember, signIn);
  return dependingOn(external, asExternal, ofMember, { input: 'guestType' });
}
