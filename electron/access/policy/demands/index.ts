/** What a policy's controls ask of one sign-in. */
import type { Tenant } from '../../../tenant/tenant';
import { MANAGED_RULE } from '../../sign-in/device-states';
import type { SignIn } from '../../sign-in/sign-in';
import type { Classifier } from '../conditions/condition';
import { deviceClasses, withDeviceClass } from '../conditions/device-classes';
import { allControls, type Control, type Grant } from '../controls';
import { COMPLIANT_RULE, deviceFilterRule, HYBRID_RULE } from '../device-filter';
import { allOf, CLICK, NO_WAY, NOTHING, oneOf, outcomeOf, type Range } from '../outcome';
import { whyComplianceIsWaived } from '../service/exemptions';
import { between, type Demand, exactly, noting, prompt } from './demand';
import { app, device } from './device';
import { secondFactor } from './second-factor';
import { boundToken, CANNOT_BIND_RULE } from './token-protection';

export type { Demand };

function termsOfUse(signIn: SignIn): Demand {
  return signIn.scenario.guestType === 'b2bDirectConnectUser'
    ? exactly(NO_WAY, 'a direct connect user cannot accept terms of use', 'unsupported-control-blocks')
    : prompt(CLICK, signIn);
}

export function demandOfControl(control: Control, signIn: SignIn): Demand {
  switch (control.takes) {
    case 'noWay':
      return exactly(NO_WAY);
    case 'click':
      return termsOfUse(signIn);
    case 'secondFactor':
      return secondFactor(control, signIn);
    case 'device':
      return device(control, signIn);
    case 'app':
      return app(control, signIn);
    case 'boundToken':
      return boundToken(signIn);
    case 'unknown':
      return between(NOTHING, NO_WAY, control.reason);
  }
}

/** The range, with the notes of the parts that end the same way. */
function together(range: Range, parts: readonly Demand[]): Demand {
  const outcome = outcomeOf(range);
  const deciding = parts.filter((demand) => outcomeOf(demand) === outcome);
  const notes = [...new Set(deciding.flatMap((demand) => demand.notes))];
  if (outcome === 'unknown' && notes.length === 0)
    notes.push('The export does not say whether all controls are needed, or one.');
  return { best: range.best, worst: range.worst, notes };
}

function demandOfGrantControls({ controls, operator }: Grant, signIn: SignIn): Demand {
  if (controls.length === 0) return exactly(NOTHING);
  const demands = controls.map((control) => demandOfControl(control, signIn));
  const { best } = operator === 'and' ? allOf(demands) : oneOf(demands);
  const { worst } = operator === 'or' ? oneOf(demands) : allOf(demands);
  const demand = together({ best, worst }, demands);
  const others = demands.filter(({ isWaived }) => !isWaived);
  const sparesAnother = others.length < demands.length && others.length > 0 && oneOf(others).worst > worst;
  return sparesAnother ? noting(demand, 'enrolment-counts-as-compliant') : demand;
}

export function demandOf(grant: Grant, signIn: SignIn): Demand {
  const ofGrant = demandOfGrantControls(grant, signIn);
  if (!grant.inSession) return ofGrant;
  const both = [ofGrant, demandOfControl(grant.inSession, signIn)];
  return together(allOf(both), both);
}

/** What each of many grants asks of a sign-in. Those that are alike are worked out once. */
export function demandsOfAll(grants: readonly Grant[]): (signIn: SignIn) => Demand[] {
  const contents = grants.map((grant) => JSON.stringify(grant));
  const firstAlike = contents.map((content) => contents.indexOf(content));
  return (signIn) => {
    const demands: Demand[] = [];
    return grants.map((grant, position) => (demands[firstAlike[position]!] ??= demandOf(grant, signIn)));
  };
}

const RULES_BY_CONTROL: Record<Control['takes'], string[]> = {
  noWay: [],
  click: [],
  secondFactor: [],
  device: [COMPLIANT_RULE, HYBRID_RULE],
  app: [MANAGED_RULE],
  boundToken: [MANAGED_RULE, CANNOT_BIND_RULE],
  unknown: [],
};

/** All that some grants read of the device, as device filters. */
export function deviceRulesReadBy(grants: readonly Grant[]): string[] {
  return [...new Set(grants.flatMap(allControls).flatMap(({ takes }) => RULES_BY_CONTROL[takes]))];
}

/** All that some grants read of a sign-in, stated facts aside. */
export function demandClassifier(grants: readonly Grant[], { now }: Tenant): Classifier<SignIn> {
  const deviceRules = deviceRulesReadBy(grants).map(deviceFilterRule);
  const deviceClassOf = deviceClasses([deviceRules], now);
  return {
    classOf(signIn, start) {
      const { scenario, principal } = signIn;
      const { client, platform, guestType, methods, userAction, signInRisk } = scenario;
      const { identity, userKinds, provider } = principal;
      const who = start.and(identity).and(guestType).and(userKinds.likeliest).andAll(userKinds.kinds);
      const how = who.and(provider).andAll(methods).and(client).and(platform);
      const what = how.and(userAction).and(whyComplianceIsWaived(scenario)).and(signInRisk);
      return deviceRules.length > 0 ? withDeviceClass(what, signIn, deviceClassOf(signIn, 0)) : what;
    },
  };
}
