import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../electron/importers';
import { isoDate } from '../../electron/importers/records/dates';
import { compileRule } from '../../electron/rules/compile';
import { evaluateAll } from '../../electron/rules/evaluate/columns';
import { csv, csvFiles, graphFiles, sdkFiles, USER_ROWS, USERS, utf16 } from '../support/small-tenant';
import { bytesOf, guid, imported, NOW, page, problemsOf, rowsOf, tenantOf } from '../support/tenants';

const usersOf = (content, answers) =>
  rowsOf(imported({ u: content }, answers).snapshot.users).map(({ source, ...row }) => (source, row));
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, new Uint8Array(bytesOf(content))]),
    ),
  );

describe.each([
  ['Graph JSON', graphFiles],
  ['SDK JSON', sdkFiles],
  ['CSV', csvFiles],
  ['a zip of CSV', () => ({ 'all.zip': zip(csvFiles()) })],
])('the same tenant as %s', (_, files) => {
  test.each([
    ['group', 'user.department -eq "sales, emea" -and user.physicalDeliveryOfficeName -eq "HQ"', 'yes no'],
    ['group', 'user.department -eq null -and user.accountEnabled -eq false', 'no yes'],
    [
      'group',
      'user.employeeHireDate -eq 2021-08-19T13:25:31Z -or user.employeeHireDate -eq 2024-03-04',
      'yes yes',
    ],
    ['group', 'user.otherMails -any (_ -endsWith "home.example")', 'yes no'],
    ['group', 'user.city -eq null', 'unknown unknown'],
    [
      'group',
      'device.deviceTrustType -eq "ServerAD" -and device.deviceOSVersion -startsWith "10.0.2"',
      'yes no',
    ],
    ['ca', 'device.trustType -eq "Workplace" -and device.isCompliant -eq False', 'no yes'],
    ['ca', 'device.systemLabels -contains "MultiUser"', 'yes no'],
    [
      'intune',
      'device.deviceOwnership -eq "Corporate" and device.deviceTrustType -eq "Hybrid Azure AD joined"',
      'yes no',
    ],
    ['intune', 'device.operatingSystemSKU -eq "ProfessionalEducation"', 'yes no'],
    ['intune', 'device.cpuArchitecture -eq "x64" and device.operatingSystemVersion -ge 14.2', 'no yes'],
  ])('%s: %s', (dialect, text, expected) => {
    const rule = compileRule(dialect, text);
    const result = evaluateAll(rule, tenantOf(files()).population(rule.entity.target), NOW);
    expect([result.size, `${result.answerAt(0)} ${result.answerAt(1)}`]).toEqual([2, expected]);
  });

  test('imports cleanly, and joins Intune to Entra by device id', () => {
    const { snapshot, questions } = imported(files());
    expect([problemsOf(snapshot), questions]).toEqual([[], []]);
    expect(rowsOf(snapshot.managedDevices).map((row) => row.deviceKey)).toEqual([guid(11), undefined]);
  });
});

function xlsx(rows) {
  const escape = (text) => text.replace(/[&<]/g, (character) => (character === '&' ? '&amp;' : '&lt;'));
  const serials = { '8/19/2021 1:25:31 PM': 44427.55938657407, '3/4/2024 12:00:00 AM': 45355 };
  const cell = (text, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (text in serials) return `<c ${at} s="1"><v>${serials[text]}</v></c>`;
    if (/^(True|False)$/.test(text)) return `<c ${at} t="b"><v>${Number(text === 'True')}</v></c>`;
    return text && `<c ${at} t="s"><v>${rows.flat().indexOf(text)}</v></c>`;
  };
  return zip({
    'xl/workbook.xml': '<workbook/>',
    'xl/sharedStrings.xml': `<sst>${rows
      .flat()
      .map((text) => `<si><t xml:space="preserve">${escape(text)}</t></si>`)
      .join('')}</sst>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((text, column) => cell(text, column, row)).join('')}</row>`).join('')}</sheetData></worksheet>`,
  });
}

const [HEADER, ...BODY] = USER_ROWS;
const withDates = (first, second) => csv([HEADER, BODY[0].with(-1, first), BODY[1].with(-1, second)]);
const json = JSON.stringify(page('users', USERS), null, 2);

test.each([
  ['UTF-8 with a mark', `\ufeff${csv(USER_ROWS)}`],
  ['UTF-16 with tabs', utf16(csv(USER_ROWS, '\t'))],
  ['UTF-16 big-endian', utf16(json).swap16()],
  ['UTF-16 without a mark', Buffer.from(json, 'utf16le')],
  ['Windows-1252', Buffer.from(csv(USER_ROWS), 'latin1')],
  ['semicolons and a sep line', `sep=;\r\n${csv(USER_ROWS, ';')}`],
  [
    'a title, empty rows and a footer',
    csv(
      [['Users of Corp, March'], [], HEADER, BODY[0], ['', '', ''], BODY[1], ['2 rows'], ['Total', '', '2']],
      ';',
    ),
  ],
  [
    'spaced upper-case headers',
    csv([HEADER.map((name) => ` ${name.replace(/[A-Z]/g, ' $&').toUpperCase()} `), ...BODY]),
  ],
  ['a repeated header', csv([HEADER, BODY[0], HEADER, BODY[1]])],
  ['old Mac line ends', csv(USER_ROWS).replaceAll('\n', '')],
  [
    'German Excel',
    withDates('19.08.2021 13:25:31', '04.03.2024').replace('True', 'WAHR').replace('False', 'FALSCH'),
  ],
  ['day first', withDates('19/08/2021 13:25:31', '04/03/2024')],
  ['month names', withDates('19-Aug-21 13:25:31', 'March 4, 2024')],
  ['a workbook', xlsx(USER_ROWS)],
  ['a bare array', USERS],
  ['JSON Lines', USERS.map((user) => JSON.stringify(user)).join('\r\n')],
  ['appended documents', USERS.map((user) => JSON.stringify(user, null, 2)).join('\n')],
  ['a comment and a trailing comma', `// mine\n${json.replace(/\n}$/, ',\n}')}`],
  ['gzip', gzipSync(strToU8(json))],
])('%s changes nothing', (_, content) => {
  expect(usersOf(content)).toEqual(
    USERS.map((user) => ({
      ...user,
      accountEnabled: String(user.accountEnabled),
      otherMails: user.otherMails,
    })),
  );
});

test.each([
  ['/Date(1613679244000)/', '2021-02-18T20:14:04Z'],
  ['2022-03-30T16:52:21.7062186+02:00', '2022-03-30T14:52:21.706Z'],
  ['2026/8/5 2:18 pm', '2026-08-05T14:18:00Z'],
  ['0001-01-01T00:00:00Z', null],
  ['31/02/2024', undefined],
  ['soon', undefined],
])('the date %s', (text, expected) => {
  expect(isoDate(text)).toBe(expected);
});

test('an ambiguous date column is unknown, with a message, until the order is given', () => {
  const content = withDates('1/2/2021', '3/4/2024');
  const { snapshot, questions } = imported({ u: content });
  expect(problemsOf(snapshot)[0]).toMatch(/employeeHireDate are ambiguous: "1\/2\/2021"/);
  expect(questions).toMatchObject([{ kind: 'dateOrder' }]);
  expect(snapshot.users.cell('employeeHireDate', 0)).toBeUndefined();
  expect(usersOf(content, { '*': { dateOrder: 'dayFirst' } })[0].employeeHireDate).toBe(
    '2021-02-01T00:00:00Z',
  );
});

test('what PowerShell or Excel lost is unknown, not a value', () => {
  const rows = [
    ['#TYPE Microsoft.Graph.PowerShell.Models.MicrosoftGraphUser'],
    [
      'Id',
      'UserPrincipalName',
      'City',
      'Department',
      'OtherMails',
      'EmployeeId',
      'OnPremisesExtensionAttributes',
    ],
    ['1', 'a@x', '', 'HR', 'System.String[]', '1.23457E+11', '@{ExtensionAttribute1=A}'],
    [
      '2',
      'b@x',
      '',
      '',
      'System.String[]',
      '7',
      'Microsoft.Graph.PowerShell.Models.MicrosoftGraphOnPremisesExtensionAttributes',
    ],
  ];
  expect(usersOf(csv(rows))).toEqual([
    { id: '1', userPrincipalName: 'a@x', department: 'HR' },
    { id: '2', userPrincipalName: 'b@x', department: null, employeeId: '7' },
  ]);
});

test('columns that are not recognised can be mapped', () => {
  const content = 'Anmeldename;Abteilung\na@x;HR\n';
  expect(imported({ u: content }).questions).toMatchObject([
    { kind: 'columns', columns: [{ header: 'Anmeldename', example: 'a@x' }, { header: 'Abteilung' }] },
  ]);
  const columns = { Anmeldename: 'userPrincipalName', Abteilung: 'department' };
  expect(usersOf(content, { u: { columns } })).toEqual([
    { key: 'a@x', userPrincipalName: 'a@x', department: 'HR' },
  ]);
});

test('absent, repeated and placeholder ids lose no object', () => {
  const users = [
    ['1', 'a'],
    ['1', 'b'],
    ['REMOVETHISLINE', 'c'],
    ['REMOVETHISLINE', 'd'],
    [undefined, 'e'],
  ];
  const rows = usersOf(users.map(([id, name]) => ({ id, userPrincipalName: name })));
  expect(rows.map((row) => row.key ?? row.id)).toEqual(['1', '1#2', 'c', 'd', 'e']);
});

test('two files about one user are joined, by id or by UPN', () => {
  const { snapshot } = imported({
    'a.json': [{ id: '1', userPrincipalName: 'a@x', city: 'Oslo' }],
    'b.csv': 'userPrincipalName,department\nA@x,HR\n',
  });
  expect(rowsOf(snapshot.users)).toMatchObject([{ id: '1', city: 'Oslo', department: 'HR' }]);
});

test('a nextLink is reported unless the last page is there too', () => {
  const first = page('users', [USERS[0]], { '@odata.nextLink': 'https://graph.microsoft.com/next' });
  expect(problemsOf(imported({ 'p1.json': first }).snapshot)).toEqual([
    expect.stringMatching(/^p1.json: The export is incomplete/),
  ]);
  expect(problemsOf(imported({ 'p1.json': first, 'p2.json': page('users', [USERS[1]]) }).snapshot)).toEqual(
    [],
  );
});

test.each([
  ['bad.json', '{\n "value": [\n  {"id": 1 "x": 2}\n ]\n}', /Line 3: It is not valid JSON: comma expected/],
  ['cut.json', json.slice(0, 200), /cut short/],
  ['lines.json', '{"id":"x","userPrincipalName":"x"}\n{"id":\n', /Line 2: This line is not valid JSON/],
  ['deep.json', '['.repeat(100_000), /nested more than 64/],
  ['deeper.json', `${'['.repeat(100_000)}${']'.repeat(100_000)}`, /nested more than 64/],
  ['bad.yaml', 'a: 1\nb: [\nc: 2: 3', /Line \d: It is not valid YAML/],
  ['quote.csv', 'id,userPrincipalName,city\n9,"z@x,Oslo\n', /Line 2: A quote is misplaced/],
  ['wide.csv', 'id,userPrincipalName\n9,z@x,Oslo\n', /Line 2: This row has 3 cells under 2 headers/],
  ['bomb.zip', zipSync({ 'a.json': new Uint8Array(40_000_000) }), /would expand to more than 32 MB/],
  ['cut.zip', zip({ a: json }).slice(0, 60), /damaged or cut short/],
  ['nested.zip', zip({ z: zip({ z: zip({ z: zip({ a: json }) }) }) }), /archive inside 3 others/],
])('%s is named with its cause, and the rest imports', (name, content, cause) => {
  const { snapshot } = imported({ [name]: content, 'd.json': graphFiles()['d.json'] });
  expect(snapshot.devices.size).toBe(2);
  expect(snapshot.log.problems).toMatchObject([
    { file: expect.stringContaining(name), message: expect.stringMatching(cause) },
  ]);
});

test('a file past the size limit is refused without being read', () => {
  const read = () => expect.unreachable();
  expect(problemsOf(importFiles([{ path: 'huge.json', size: 2 ** 40, read }]).snapshot)[0]).toMatch(
    /limit for one file/,
  );
});

test('keys such as __proto__ do no harm', () => {
  const hostile =
    '[{"id":"__proto__","userPrincipalName":"constructor","__proto__":{"city":"X"}},{"conditions":{"__proto__":{"polluted":1}},"state":"enabled"}]';
  const { snapshot } = imported({
    'a.json': hostile,
    'b.csv': '__proto__,userPrincipalName,constructor\nx,b@x,y\n',
  });
  expect([
    snapshot.users.size,
    snapshot.users.cell('city', 0),
    snapshot.policies[0].conditions.polluted,
    {}.polluted,
  ]).toEqual([2, undefined, undefined, undefined]);
});

test('a code page is reported and can be named, and one stray byte does not spoil UTF-8', () => {
  const header = Buffer.from('userPrincipalName,city\na@x,');
  const cyrillic = Buffer.concat([header, Buffer.from([0xd3, 0xf4, 0xe0])]);
  expect(imported({ u: cyrillic }).questions).toMatchObject([{ kind: 'encoding', encoding: 'Windows-1252' }]);
  expect(usersOf(cyrillic, { u: { encoding: 'windows-1251' } })[0].city).toBe('Уфа');
  expect(usersOf(Buffer.concat([header, Buffer.from('Нижний\nb@x,'), Buffer.from([0xff])]))[0].city).toBe(
    'Нижний',
  );
});
