/** What the sign-in itself showed of its device. The snapshot has no say in this. */
import type { Answer } from '../../rules/verdict';
import type { Incident } from './incident';

export interface DeviceShown {
  /** Whether it showed one at all. */
  isShown: Answer;
  isCompliant: Answer;
  isHybrid: Answer;
}

export function deviceShownBy({ decision }: Incident): DeviceShown {
  const { device } = decision.signIn.scenario;
  if (!device) return { isShown: 'no', isCompliant: 'no', isHybrid: 'no' };
  const { deviceId, isCompliant, trustType } = device.values ?? {};
  const answer = (value: unknown, wanted: string): Answer => {
    if (value === undefined) return 'unknown';
    return value === wanted ? 'yes' : 'no';
  };
  return {
    // A sign-in without a device is also logged as not compliant.
    isShown: deviceId || trustType || isCompliant === 'true' ? 'yes' : 'unknown',
    isCompliant: answer(isCompliant, 'true'),
    isHybrid: answer(trustType, 'ServerAd'),
  };
}
