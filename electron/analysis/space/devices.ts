import { deviceFilterRule } from '../../access/policy/conditions/device';
import { REGISTERED_STATES } from '../../access/sign-in/device-states';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { evaluateOne } from '../../rules/evaluate/single';
import { isImpossible } from '../../rules/solve/prove';
import type { Row } from '../../table/cell';
import { partsOf } from '../audience';
import { type Claim, witnessOf } from '../reasoning/compare';
import { criteriaOf } from './masks';

export type Device = NonNullable<Scenario['device']>;

const MOST_CLASSES = 24;

/** What anyone who has a password can register. */
export const UNMANAGED = deviceFilterRule(REGISTERED_STATES[0]!.rule);

export function deviceOf(witness: Row): Device {
  return { values: witness as Device['values'], rest: 'null' };
}

/** One unmanaged device for each way in which the policies' filters can see one. */
export function unmanagedDevices(set: PolicySet): { devices: Device[]; complete: boolean } {
  const { now } = set.tenant;
  const texts = new Set(
    criteriaOf(set, 'device')
      .map(partsOf)
      .flatMap(([kind, text]) => (/^device-(in|ex)clude$/.test(kind) ? text : [])),
  );
  let complete = true;
  const classes =
    texts.size > 0
      ? [{ claims: [[UNMANAGED, 'yes']] as Claim[], witness: witnessOf([[UNMANAGED, 'yes']], now)! }]
      : [];
  for (const rule of [...texts].map(deviceFilterRule)) {
    // A filter that does not split a class adds nothing to what defines it.
    for (const whole of [...classes]) {
      const own = evaluateOne(
        rule,
        new SignIn(set.tenant, { identity: 'persona', device: deviceOf(whole.witness) }).device,
        now,
      ).answer;
      const before = whole.claims;
      for (const answer of (['no', 'yes'] as const).filter((other) => other !== own)) {
        const claims: Claim[] = [...before, [rule, answer]];
        const witness = witnessOf(claims, now);
        if (witness && classes.length === MOST_CLASSES)
          return { devices: classes.map((one) => deviceOf(one.witness)), complete: false };
        if (witness) classes.push({ claims, witness });
        else
          complete &&= isImpossible(
            claims.map(([{ root }, wanted]) => ({ condition: root.condition, answers: [wanted] })),
            now,
          );
        if (witness && own !== 'unknown') whole.claims = [...before, [rule, own]];
      }
    }
  }
  return { devices: classes.map(({ witness }) => deviceOf(witness)), complete };
}
