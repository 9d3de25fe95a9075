/** What grant controls ask of one sign-in. */
import { evaluateOne } from '../../rules/evaluate/single';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import type { Note } from '../../rules/verdict';
import { fold } from '../../table/cell';
import type { Tenant } from '../../tenant/tenant';
import { isExternal } from '../sign-in/guests';
import { INBOUND_TRUST, type SignIn } from '../sign-in/sign-in';
import type { Classifier } from './conditions/condition';
import { deviceClasses } from './conditions/device-classes';
import type { Control, Grant, SecondFactor } from './controls';
import { COMPLIANT_RULE, deviceFilterRule, HYBRID_RULE, onDevice } from './device-filter';
import {
  allOf,
  CLICK,
  type Effort,
  NO_WAY,
  NOTHING,
  oneOf,
  outcomeOf,
  type Range,
  SECOND_FACTOR,
} from './outcome';

export interface Demand extends Range {
  notes: readonly Note[];
  /** Why it is met or not, in a few words. */
  because?: string;
  /** The fact that would settle it. */
  fact?: string;
}

type Taking<T extends Control['takes']> = Extract<Control, { takes: T }>;

function exactly(effort: Effort, because?: string, ...notes: Note[]): Demand {
  return { best: effort, worst: effort, notes, because };
}

function between(best: Effort, worst: Effort, reason: Note, fact?: string): Demand {
  return { best, worst, notes: [reason], fact };
}

function onModernClient(effort: Effort, { scenario }: SignIn): Demand {
  return scenario.client ? exactly(effort) : exactly(effort, undefined, 'modern-client');
}

function prompt(effort: Effort, signIn: SignIn): Demand {
  if (signIn.principal.identity !== 'user') return exactly(NO_WAY, 'there is no person to answer a prompt');
  if (signIn.isLegacyClient) return exactly(NO_WAY, 'legacy authentication cannot show a prompt');
  return onModernClient(effort, signIn);
}

function notForExternals({ principal }: SignIn, otherwise: Demand): Demand {
  const external = principal.isKind(isExternal);
  if (external.answer === 'yes') return exactly(NO_WAY, 'external users cannot meet it', ...external.notes);
  if (external.answer === 'no' || otherwise.best === NO_WAY) return otherwise;
  return { ...otherwise, worst: NO_WAY, notes: [...otherwise.notes, ...external.notes] };
}

function secondFactorPrompt(signIn: SignIn): Demand {
  const asked = prompt(SECOND_FACTOR, signIn);
  if (signIn.scenario.guestType !== 'b2bDirectConnectUser' || asked.best === NO_WAY) return asked;
  const trusted = signIn.fact(INBOUND_TRUST);
  if (trusted)
    return trusted.answer === 'yes' ? asked : exactly(NO_WAY, "the tenant does not trust this user's MFA");
  const reason =
    'A direct connect user can meet MFA only if cross-tenant access settings trust it, and no export has those.';
  return between(SECOND_FACTOR, NO_WAY, reason, INBOUND_TRUST);
}

function secondFactor(
  { combinations, restricted, membersOnly }: SecondFactor,
  label: string,
  signIn: SignIn,
): Demand {
  const asked = secondFactorPrompt(signIn);
  if (membersOnly) return notForExternals(signIn, asked);
  const used = signIn.scenario.methods?.map(fold) ?? ['password'];
  if (!combinations) {
    return used.every((method) => method === 'password')
      ? { ...asked, notes: [...asked.notes, 'strength-beyond-password'] }
      : between(NOTHING, asked.worst, `The export does not have the methods of ${label}.`);
  }
  const isMet = combinations.some((methods) => methods.every((method) => used.includes(method)));
  if (!isMet || signIn.principal.identity !== 'user') return asked;
  return restricted
    ? between(NOTHING, asked.worst, `${label} allows certain keys or certificates only.`)
    : exactly(NOTHING, 'the methods already used satisfy it');
}

function device({ id, rule, otherwise }: Taking<'device'>, signIn: SignIn): Demand {
  const fact = `control:${id}`;
  const { answer, notes } =
    signIn.fact(fact) ??
    onDevice(signIn, (subject) => evaluateOne(deviceFilterRule(rule), subject, signIn.tenant.now));
  if (answer === 'yes') return onModernClient(NOTHING, signIn);
  if (answer === 'no')
    return exactly(NO_WAY, signIn.device === UNREGISTERED ? 'the sign-in carries no device' : otherwise);
  return {
    best: NOTHING,
    worst: NO_WAY,
    notes,
    fact: signIn.claimsAccepted.answer === 'unknown' ? INBOUND_TRUST : fact,
  };
}

function app({ id, label, platforms }: Taking<'app'>, signIn: SignIn): Demand {
  const { platform } = signIn.scenario;
  if (signIn.principal.identity !== 'user' || signIn.isLegacyClient)
    return exactly(NO_WAY, 'this kind of client cannot meet it');
  if (platform && !platforms.includes(platform)) return exactly(NO_WAY, 'it cannot be met on this platform');
  const fact = `control:${id}`;
  const demands = {
    yes: exactly(NOTHING),
    no: exactly(NO_WAY, 'the app does not qualify'),
    unknown: between(NOTHING, NO_WAY, `No export says whether the client app is ${label}.`, fact),
  };
  return notForExternals(signIn, demands[signIn.fact(fact)?.answer ?? 'unknown']);
}

export function demandOfControl(control: Control, signIn: SignIn): Demand {
  switch (control.takes) {
    case 'noWay':
      return exactly(NO_WAY);
    case 'click':
      return prompt(CLICK, signIn);
    case 'secondFactor':
      return secondFactor(control, control.label, signIn);
    case 'device':
      return device(control, signIn);
    case 'app':
      return app(control, signIn);
    case 'unknown':
      return between(NOTHING, NO_WAY, control.reason);
  }
}

export function demandOf({ controls, operator }: Grant, signIn: SignIn): Demand {
  if (controls.length === 0) return exactly(NOTHING);
  const demands = controls.map((control) => demandOfControl(control, signIn));
  const { best } = operator === 'and' ? allOf(demands) : oneOf(demands);
  const { worst } = operator === 'or' ? oneOf(demands) : allOf(demands);
  const outcome = outcomeOf({ best, worst });
  const deciding = demands.filter((demand) => outcomeOf(demand) === outcome);
  const notes = [...new Set(deciding.flatMap((demand) => demand.notes))];
  if (outcome === 'unknown' && notes.length === 0)
    notes.push('The export does not say whether all controls are needed, or one.');
  return { best, worst, notes };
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

/** All that the functions above read of a sign-in, stated facts aside. */
export function demandClassifier({ now }: Tenant): Classifier<SignIn> {
  const deviceClassOf = deviceClasses([[COMPLIANT_RULE, HYBRID_RULE].map(deviceFilterRule)], now);
  return {
    classOf(signIn, start) {
      const { client, platform, guestType, methods } = signIn.scenario;
      const { identity, userKinds } = signIn.principal;
      const who = start.and(identity).and(guestType).and(userKinds.likeliest).andAll(userKinds.kinds);
      return who.andAll(methods).and(client).and(platform).andNumber(deviceClassOf(signIn, 0));
    },
  };
}
