/** What a policy's grant controls ask of a sign-in. Each policy is met on its own: terms are never pooled. */
import { evaluateOne } from '../../rules/evaluate/single';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import type { Note, Verdict } from '../../rules/verdict';
import { fold } from '../../table/cell';
import { BUILT_IN_STRENGTHS, MULTIFACTOR_COMBINATIONS } from '../../tenant/catalogue';
import type { GrantControls } from '../../tenant/policy';
import type { Policy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { COMPLIANT_RULE, deviceFilterRule, HYBRID_RULE, onDevice } from './conditions/device';
import { isExternal } from '../sign-in/guests';
import { INBOUND_TRUST, type SignIn } from '../sign-in/sign-in';

export const MET = 0;
export const PROMPT = 1;
export const UNMET = 2;

export type Level = typeof MET | typeof PROMPT | typeof UNMET;

/** The best and the worst that can happen. They differ where something is unknown. */
export interface Demand {
  best: Level;
  worst: Level;
  notes: readonly Note[];
  /** Why it is met or not, in a few words. */
  because?: string;
  /** The fact that would settle it. */
  fact?: string;
}

export interface Term {
  id: string;
  label: string;
  demand(signIn: SignIn): Demand;
}

export interface Grant {
  terms: Term[];
  /** Absent where the export does not say. */
  operator?: 'and' | 'or';
}

function exactly(level: Level, because?: string, ...notes: Note[]): Demand {
  return { best: level, worst: level, notes, because };
}

function between(best: Level, worst: Level, reason: Note, fact?: string): Demand {
  return { best, worst, notes: [reason], fact };
}

function prompt(signIn: SignIn): Demand {
  if (signIn.identity !== 'user') return exactly(UNMET, 'there is no person to answer a prompt');
  if (signIn.isLegacyClient) return exactly(UNMET, 'legacy authentication cannot show a prompt');
  return signIn.scenario.client ? exactly(PROMPT) : exactly(PROMPT, undefined, 'modern-client');
}

function notForExternals(signIn: SignIn, otherwise: Demand): Demand {
  const external = signIn.isKind(isExternal);
  if (external.answer === 'yes') return exactly(UNMET, 'external users cannot meet it', ...external.notes);
  return external.answer === 'no' || otherwise.best === UNMET
    ? otherwise
    : { ...otherwise, worst: UNMET, notes: [...otherwise.notes, ...external.notes] };
}

const DEFAULT_METHODS = ['password'];

function methods(
  id: string,
  label: string,
  combinations: readonly string[] | undefined,
  restricted = false,
): Term {
  const sets = combinations?.map((combination) =>
    combination.split(',').map((method) => fold(method.trim())),
  );
  const demand = (signIn: SignIn): Demand => {
    const used = signIn.scenario.methods?.map(fold) ?? DEFAULT_METHODS;
    const asked = prompt(signIn);
    if (!sets && used !== DEFAULT_METHODS)
      return between(MET, asked.worst, `The export does not have the methods of ${label}.`);
    if (signIn.identity === 'user' && sets?.some((set) => set.every((method) => used.includes(method)))) {
      return restricted
        ? between(MET, asked.worst, `${label} allows certain keys or certificates only.`)
        : exactly(MET, 'the methods already used satisfy it');
    }
    if (signIn.scenario.guestType !== 'b2bDirectConnectUser' || asked.best === UNMET) return asked;
    const trusted = signIn.fact(INBOUND_TRUST);
    if (!trusted)
      return between(
        PROMPT,
        UNMET,
        'A direct connect user can meet MFA only if cross-tenant access settings trust it, and no export has those.',
        INBOUND_TRUST,
      );
    return trusted.answer === 'yes' ? asked : exactly(UNMET, "the tenant does not trust this user's MFA");
  };
  return { id, label, demand };
}

function device(id: string, label: string, ruleText: string, lack: string): Term {
  const demand = (signIn: SignIn): Demand => {
    const { answer, notes }: Verdict =
      signIn.fact(`control:${id}`) ??
      onDevice(signIn, (subject) => evaluateOne(deviceFilterRule(ruleText), subject, signIn.tenant.now));
    if (answer === 'unknown')
      return {
        best: MET,
        worst: UNMET,
        notes,
        fact: signIn.claimsAccepted.answer === 'unknown' ? INBOUND_TRUST : `control:${id}`,
      };
    if (answer === 'yes')
      return signIn.scenario.client ? exactly(MET) : exactly(MET, undefined, 'modern-client');
    return exactly(UNMET, signIn.device === UNREGISTERED ? 'the sign-in carries no device' : lack);
  };
  return { id, label, demand };
}

function app(id: string, label: string, platforms: readonly string[]): Term {
  const demand = (signIn: SignIn): Demand => {
    const { platform } = signIn.scenario;
    if (signIn.identity !== 'user' || signIn.isLegacyClient)
      return exactly(UNMET, 'this kind of client cannot meet it');
    if (platform && !platforms.includes(platform)) return exactly(UNMET, 'it cannot be met on this platform');
    const stated = signIn.fact(`control:${id}`);
    if (stated)
      return notForExternals(
        signIn,
        stated.answer === 'yes' ? exactly(MET) : exactly(UNMET, 'the app does not qualify'),
      );
    return notForExternals(
      signIn,
      between(MET, UNMET, `It is not given whether the client app counts as ${label}.`, `control:${id}`),
    );
  };
  return { id, label, demand };
}

function remediation(id: string, label: string): Term {
  return { id, label, demand: (signIn) => notForExternals(signIn, prompt(signIn)) };
}

export const BLOCK: Term = { id: 'block', label: 'block', demand: () => exactly(UNMET) };

/** In the order in which the user is prompted. */
export const BUILT_IN_TERMS: readonly Term[] = [
  BLOCK,
  methods('mfa', 'multifactor authentication', MULTIFACTOR_COMBINATIONS),
  device('compliantDevice', 'a compliant device', COMPLIANT_RULE, 'the device is not compliant'),
  device('domainJoinedDevice', 'a hybrid joined device', HYBRID_RULE, 'the device is not hybrid joined'),
  app('approvedApplication', 'an approved app', ['iOS', 'android']),
  app('compliantApplication', 'an app with an app protection policy', ['iOS', 'android', 'windows']),
  remediation('passwordChange', 'a password change'),
  remediation('riskRemediation', 'risk remediation'),
  remediation('mfaAndChangePassword', 'multifactor authentication and a password change'),
];

function unreadable(id: string, reason: string): Term {
  return { id, label: id, demand: () => between(MET, UNMET, reason) };
}

function strength(
  {
    id = '',
    displayName,
    allowedCombinations,
    combinationConfigurations,
  }: NonNullable<GrantControls['authenticationStrength']>,
  tenant: Tenant,
): Term {
  const exported = tenant.directory.document('authenticationStrengths', id);
  const combinations =
    allowedCombinations ?? exported?.allowedCombinations ?? BUILT_IN_STRENGTHS.get(id)?.allowedCombinations;
  const name = displayName ?? tenant.directory.ref('authenticationStrengths', id).name;
  return methods(
    `strength:${id}`,
    `the authentication strength "${name}"`,
    combinations,
    exported?.restricted || combinationConfigurations !== undefined,
  );
}

export function grantOf({ grantControls = {}, lost }: Policy, tenant: Tenant): Grant {
  const {
    builtInControls = [],
    termsOfUse = [],
    customAuthenticationFactors = [],
    authenticationStrength,
    operator,
    ...rest
  } = grantControls;
  const named = builtInControls.map(fold);
  if (named.includes('block')) return { terms: [BLOCK], operator: 'or' };
  const terms = [
    ...(authenticationStrength ? [strength(authenticationStrength, tenant)] : []),
    ...BUILT_IN_TERMS.filter(({ id }) => named.includes(fold(id))),
    ...termsOfUse.map((id) => ({ id: `terms:${id}`, label: 'the terms of use', demand: prompt })),
    ...customAuthenticationFactors.map((id) => ({
      id: `custom:${id}`,
      label: `the custom control ${id}`,
      demand: prompt,
    })),
    ...[
      ...builtInControls.filter((name) => !BUILT_IN_TERMS.some(({ id }) => fold(id) === fold(name))),
      ...Object.keys(rest),
    ].map((name) => unreadable(name, `Rulebench does not know the control ${name}.`)),
    ...lost
      .filter((path) => path.startsWith('grantControls'))
      .map((path) => unreadable(path, `The export has lost ${path}.`)),
  ];
  const joined = fold(operator ?? '');
  return { terms, operator: joined === 'and' || joined === 'or' ? joined : undefined };
}

export function demandOf({ terms, operator }: Grant, signIn: SignIn): Demand {
  if (terms.length === 0) return exactly(MET);
  const demands = terms.map((term) => term.demand(signIn));
  const best = (operator === 'and' ? Math.max : Math.min)(...demands.map((demand) => demand.best)) as Level;
  const worst = (operator === 'or' ? Math.min : Math.max)(...demands.map((demand) => demand.worst)) as Level;
  const deciding = demands.filter((demand) =>
    best === worst ? demand.best === best && demand.worst === best : demand.best !== demand.worst,
  );
  const notes = [...new Set(deciding.flatMap((demand) => demand.notes))];
  return {
    best,
    worst,
    notes:
      best !== worst && notes.length === 0
        ? ['The export does not say whether all controls are needed, or one.']
        : notes,
  };
}
