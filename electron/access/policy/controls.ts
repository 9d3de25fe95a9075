/** A policy's grant controls, each with what it takes. demands/ holds them against a sign-in. */
import { fold } from '../../table/cell';
import { BUILT_IN_STRENGTHS, MULTIFACTOR_COMBINATIONS } from '../../tenant/catalogue';
import type { GrantControls } from '../../tenant/policy';
import { resolveReference } from '../../tenant/references';
import type { Policy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { COMPLIANT_RULE, HYBRID_RULE } from './device-filter';
import { sessionControlsOf } from './session';

interface SecondFactor {
  takes: 'secondFactor';
  /** The sets of methods that meet it once they have been used. Absent where the export lacks them. */
  combinations?: string[][];
  /** It allows certain keys or certificates only. */
  restricted?: boolean;
  membersOnly?: boolean;
  /** Another vendor's service answers it. */
  isCustom?: boolean;
  /** For an authentication strength. */
  strengthId?: string;
}

export type Control = {
  /** Two controls with one id ask the same, unless one is lost. */
  id: string;
  label: string;
  /** The export does not say which control it is. */
  lost?: boolean;
} & (
  | { takes: 'noWay' }
  | { takes: 'click' }
  | SecondFactor
  | { takes: 'device'; rule: string; otherwise: string; platforms: string[] }
  | { takes: 'app'; platforms: string[] }
  | { takes: 'boundToken' }
  | { takes: 'unknown'; reason: string }
);

export type Taking<T extends Control['takes']> = Extract<Control, { takes: T }>;

/** Each policy is met on its own: the controls of two are never pooled. */
export interface Grant {
  controls: Control[];
  /** Absent where the export does not say. */
  operator?: 'and' | 'or';
  /** A session control that can refuse a sign-in. It must be met whatever the operator. */
  inSession?: Control;
}

export function allControls({ controls, inSession }: Grant): Control[] {
  return inSession ? [...controls, inSession] : controls;
}

function methodSets(combinations: readonly string[]): string[][] {
  return combinations.map((combination) => combination.split(',').map((method) => fold(method.trim())));
}

/** It is asked for anew, whatever methods were used, and begins with MFA. */
function remediation(id: string, label: string): Control {
  return { id, label, takes: 'secondFactor', combinations: [], membersOnly: true };
}

const BLOCK: Control = { id: 'block', label: 'block', takes: 'noWay' };

/** In the order in which the user is prompted. Microsoft Learn: concept-conditional-access-grant. */
export const BUILT_IN_CONTROLS: readonly Control[] = [
  BLOCK,
  {
    id: 'mfa',
    label: 'multifactor authentication',
    takes: 'secondFactor',
    combinations: methodSets(MULTIFACTOR_COMBINATIONS),
  },
  {
    id: 'compliantDevice',
    label: 'a compliant device',
    takes: 'device',
    rule: COMPLIANT_RULE,
    otherwise: 'the device is not compliant',
    platforms: ['windows', 'macOS', 'iOS', 'android', 'linux'],
  },
  {
    id: 'domainJoinedDevice',
    label: 'a hybrid joined device',
    takes: 'device',
    rule: HYBRID_RULE,
    otherwise: 'the device is not hybrid joined',
    platforms: ['windows'],
  },
  { id: 'approvedApplication', label: 'an approved app', takes: 'app', platforms: ['iOS', 'android'] },
  {
    id: 'compliantApplication',
    label: 'an app with an app protection policy',
    takes: 'app',
    platforms: ['iOS', 'android', 'windows'],
  },
  remediation('passwordChange', 'a password change'),
  remediation('riskRemediation', 'risk remediation'),
  remediation('mfaAndChangePassword', 'multifactor authentication and a password change'),
];

/** The facts that state that the client is an approved app, and has an app protection policy. */
export const WITH_QUALIFYING_APP: Readonly<Record<string, boolean>> = Object.fromEntries(
  BUILT_IN_CONTROLS.filter(({ takes }) => takes === 'app').map(({ id }) => [`control:${id}`, true]),
);

export function isBlock({ controls }: Grant): boolean {
  return controls.includes(BLOCK);
}

export function strengthIdsOf({ controls }: Grant): string[] {
  return controls.flatMap((control) => (control.takes === 'secondFactor' ? (control.strengthId ?? []) : []));
}

function strength(
  written: NonNullable<GrantControls['authenticationStrength']>,
  { directory }: Tenant,
): Control {
  const given = written.id ?? written.displayName;
  const reference =
    given === undefined ? undefined : resolveReference(directory, 'authenticationStrengths', given);
  const id = reference?.id ?? '';
  const exported = directory.document('authenticationStrengths', id);
  const combinations =
    written.allowedCombinations ??
    exported?.allowedCombinations ??
    BUILT_IN_STRENGTHS.get(id)?.allowedCombinations;
  const name = written.displayName ?? reference?.ref.name;
  return {
    id: `strength:${id}`,
    label: name === undefined ? 'an authentication strength' : `the authentication strength "${name}"`,
    lost: !reference,
    takes: 'secondFactor',
    strengthId: id,
    combinations: combinations && methodSets(combinations),
    restricted: exported?.restricted || written['combinationConfigurations'] !== undefined,
  };
}

function lostControl(path: string): Control {
  const label = 'a control that the export has lost';
  return { id: path, label, lost: true, takes: 'unknown', reason: `The export has lost ${path}.` };
}

function newControl(name: string): Control {
  return { id: name, label: name, takes: 'unknown', reason: `Rulebench does not know the control ${name}.` };
}

function refusingSessionControl(policy: Policy): Control | undefined {
  const lost = policy.lost.find((path) => /^sessionControls($|\.secureSignInSession)/.test(path));
  if (lost) return lostControl(lost);
  return sessionControlsOf(policy).some(({ key }) => key === 'secureSignInSession')
    ? { id: 'tokenProtection', label: 'token protection', takes: 'boundToken' }
    : undefined;
}

export function grantOf(policy: Policy, tenant: Tenant): Grant {
  const { grantControls = {}, lost } = policy;
  const {
    builtInControls = [],
    termsOfUse = [],
    customAuthenticationFactors = [],
    authenticationStrength,
    operator,
    ...unrecognised
  } = grantControls;
  const named = builtInControls.map(fold);
  if (named.includes('block')) return { controls: [BLOCK], operator: 'or' };

  const isBuiltIn = (name: string): boolean => BUILT_IN_CONTROLS.some(({ id }) => fold(id) === fold(name));
  const controls: Control[] = [
    ...(authenticationStrength ? [strength(authenticationStrength, tenant)] : []),
    ...BUILT_IN_CONTROLS.filter(({ id }) => named.includes(fold(id))),
    ...termsOfUse.map((id): Control => ({ id: `terms:${id}`, label: 'the terms of use', takes: 'click' })),
    ...customAuthenticationFactors.map((id): Control => ({
      id: `custom:${id}`,
      label: `the custom control ${id}`,
      takes: 'secondFactor',
      combinations: [],
      isCustom: true,
    })),
    ...builtInControls.filter((name) => !isBuiltIn(name)).map(newControl),
    ...Object.keys(unrecognised).map((name) => ({ ...newControl(name), lost: true })),
    ...lost.filter((path) => path.startsWith('grantControls')).map(lostControl),
  ];
  const joined = fold(operator ?? '');
  return {
    controls,
    operator: joined === 'and' || joined === 'or' ? joined : undefined,
    inSession: refusingSessionControl(policy),
  };
}
