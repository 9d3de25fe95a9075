import { eachDeviceFilter } from '../each';
import type { FindingKind } from '../kind';
import { shownBy } from './filtered-policies';

export const invertedFilter: FindingKind = {
  title: 'A block hits the devices it seems meant to allow',
  why: 'In exclude mode, a negative operator cancels the exclusion: the named devices are blocked and all others, unregistered ones included, are let by.',
  when: 'A block excludes by a negative operator or reaches compliant devices only, and no other policy stops the unregistered device. It needs all policies in the export.',
  bad: 'Block, and exclude: device.extensionAttribute1 -ne "Approved"',
  better: 'Block, and exclude: device.extensionAttribute1 -eq "Approved"',
  find: eachDeviceFilter(({ policy, unregistered }, { tenant }) => {
    if (!unregistered?.isInverted) return undefined;
    return {
      severity: 'error',
      message:
        'It blocks only the devices that its filter names, and lets all others by, unregistered ones too.',
      ...shownBy(unregistered, policy, tenant),
    };
  }),
};
