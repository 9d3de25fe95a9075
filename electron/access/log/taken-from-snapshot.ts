import { listed } from '../../words';
import type { SignIn } from '../sign-in/sign-in';

/** Says what the evaluation of a past sign-in takes from the snapshot, since no log has it. */
export function takenFromSnapshot({ principal, scenario: { device } }: SignIn): string | undefined {
  const taken = [
    ...(principal.row === undefined ? [] : ["the user's groups and roles"]),
    ...(device?.key === undefined
      ? []
      : [
          `the device's properties other than its compliance${device.values?.['trustType'] ? ' and join type' : ''}`,
        ]),
  ];
  const lacksCompliance = device?.values?.['deviceId'] && device.values['isCompliant'] === undefined;
  const sentences = [
    taken.length > 0 && `The snapshot supplies ${listed(taken)}, which may have differed at the time.`,
    lacksCompliance && 'It is not recorded whether the device was compliant then.',
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}
