/** What has been found out about an incident, before it is put into words. */
import type { Want } from '../../access/log/controls';
import { type DeviceAccount, deviceAccountOf } from './device';
import type { Incident } from './incident';
import { isBlocking, type Suspect, suspectsOf } from './suspects';
import { type WhoAsked, whoAsked } from './who-asked';

export interface Findings {
  incident: Incident;
  /** A block comes first, since meeting the others would not help. */
  suspects: Suspect[];
  /** Those that the log names, or the only one that could have done it. Where one blocks, only the blocks. */
  deciding: Suspect[];
  /** The controls that were not met. Empty where that is not known. */
  wanted: Set<Want>;
  device?: DeviceAccount;
  mfa?: WhoAsked;
}

/** A general code, or a step that several controls can cause, does not say what was wanted. */
function wantedByCode({ meaning }: Incident): Want[] {
  const wants = meaning?.wants ?? [];
  const isGeneral = wants.length > 1 && (wants.includes('block') || meaning?.is === 'prompt');
  return isGeneral ? [] : wants;
}

export function findingsOn(incident: Incident): Findings {
  const suspects = suspectsOf(incident);
  const sure = suspects.filter((one) => one.logged ?? suspects.length === 1);
  const deciding = sure.some(isBlocking) ? sure.filter(isBlocking) : sure;
  const unmet = deciding.flatMap((one) => one.unmet.map(({ want }) => want));
  const wanted = new Set(unmet.length > 0 ? unmet : wantedByCode(incident));
  return {
    incident,
    suspects: [...new Set([...deciding, ...suspects])],
    deciding,
    wanted,
    device: deviceAccountOf(incident, deciding.length > 0 ? deciding : suspects, wanted),
    mfa: whoAsked(incident),
  };
}
