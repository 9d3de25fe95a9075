import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kindOfCollection } from '../../electron/importers/recognise/kinds';
import { keyMapOf } from '../../electron/importers/records/key-map';
import { fieldsReadOf } from '../../electron/tenant/coverage';
import { KINDS } from '../../electron/tenant/snapshot';

const script = readFileSync('resources/Export-Tenant.ps1', 'utf8');
const quotedIn = (name) =>
  [...new RegExp(`\\$${name} = @\\(([^]*?)\\n\\)`).exec(script)[1].matchAll(/'(.+)'/g)].map(
    (match) => match[1],
  );
const requests = [...quotedIn('requests'), /'(auditLogs.*?)'/.exec(script)[1]];

test('the script asks for every kind of object, and for nothing that cannot be imported', () => {
  const kinds = requests.map((request) => kindOfCollection(request.split('?')[0]));
  expect(new Set(kinds)).toEqual(
    new Set([...KINDS.filter((kind) => kind !== 'templates'), 'roleAssignments', 'eligibleRoleAssignments']),
  );
});

test.each([
  // These two are undocumented, and one field that Graph refuses in $select would fail the whole request.
  ['users', ['agentIdentityBlueprintId', 'identityParentId']],
  ['devices', []],
  ['managedDevices', []],
])('it selects every field that rules read on %s', (kind, exceptions) => {
  const selected = new RegExp(`^ +${kind} += "(.+)"`, 'm').exec(script)[1].split(',');
  const expanded = requests
    .filter((request) => request.startsWith(`${kind}?`))
    .map((request) => /\$expand=(\w+)/.exec(request)[1]);
  const obtained = [...selected, ...expanded].flatMap((key) => {
    const { field, inside } = keyMapOf(kind).meaningOf(key);
    return inside ? inside.fields.map(({ name }) => name) : field.name;
  });
  expect(fieldsReadOf(kind).filter((field) => !obtained.includes(field))).toEqual(exceptions);
});

test('it only reads, and the manual lists its permissions', () => {
  expect([...script.matchAll(/-Method (\w+)/g)].map((match) => match[1])).toEqual(['GET']);
  const manual = readFileSync('docs/exports.md', 'utf8');
  for (const scope of quotedIn('scopes')) {
    expect(scope).toMatch(/\.Read\./);
    expect(manual).toContain(scope);
  }
});
