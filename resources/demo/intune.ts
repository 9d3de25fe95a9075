import { idOf } from './ids';

function filter(displayName: string, platform: string, rule: string): object {
  return { id: idOf(displayName), displayName, platform, rule };
}

export const FILTERS = [
  filter('Windows 11 or later', 'windows10AndLater', '(device.operatingSystemVersion -ge 10.0.22000)'),
  filter('Kiosk PCs', 'windows10AndLater', '(device.enrollmentProfileName -eq "Autopilot kiosk")'),
  filter('Enterprise edition', 'windows10AndLater', '(device.operatingSystemSKU -startsWith "Enterprise")'),
  filter('Personal iPhones', 'iOS', '(device.deviceOwnership -eq "Personal")'),
  // A value that Windows never has, and a filter that nothing uses.
  filter('64-bit PCs', 'windows10AndLater', '(device.cpuArchitecture -eq "x64")'),
  filter('Windows 10', 'windows10AndLater', '(device.osVersion -startsWith "10.0.1")'),
];

/** `to` is a group, "users" or "devices"; a leading "not " excludes it. */
function assign(
  to: string,
  { mode, filter: name, intent }: { mode?: string; filter?: string; intent?: string } = {},
): object {
  const group = to.replace(/^not /, '');
  const type =
    { users: 'allLicensedUsers', devices: 'allDevices' }[to] ?? (group === to ? 'group' : 'exclusionGroup');
  return {
    intent,
    target: {
      '@odata.type': `#microsoft.graph.${type}AssignmentTarget`,
      groupId: type.startsWith('all') ? undefined : idOf(group),
      deviceAndAppManagementAssignmentFilterId: name ? idOf(name) : null,
      deviceAndAppManagementAssignmentFilterType: mode ?? 'none',
    },
  };
}

/** The fields that could restrict a policy or app, as Graph gives them where none does. */
function unrestricted(type: string): object {
  if (type === 'win32LobApp')
    return {
      allowedArchitectures: null,
      applicableArchitectures: 'none',
      minimumSupportedWindowsRelease: null,
      rules: [],
    };
  return type.endsWith('Configuration')
    ? { deviceManagementApplicabilityRuleOsEdition: null, deviceManagementApplicabilityRuleOsVersion: null }
    : {};
}

function policy(displayName: string, type: string, ...assignments: object[]): object {
  return {
    '@odata.type': `#microsoft.graph.${type}`,
    id: idOf(displayName),
    displayName,
    ...unrestricted(type),
    assignments,
  };
}

export const INTUNE_POLICIES = [
  policy(
    'Windows compliance',
    'windows10CompliancePolicy',
    assign('devices', { mode: 'exclude', filter: 'Kiosk PCs' }),
  ),
  policy(
    'iPhone compliance',
    'iosCompliancePolicy',
    assign('users', { mode: 'include', filter: 'Personal iPhones' }),
  ),
  policy('Mac disk encryption', 'macOSEndpointProtectionConfiguration', assign('All employees')),
  policy('Update ring: pilot', 'windowsUpdateForBusinessConfiguration', assign('Pilot users')),
  policy(
    'Update ring: broad',
    'windowsUpdateForBusinessConfiguration',
    assign('users'),
    assign('not Pilot users'),
  ),
  policy(
    'Start menu',
    'windows10GeneralConfiguration',
    assign('devices', { mode: 'include', filter: 'Windows 11 or later' }),
    assign('Autopilot devices', { mode: 'exclude', filter: 'Kiosk PCs' }),
  ),
  policy(
    'Credential Guard',
    'windows10EndpointProtectionConfiguration',
    assign('devices', { mode: 'include', filter: 'Enterprise edition' }),
  ),
  {
    ...policy(
      'Ledger client',
      'win32LobApp',
      assign('Money handlers', { intent: 'required' }),
      assign('Sales', { intent: 'uninstall' }),
      assign('users', { intent: 'available' }),
    ),
    minimumSupportedWindowsRelease: 'Windows11_22H2',
  },
  policy(
    'Build tools',
    'win32LobApp',
    assign('Engineers', { intent: 'required', mode: 'include', filter: '64-bit PCs' }),
  ),
  // Users included and devices excluded, which Intune does not support.
  policy('Screen lock', 'windows10GeneralConfiguration', assign('Sales'), assign('not Autopilot devices')),
];
