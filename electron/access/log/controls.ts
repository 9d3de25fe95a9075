/** One vocabulary for the controls that a log names, that a policy has, and that an error code points to. */
import { fold } from '../../table/cell';
import type { Control } from '../policy/controls';
import type { CompiledPolicy } from '../policy/policy';
import { sessionControlsOf } from '../policy/session';

export type Want =
  | 'block'
  | 'mfa'
  | 'compliantDevice'
  | 'hybridDevice'
  | 'approvedApp'
  | 'protectedApp'
  | 'passwordChange'
  | 'outsideStep'
  | 'signInFrequency'
  | 'tokenProtection'
  | 'other';

export interface NamedControl {
  want: Want;
  label: string;
}

const LOGGED: [RegExp, Want, string][] = [
  [/^block$/, 'block', 'block'],
  [/^mfa$/, 'mfa', 'multifactor authentication'],
  [/^(require)?auth(entication)?strength$/, 'mfa', 'an authentication strength'],
  [/^(require)?compliantdevice$/, 'compliantDevice', 'a compliant device'],
  [/^(require)?domainjoineddevice$/, 'hybridDevice', 'a hybrid joined device'],
  [/^(require)?approvedapp(lication)?$/, 'approvedApp', 'an approved app'],
  [/^(require)?compliantapp(lication)?$/, 'protectedApp', 'an app with an app protection policy'],
  [/^(mfaandchangepassword|(require)?passwordchange)$/, 'passwordChange', 'a password change'],
  [/^(require)?riskremediation$/, 'passwordChange', 'risk remediation'],
  [/^signinfrequency$/, 'signInFrequency', 'a fresh sign-in'],
  [/^(signintokenprotection|binding)$/, 'tokenProtection', 'token protection'],
];

/** A log gives terms of use and custom controls by their own names. */
export function loggedControl(written: string, otherwise: Want): NamedControl {
  const [, want = otherwise, label = `"${written}"`] =
    LOGGED.find(([pattern]) => pattern.test(fold(written))) ?? [];
  return { want, label };
}

export function wantOf(control: Control): Want {
  switch (control.takes) {
    case 'noWay':
      return 'block';
    case 'click':
      return 'outsideStep';
    case 'secondFactor':
      if (control.isCustom) return 'outsideStep';
      return control.membersOnly ? 'passwordChange' : 'mfa';
    case 'device':
      return control.id === 'compliantDevice' ? 'compliantDevice' : 'hybridDevice';
    case 'app':
      return control.id === 'approvedApplication' ? 'approvedApp' : 'protectedApp';
    case 'boundToken':
      return 'tokenProtection';
    case 'unknown':
      return 'other';
  }
}

/** Its grant controls, and the session controls that can stop a sign-in. */
export function controlsOf({ grant, policy }: CompiledPolicy): NamedControl[] {
  const frequency = sessionControlsOf(policy).find(({ key }) => key === 'signInFrequency');
  return [
    ...[...grant.controls, ...(grant.inSession ? [grant.inSession] : [])].map((control) => ({
      want: wantOf(control),
      label: control.label,
    })),
    ...(frequency
      ? [{ want: 'signInFrequency' as const, label: `a fresh sign-in (${frequency.text})` }]
      : []),
  ];
}

/** The user can meet it there and then. */
export function isPrompt({ want }: NamedControl): boolean {
  return ['mfa', 'passwordChange', 'outsideStep', 'signInFrequency'].includes(want);
}
