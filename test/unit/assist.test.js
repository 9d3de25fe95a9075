import { expect, test } from 'vitest';
import { complete, hover } from '../../electron/rules/assist';
import { DIALECTS } from '../../electron/rules/dialects';
import { occurringIn } from '../../electron/workbench/browse/occurring';
import { page, tenantOf } from '../support/tenants';

const occurring = occurringIn(
  tenantOf({
    users: page(
      'users',
      ['Rome', "L'Aquila", "L'Aquila"].map((city, id) => ({ id, city, otherMails: ['a@x'] })),
    ),
  }),
);

/** The cursor is at the bar. */
function at(dialect, marked) {
  const text = marked.replace('|', '');
  const { start, end, suggestions } = complete(DIALECTS[dialect], text, marked.indexOf('|'), occurring);
  return { replaced: text.slice(start, end), labels: suggestions.map(({ label }) => label) };
}

test.each([
  ['ca', 'device.trustType |', '', ['-eq', '-ne']],
  ['group', 'user.otherMails -a|', '-a', ['-any', '-all']],
  ['group', 'user.city -eq |', '', ['"L\'\'Aquila"', '"Rome"', 'null']],
  ['group', 'user.city -in ["x", "ro|"]', '"ro"', ['"Rome"', 'null']],
  ['group', 'user.otherMails -any (|', '', ['_']],
  ['group', 'user.otherMails -any (_ -eq |', '', ['"a@x"', 'null']],
  ['intune', 'device.deviceOwnership -eq |', '', ['"Corporate"', '"Personal"', '"Unknown"', 'null']],
  ['intune', '(device.model -eq "A") |', '', ['and', 'or']],
])('%s: %s', (dialect, marked, replaced, labels) => {
  expect(at(dialect, marked)).toEqual({ replaced, labels });
});

test('a rule about users is offered no device properties', () => {
  const { labels, replaced } = at('group', '(user.otherMails -any (_ -eq "a")) -and user.de|');
  expect([replaced, labels.includes('user.department'), labels.includes('device.deviceId')]).toEqual([
    'user.de',
    true,
    false,
  ]);
});

test('hover explains properties and operators', () => {
  const text = 'device.trustType -ne "AzureAD"';
  expect(hover(DIALECTS.ca, text, 3).lines).toContain('Values: AzureAD, ServerAD, Workplace');
  expect(hover(DIALECTS.ca, text, 18)).toMatchObject({ start: 17, end: 20, title: '-ne: does not equal' });
});
