import { device, filtered } from '../findings.js';
import { policyOf } from '../policies.js';

export default {
  'inverted-filter': [
    filtered('block', 'exclude', 'device.extensionAttribute1 -ne "SAW"'),
    filtered('block', 'exclude', 'device.extensionAttribute1 -eq "SAW"'),
    filtered('block', 'include', 'device.extensionAttribute1 -eq "Stolen"'),
    filtered('block', 'exclude', 'device.isCompliant -ne False'),
  ],
  'unregistered-bypass': [
    filtered('block', 'include', 'device.isCompliant -eq False'),
    filtered('block', 'include', 'device.isCompliant -ne True'),
    filtered('block', 'include', 'device.isCompliant -eq False', policyOf('compliantDevice')),
  ],
  'user-set-properties': [
    filtered('mfa', 'exclude', 'device.model -eq "Kiosk"'),
    filtered('mfa', 'exclude', 'device.model -eq "Kiosk" -and device.isCompliant -eq True'),
    filtered('mfa', 'exclude', 'device.model -eq "Kiosk"', policyOf('mfa')),
  ],
  'ne-or-ne': [
    filtered('block', 'include', 'device.trustType -ne "ServerAD" -or device.isCompliant -ne True'),
    filtered('block', 'include', 'device.trustType -ne "ServerAD" -and device.isCompliant -ne True'),
  ],
  'unreadable-attributes': [false, true, undefined].map((compliant) => ({
    devices: [device(compliant)],
    ...filtered('block', 'exclude', 'device.extensionAttribute1 -eq "SAW"'),
  })),
  'already-compliant': [
    filtered(
      'compliantDevice',
      'include',
      'device.deviceOwnership -eq "Company" -and device.isCompliant -eq True',
    ),
    filtered(
      'compliantDevice',
      'include',
      'device.deviceOwnership -eq "Company" -or device.isCompliant -eq True',
    ),
    filtered('compliantDevice', 'exclude', 'device.isCompliant -eq True'),
    filtered('mfa', 'include', 'device.isCompliant -eq True'),
  ],
  'registered-is-trusted': [
    filtered('block', 'exclude', 'device.trustType -eq "AzureAD" -or device.trustType -eq "Workplace"'),
    filtered('block', 'exclude', 'device.trustType -eq "ServerAD"'),
    filtered('block', 'exclude', 'device.trustType -eq "Workplace" -and device.isCompliant -eq True'),
    filtered('block', 'exclude', 'device.trustType -eq "Workplace"', policyOf('compliantDevice')),
  ],
};
