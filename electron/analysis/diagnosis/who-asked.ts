/** Who asked for MFA: a policy, per-user MFA or security defaults. */
import { POLICY_ASKERS } from '../../access/log/ending';
import { policiesWith } from '../../access/log/record';
import { listed } from '../../words';
import type { Incident } from './incident';

export type Asker = 'policy' | 'perUser' | 'securityDefaults' | 'other';

export interface WhoAsked {
  /** Empty where it is not known. */
  askers: Asker[];
  text: string;
}

/** By Graph's requirementProvider, in lower case. */
const PROVIDERS = new Map<string, [Asker, string]>([
  ['user', ['perUser', 'per-user MFA']],
  ['securitydefaults', ['securityDefaults', 'security defaults']],
  ['request', ['other', 'the app itself']],
  ['riskbasedpolicy', ['other', 'a risk policy of ID Protection']],
  ['enforcedforcspadmins', ['other', "Microsoft's rule for partners' administrators"]],
]);

const NOT_KNOWN =
  'It is not known who asked for MFA: a policy, per-user MFA or security defaults. The record says so in the JSON download of the sign-in log.';

/** Undefined where MFA played no part. */
export function whoAsked({ logged, meaning, code }: Incident): WhoAsked | undefined {
  const record = logged?.record;
  const isAboutMfa = (meaning?.is === 'prompt' && meaning.wants.includes('mfa')) || code === 50078;
  const asking = record
    ? policiesWith(record, 'success', 'failure').filter(({ controls }) =>
        controls.some(({ want }) => want === 'mfa'),
      )
    : [];
  const providers = record?.mfaAskedBy ?? [];
  const wasNeeded = /^multi/i.test(record?.text('authenticationRequirement') ?? '');
  if (!isAboutMfa && !(code === 0 && (wasNeeded || providers.length > 0))) return undefined;

  const names = listed(
    asking.map(({ name }) => `"${name}"`),
    'and',
    3,
  );
  const byPolicy: [Asker, string] = [
    'policy',
    asking.length > 0
      ? `the ${asking.length > 1 ? 'policies' : 'policy'} ${names}`
      : 'a Conditional Access policy',
  ];
  const hasDefaults = record?.policies?.some(({ isSecurityDefaults }) => isSecurityDefaults);
  const all = [
    ...providers,
    ...(asking.length > 0 ? POLICY_ASKERS : []),
    ...(hasDefaults && providers.length === 0 ? ['securitydefaults'] : []),
  ];
  const found = [
    ...new Set(
      all.map((one) =>
        POLICY_ASKERS.includes(one)
          ? byPolicy
          : (PROVIDERS.get(one) ?? (['other', `"${one}"`] as [Asker, string])),
      ),
    ),
  ];
  if (found.length > 0)
    return {
      askers: found.map(([asker]) => asker),
      text: `MFA was asked for by ${listed(found.map(([, words]) => words))}.`,
    };
  const noPolicyApplied = record?.policies?.length && policiesWith(record, 'success', 'failure').length === 0;
  return {
    askers: [],
    text: noPolicyApplied
      ? 'No policy applied, so MFA was asked for by something else, such as per-user MFA.'
      : NOT_KNOWN,
  };
}
