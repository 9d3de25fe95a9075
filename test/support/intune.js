/** A tenant of one device, its user and one Intune policy, in the words of conformance/cases/intune.yaml. */
import { page } from './tenants';

const EVERYONE = { users: 'allLicensedUsers', devices: 'allDevices' };
const FILTER_PLATFORMS = { Windows: 'windows10AndLater', iOS: 'iOS', Android: 'androidForWork' };
const typed = (type, rest) => ({ '@odata.type': type && `#microsoft.graph.${type}`, ...rest });

function assignment(text) {
  const [, not, to, intent, mode, filter, track] =
    /^(!?)(.+?)(?: (required|uninstall|available\w*))?(?: (\w+):(\w+))?( track)?$/.exec(text);
  return {
    intent,
    settings: track && { androidManagedStoreAppTrackIds: ['beta'] },
    target: typed(`${EVERYONE[to] ?? (not ? 'exclusionGroup' : 'group')}AssignmentTarget`, {
      groupId: EVERYONE[to] ? undefined : to,
      deviceAndAppManagementAssignmentFilterId: filter,
      deviceAndAppManagementAssignmentFilterType: mode ?? 'none',
    }),
  };
}

/** `entra` holds the fields of the device's Entra record. */
export function intuneFiles({ entra, ...device }, { type, ...policy }, assignments) {
  const group = (id, members, rest) => ({ id, displayName: id, groupTypes: [], members, ...rest });
  const devicePlatform = FILTER_PLATFORMS[device.operatingSystem] ?? FILTER_PLATFORMS.Windows;
  const filter = (id, rule, platform = devicePlatform) => ({ id, displayName: id, platform, rule });
  return {
    'users.json': page('users', [{ id: 'u' }]),
    'devices.json': page('devices', [{ id: 'd', deviceId: 'entra', ...entra }]),
    'managed.json': page('deviceManagement/managedDevices', [
      { id: 'm', deviceName: 'A', azureADDeviceId: 'entra', userId: 'u', managementAgent: 'mdm', ...device },
    ]),
    'groups.json': page('groups', [
      group('people', ['u']),
      group('staff', ['u']),
      group('machines', ['d']),
      group('all machines', ['machines']),
      group('nobody', []),
      group('gone', ['u', 'd'], { deletedDateTime: '2026-06-01T00:00:00Z' }),
    ]),
    'filters.json': page('deviceManagement/assignmentFilters', [
      filter('hit', 'device.deviceName -eq "A"'),
      filter('miss', 'device.deviceName -eq "B"'),
      filter('version', 'device.operatingSystemVersion -ge 10.0'),
      filter('kiosk', 'device.enrollmentProfileName -eq "Kiosk"'),
      filter('app', 'app.deviceModel -eq "A"', 'iOSMobileApplicationManagement'),
    ]),
    'intune.json': [
      typed(type, { id: 'p', displayName: 'P', assignments: assignments.map(assignment), ...policy }),
    ],
  };
}
