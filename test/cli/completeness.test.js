import { expect } from 'vitest';
import { page } from '../support/graph';
import { groupOf, userOf } from '../support/policies';
import { test } from '../support/scratch-test';

test('import, members and eval say what a saved snapshot lacks', ({ scratch }) => {
  const rule = 'user.userType -eq "Member"';
  scratch.write('in/users.json', page('users', [userOf(1)], { '@odata.nextLink': 'next' }));
  scratch.write('in/groups.json', page('groups', [groupOf(50, rule), groupOf(51, [1])]));
  scratch.write('in/devices.json', []);
  expect(scratch.json('import', 'in', '--name', 'S').completeness).toMatchObject({
    users: 'cutShort',
    groups: 'whole',
    devices: 'empty',
    policies: 'notExported',
  });
  expect(scratch.run('import', 'in').stdout).toContain('Cut short: users.');

  const note = 'Some users are missing from the export.';
  const evaluate = (text) => ['eval', '--from', 'S', '--dialect', 'group', '--rule', text];
  expect(scratch.json('members', '--from', 'S')).toMatchObject({ complete: false, notes: [note] });
  expect(scratch.json('members', '--from', 'S', '--group', 'Group 51')).toMatchObject({
    complete: true,
    notes: [],
  });
  expect(scratch.json(...evaluate(rule))).toMatchObject({ complete: false, notes: [{ reasons: [note] }] });
  expect(scratch.json(...evaluate('device.deviceModel -eq "A"'))).toMatchObject({ complete: true, total: 0 });
  expect(scratch.run('members', '--from', 'S').stdout).toContain(note);
  expect(scratch.run(...evaluate(rule)).stdout).toContain(note);
});
