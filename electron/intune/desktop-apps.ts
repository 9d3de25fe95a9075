/** Which Windows devices take an installer. From Microsoft's "Windows app deployment by using Microsoft Intune". */
import { sku } from '../rules/dialects/intune-readings';
import { isAssumed } from '../rules/dialects/types';
import { assuming, NO, type Verdict, YES } from '../rules/verdict';
import type { IntunePolicy } from '../tenant/snapshot';
import { isOneOf } from './device-kinds';
import type { ManagedDevice } from './managed-device';

/** Win32 and MSI apps, Microsoft 365 Apps, the new Store apps and Edge. */
const NEEDS_DESKTOP = /^(win32|windowsMobileMSI|officeSuiteApp|winGetApp|windowsMicrosoftEdgeApp)/i;

const HOME_EDITION = /^Core/;

/** No on Windows Home, HoloLens and Surface Hub, for the apps that need more. */
export function editionTakes({ type = '' }: IntunePolicy, { kinds, fields }: ManagedDevice): Verdict {
  if (!NEEDS_DESKTOP.test(type)) return YES;
  if (isOneOf(kinds, ['holoLens', 'surfaceHub']).answer === 'yes') return NO;
  const reading = sku(fields);
  const edition = isAssumed(reading) ? reading.value : reading;
  if (typeof edition !== 'string') return assuming(YES, 'business-edition');
  return HOME_EDITION.test(edition) ? NO : YES;
}
