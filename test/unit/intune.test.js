import { expect, test } from 'vitest';
import { explainAssignments } from '../../electron/intune/explain';
import { deviceRecipient, userRecipient } from '../../electron/intune/recipient';
import { Tenant } from '../../electron/tenant/tenant';
import { page, rowsOf, tenantOf } from '../support/tenants';

const TYPES = { users: 'allLicensedUsers', devices: 'allDevices' };

/** "target [mode:filter] [intent]", where a leading ! excludes a group. */
function assignment(text) {
  const [to, ...rest] = text.split(' ');
  const [mode, filter] = rest.find((word) => word.includes(':'))?.split(':') ?? [];
  const type = TYPES[to] ?? (to.startsWith('!') ? 'exclusionGroup' : 'group');
  return {
    intent: rest.find((word) => !word.includes(':')),
    target: {
      '@odata.type': `#microsoft.graph.${type}AssignmentTarget`,
      groupId: TYPES[to] ? undefined : to.replace('!', ''),
      deviceAndAppManagementAssignmentFilterId: filter,
      deviceAndAppManagementAssignmentFilterType: mode ?? 'none',
    },
  };
}

function tenantWith(assignments, type = 'windows10CompliancePolicy') {
  const group = (id, members) => ({ id, displayName: id, groupTypes: [], members });
  const filter = (id, rule, platform = 'windows10AndLater') => ({ id, displayName: id, platform, rule });
  return tenantOf({
    users: page('users', [{ id: 'u' }]),
    devices: page('devices', [{ id: 'd', deviceId: 'entra' }]),
    managed: page('deviceManagement/managedDevices', [
      { id: 'pc', azureADDeviceId: 'entra', userId: 'u', operatingSystem: 'Windows', model: 'A' },
      {
        id: 'kiosk',
        azureADDeviceId: '00000000-0000-0000-0000-000000000000',
        userId: '',
        operatingSystem: 'Windows',
        model: 'A',
      },
    ]),
    groups: page('groups', [
      group('people', ['u']),
      group('machines', ['inner']),
      group('inner', ['d']),
      group('nobody', []),
      group('closed'),
    ]),
    filters: [
      filter('hit', 'device.model -eq "A"'),
      filter('miss', 'device.model -eq "B"'),
      filter('mac', 'device.model -eq "A"', 'macOS'),
    ],
    policy: {
      '@odata.type': `#microsoft.graph.${type}`,
      displayName: 'P',
      roleScopeTagIds: [],
      assignments: assignments?.map(assignment),
    },
  });
}

const result = (tenant, recipient) => {
  const [{ applies, intent }] = explainAssignments(tenant, recipient);
  return [applies, intent].filter(Boolean).join(' ');
};

test.each([
  [['devices'], 'yes', 'yes'],
  [['users'], 'yes', 'no'],
  [['machines'], 'yes', 'no'],
  [['nobody'], 'no', 'no'],
  [['closed'], 'unknown', 'no'],
  [[], 'no', 'no'],
  [undefined, 'unknown', 'unknown'],
  [['devices', '!machines'], 'no', 'yes'],
  [['users', '!people'], 'no', 'no'],
  [['people', '!machines'], 'yes', 'no'],
  [['devices include:hit'], 'yes', 'yes'],
  [['devices include:miss'], 'no', 'no'],
  [['devices include:mac'], 'no', 'no'],
  [['devices exclude:hit'], 'no', 'no'],
  [['devices include:deleted'], 'unknown', 'unknown'],
  [['devices include:miss', 'people include:hit'], 'yes', 'no'],
  [['devices include:miss', 'people'], 'yes', 'no'],
  [['devices', 'people exclude:hit'], 'no', 'yes'],
  [['devices include:miss', 'people exclude:miss'], 'yes', 'no'],
  [['devices exclude:miss', 'people exclude:hit'], 'no', 'yes'],
  [['users required', 'people uninstall'], 'yes required', 'no'],
  [['users required include:miss', 'people uninstall'], 'no', 'no'],
  [['users available', 'people uninstall'], 'yes uninstall', 'no'],
  [['users available', 'machines uninstall'], 'yes available', 'no'],
  [['users required', 'people available exclude:hit'], 'no', 'no'],
  [['users required', '!people required', 'users available'], 'yes available', 'no'],
])('%j reaches a laptop: %s; a userless kiosk: %s', (assignments, laptop, kiosk) => {
  const tenant = tenantWith(assignments);
  expect([0, 1].map((row) => result(tenant, deviceRecipient(tenant, row)))).toEqual([laptop, kiosk]);
});

test('a policy for another platform reaches nothing', () => {
  const tenant = tenantWith(['devices'], 'iosCompliancePolicy');
  expect(result(tenant, deviceRecipient(tenant, 0))).toBe('no');
});

test.each([
  [['people'], 'yes'],
  [['devices'], 'no'],
  [['people include:hit'], 'unknown'],
])('%j for the user alone: %s', (assignments, expected) => {
  const tenant = tenantWith(assignments);
  expect(result(tenant, userRecipient(tenant, 0))).toBe(expected);
});

test("the export script's requests for single devices fill in the enrolment profile", () => {
  const single = (id, enrollmentProfileName) => ({
    '@odata.context':
      'https://graph.microsoft.com/beta/$metadata#deviceManagement/managedDevices(id,enrollmentProfileName)/$entity',
    id,
    enrollmentProfileName,
  });
  const listed = ['a', 'b', 'c'].map((id) => ({ id, deviceName: id, enrollmentProfileName: null }));
  const { snapshot } = tenantOf({
    'enrolmentProfiles/a.json': single('a', 'Kiosk'),
    'enrolmentProfiles/b.json': single('b', null),
    'managedDevices-00001.json': page('deviceManagement/managedDevices', listed),
    'groups-00001.json': page('groups', [{ id: 'g', displayName: 'G' }]),
    'microsoft.graph.group-00001.json': page('directory/deletedItems/microsoft.graph.group', []),
  });
  expect(rowsOf(snapshot.managedDevices).map((row) => row.enrollmentProfileName)).toEqual([
    'Kiosk',
    null,
    undefined,
  ]);
  expect(snapshot.completeness).toMatchObject({ managedDevices: 'whole', groups: 'whole' });
  expect(snapshot.log.problems).toEqual([]);
});

test('a snapshot of format 1, which kept no restrictions, says that it assumes none', () => {
  const { snapshot, now } = tenantWith(['devices required'], 'win32LobApp');
  const intunePolicies = snapshot.intunePolicies.map((policy) => ({ ...policy, restrictions: undefined }));
  const tenant = new Tenant({ ...snapshot, intunePolicies }, now);
  const [{ applies, assumptions }] = explainAssignments(tenant, deviceRecipient(tenant, 0));
  expect([applies, ...assumptions.map(({ code }) => code)]).toEqual([
    'yes',
    'business-edition',
    'restrictions-not-exported',
    'enrolled-in-intune',
  ]);
});
