/** A comparison sees each field that decides who gets an Intune policy. */
import { expect, test } from 'vitest';
import { diffOf } from '../../electron/analysis/impact/diff';
import { Tenant } from '../../electron/tenant/tenant';
import { intuneFiles } from '../support/intune';
import { NOW, tenantOf } from '../support/tenants';

const PC = {
  operatingSystem: 'Windows',
  osVersion: '10.0.26100.1',
  skuNumber: 48,
  processorArchitecture: 'x64',
};
const APP = {
  type: 'win32LobApp',
  allowedArchitectures: 'x64',
  minimumSupportedWindowsRelease: 'Windows11_22H2',
  rules: [],
};
const ANTIVIRUS = { platforms: 'windows10', technologies: 'mdm,microsoftSense' };
const WORK_PROFILE = { operatingSystem: 'Android', deviceType: 'androidForWork' };
const PLAY_APP = { type: 'androidManagedStoreApp' };

const side = (device, policy, assignments = ['machines required']) =>
  tenantOf(intuneFiles(device, policy, assignments));
const diff = (older, newer) => diffOf(older, newer, () => undefined);
const moves = ({ assignments }) =>
  assignments.flatMap((movement) => ['joins', 'leaves', 'unsure'].filter((way) => movement[way].count > 0));

function asFormat1({ snapshot }) {
  const intunePolicies = snapshot.intunePolicies.map((policy) => ({ ...policy, restrictions: undefined }));
  return new Tenant({ ...snapshot, intunePolicies }, NOW);
}

test.each([
  ['version', { osVersion: '10.0.19045.1' }],
  ['processor', { processorArchitecture: 'arM64' }],
  ['management', { managementAgent: 'msSense' }],
])("a change of the device's %s takes an app from it", (_, change) => {
  expect(moves(diff(side(PC, APP), side({ ...PC, ...change }, APP)))).toEqual(['leaves']);
});

test('a changed restriction is named, and moves the device', () => {
  const result = diff(side(PC, APP), side(PC, { ...APP, allowedArchitectures: 'arm64' }));
  expect(result.objects).toMatchObject([
    { details: ['Restrictions added: an arm64 processor.', 'Restrictions removed: an x64 processor.'] },
  ]);
  expect(moves(result)).toEqual(['leaves']);
});

test('a policy that Defender no longer delivers leaves its devices', () => {
  const server = { ...PC, managementAgent: 'msSense' };
  const [older, newer] = [ANTIVIRUS, { ...ANTIVIRUS, technologies: 'mdm' }].map((policy) =>
    side(server, policy, ['machines']),
  );
  expect(moves(diff(older, newer))).toEqual(['leaves']);
});

test('a change of track, or of the profile in the Entra record, is followed', () => {
  const onTrack = (text) => side(WORK_PROFILE, PLAY_APP, [text]);
  expect(moves(diff(onTrack('people required'), onTrack('people required track')))).toEqual(['leaves']);
  const enrolledAs = (name) =>
    side({ ...PC, entra: { enrollmentProfileName: name } }, APP, ['devices required include:kiosk']);
  expect(moves(diff(enrolledAs('Desk'), enrolledAs('Kiosk')))).toEqual(['joins']);
});

test('a group that is soft-deleted takes its assignment with it', () => {
  const files = intuneFiles(PC, APP, ['gone required']);
  const groups = files['groups.json'];
  const restored = { ...groups, value: groups.value.map((group) => ({ ...group, deletedDateTime: null })) };
  expect(moves(diff(tenantOf({ ...files, 'groups.json': restored }), tenantOf(files)))).toEqual(['leaves']);
});

test('a field that only the newer snapshot has is no certain change', () => {
  const forArm = side(PC, { ...APP, allowedArchitectures: 'arm64' });
  const result = diff(asFormat1(forArm), forArm);
  expect(result.objects).toEqual([]);
  expect(result.notes.join()).toContain('restrictions of 1 Intune policy or app');
  expect(moves(result)).toEqual(['unsure']);
  const managedBy = (managementAgent) => side({ ...PC, managementAgent }, APP);
  expect(moves(diff(managedBy(undefined), managedBy('msSense')))).toEqual(['unsure']);
});

test('a changed assignment is certain although the older snapshot lacks the restrictions', () => {
  expect(moves(diff(asFormat1(side(PC, APP)), side(PC, APP, ['nobody required'])))).toEqual(['leaves']);
});
