/** Sets our verdict on each logged policy beside Microsoft's. */
import { grouped } from '../../grouped';
import { UNREGISTERED } from '../../rules/evaluate/subject';
import { type Answer, groundsOf, sentenceOf } from '../../rules/verdict';
import { fold } from '../../table/cell';
import type { Ref } from '../../tenant/directory';
import { devicesOf } from '../../tenant/ownership';
import { listed } from '../../words';
import { NOT_JUDGED, whyNotJudged } from '../log/not-judged';
import type { PolicyEntry } from '../log/record';
import { conditionsIn, logSays, microsoftSays } from '../log/verdicts';
import { takenFromSnapshot } from '../log/taken-from-snapshot';
import { conditionHolds } from '../policy/conditions/condition';
import { appliesTo, type CompiledPolicy } from '../policy/policy';
import type { PolicySet } from '../policy/policy-set';
import { scenarioFromLog } from '../sign-in/from-log';
import { SignIn } from '../sign-in/sign-in';

export type Agreement = 'agreed' | 'disagreed' | 'undecided';

export interface ReplayedPolicy {
  policy: Ref;
  /** Microsoft's word, and what it means. */
  result: string;
  logSays: string;
  microsoft: Answer;
  ours: Answer;
  agreement: Agreement;
  cause?: string;
}

export interface ReplayedSignIn {
  policies: ReplayedPolicy[];
  /** What is worth knowing about the sign-in as a whole. */
  remarks: string[];
}

const LIKELY_CHANGE: Partial<Record<string, string>> = {
  identity: "The user's groups or roles have probably changed since.",
  device: "The device's properties have probably changed since.",
  location: 'A named location has probably changed since.',
  target: 'The sign-in probably had audiences that the log does not list.',
};

export function agreementOf(microsoft: Answer, ours: Answer): Agreement {
  if (microsoft === 'unknown' || ours === 'unknown') return 'undecided';
  return microsoft === ours ? 'agreed' : 'disagreed';
}

export class Replay {
  private readonly byId: Map<string, CompiledPolicy>;
  private readonly withoutId: Map<string, CompiledPolicy>;

  constructor(readonly policies: PolicySet) {
    const all = policies.policies;
    this.byId = new Map(all.map((compiled) => [fold(compiled.policy.key), compiled]));
    const namesakes = grouped(
      all.filter(({ policy }) => !policy.id),
      ({ ref }) => fold(ref.name),
    );
    this.withoutId = new Map(
      namesakes.flatMap(([one, another]) => (another ? [] : [[fold(one.ref.name), one]])),
    );
  }

  /** A backup that drops ids is matched by name, where only one policy has that name. */
  policyFor(logged: PolicyEntry): CompiledPolicy | undefined {
    return this.byId.get(fold(logged['id'] ?? '')) ?? this.withoutId.get(fold(logged['displayName'] ?? ''));
  }

  /** One sign-in, with a cause for each verdict that is not agreed. */
  explain(row: number): ReplayedSignIn {
    const { tenant } = this.policies;
    const { signIns } = tenant.snapshot;
    const signIn = new SignIn(tenant, scenarioFromLog(tenant, row));
    const notJudged = whyNotJudged(tenant, row);
    if (notJudged) return { policies: [], remarks: [NOT_JUDGED[notJudged]] };
    const logged = signIns.cell('policies', row) as PolicyEntry[] | undefined;
    const hiddenDevice = this.hiddenDevice(signIn);

    const policies = (logged ?? []).map((entry): ReplayedPolicy => {
      const compiled = this.policyFor(entry);
      const microsoft = microsoftSays(entry);
      const verdict = compiled && appliesTo(compiled, signIn);
      const agreement = agreementOf(microsoft, verdict?.answer ?? 'unknown');
      let cause: string | undefined;
      if (!compiled) cause = 'The policy is not in the snapshot.';
      else if (verdict!.answer === 'unknown')
        cause = groundsOf(verdict!.notes).reasons[0] ?? sentenceOf(verdict!.notes[0]!);
      else if (agreement === 'undecided') cause = 'The log has no result for this policy.';
      else if (agreement === 'disagreed')
        cause = this.causeOf(compiled, entry, signIn, signIns.text('createdDateTime', row), hiddenDevice);
      const policy = compiled?.ref ?? {
        key: entry['id'] ?? '',
        name: entry['displayName'] ?? entry['id'] ?? 'Unnamed policy',
      };
      return {
        policy,
        result: entry['result'] ?? 'unknown',
        logSays: logSays(entry),
        microsoft,
        ours: verdict?.answer ?? 'unknown',
        agreement,
        cause,
      };
    });

    const failure = signIns.text('failureReason', row);
    const code = signIns.text('errorCode', row);
    const remarks = [
      code && code !== '0' && `The sign-in ended with error ${code}${failure ? `: ${failure}` : '.'}`,
      logged === undefined && 'This log has no verdict per policy. The JSON download has them.',
      logged?.length === 0 &&
        'The log lists no policies: Conditional Access was not reached, or was not evaluated.',
      hiddenDevice,
      policies.length > 0 && takenFromSnapshot(signIn),
    ];
    return { policies, remarks: remarks.filter((remark): remark is string => Boolean(remark)) };
  }

  private hiddenDevice(signIn: SignIn): string | undefined {
    const { tenant } = signIn;
    const { row: principalRow, identity } = signIn.principal;
    if (signIn.device !== UNREGISTERED || identity !== 'user' || principalRow === undefined) return undefined;
    const names = devicesOf(tenant.snapshot, principalRow).map(
      (row) => tenant.directory.refAt('devices', row).name,
    );
    return names.length > 0
      ? `The sign-in carried no device, although the user has ${listed(names, 'and', 3)}. A private window or a browser without single sign-on does that.`
      : undefined;
  }

  private causeOf(
    compiled: CompiledPolicy,
    logged: PolicyEntry,
    signIn: SignIn,
    at: string | undefined,
    hiddenDevice: string | undefined,
  ): string {
    const changed = compiled.policy.modifiedDateTime ?? compiled.policy.createdDateTime;
    if (changed && at && Date.parse(changed) > Date.parse(at))
      return `The policy changed on ${changed.slice(0, 10)}, after this sign-in.`;
    if (compiled.enforcement === 'disabled')
      return 'The policy has changed: it is off in the snapshot, and was on then.';
    if (fold(logged['result'] ?? '') === 'notenabled') return 'The policy has changed: it was off then.';

    const failedHere = compiled.conditions
      .filter((condition) => conditionHolds(condition, signIn).answer === 'no')
      .map(({ definition }) => definition.name);
    const [disputed] =
      microsoftSays(logged) === 'yes'
        ? failedHere
        : conditionsIn(logged, 'notSatisfied').map(([name]) => name);
    const aboutDevice =
      disputed === 'device' ||
      (!disputed && compiled.conditions.some(({ definition }) => definition.name === 'device'));
    if (aboutDevice && hiddenDevice) return hiddenDevice;
    return (
      (disputed && LIKELY_CHANGE[disputed]) ??
      'No cause shows in the export. The policy or the tenant may have changed since.'
    );
  }
}
