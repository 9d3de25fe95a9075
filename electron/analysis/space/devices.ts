import { deviceFilterRule } from '../../access/conditions/device';
import { REGISTERED_STATES } from '../../access/device-states';
import type { PolicySet } from '../../access/policy-set';
import type { Scenario } from '../../access/scenario';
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
  let classes: { claims: Claim[]; witness: Row }[] =
    texts.size > 0 ? [{ claims: [[UNMANAGED, 'yes']], witness: {} }] : [];
  for (const rule of [...texts].map(deviceFilterRule)) {
    classes = classes.flatMap((whole) => {
      const split = (['no', 'yes'] as const).flatMap((answer) => {
        const claims: Claim[] = [...whole.claims, [rule, answer]];
        const witness = witnessOf(claims, now);
        if (
          !witness &&
          !isImpossible(
            claims.map(([{ root }, wanted]) => ({ condition: root.condition, answers: [wanted] })),
            now,
          )
        )
          complete = false;
        return witness ? [{ claims, witness }] : [];
      });
      return split.length > 0 ? split : [{ ...whole, witness: witnessOf(whole.claims, now)! }];
    });
    if (classes.length > MOST_CLASSES) [classes, complete] = [classes.slice(0, MOST_CLASSES), false];
  }
  return { devices: classes.map(({ witness }) => deviceOf(witness)), complete };
}
