import { expect, test } from 'vitest';
import { readError } from '../../electron/access/sign-in/from-error';
import { recordsIn } from '../../electron/importers/pasted-records';
import { errorPage } from '../support/error-page.js';
import { signInOf } from '../support/sign-in-log.js';
import { guid } from '../support/tenants.js';

const PAGE = errorPage(53003);
const AT = Date.UTC(2026, 0, 10, 9);

test.each([
  ['as copied', PAGE],
  ['quoted in a mail', `Hi,\r\n\r\n${PAGE.replace(/^/gm, '> > ').replaceAll('\n', '\r\n')}\r\nThanks`],
  ['as a list', PAGE.replace(/^/gm, '- ')],
  ['on one line', PAGE.replaceAll('\n', ' ')],
  ['with bold labels', PAGE.replace(/^(.*?):/gm, '**$1:**')],
  ['with each value on its own line', PAGE.replaceAll(': ', ':\n')],
  ['as HTML', PAGE.replaceAll(': ', ':&nbsp;').replaceAll('\n', '<br>')],
])('the error page is read %s', (_, text) => {
  expect(readError(text)).toMatchObject({
    code: 53003,
    requestId: guid(300),
    correlationId: guid(1300),
    at: AT + 412,
    appName: 'Outlook Web',
    appId: guid(900),
    ip: '203.0.113.9',
    deviceId: undefined,
    platform: 'Windows 10',
    deviceState: 'unregistered',
  });
});

const MESSAGE = [
  'AADSTS53000: Device is not in required device state: compliant.',
  `Trace ID: ${guid(300)}`,
  `Correlation ID: ${guid(1300)}`,
  'Timestamp: 2026-01-10 09:00:00Z',
];

test.each([
  ['spaces', MESSAGE.join(' ')],
  ['line breaks', MESSAGE.join('\r\n')],
  ['JSON', JSON.stringify({ error_description: MESSAGE.join('\r\n'), error_codes: [53000] })],
  ['an address', `https://app.example/?${new URLSearchParams({ error_description: MESSAGE.join('\r\n') })}`],
])('a message is read from %s, and what it requires is not taken for the state', (_, text) => {
  expect(readError(text)).toMatchObject({
    code: 53000,
    requestId: guid(300),
    correlationId: guid(1300),
    at: AT,
    deviceState: undefined,
  });
});

test.each([530001, 530003, 530032, 530035, 7000215])('%i is read whole', (code) => {
  expect([`AADSTS${code}: x`, errorPage(code), ` ${code}\n`].map((text) => readError(text).code)).toEqual([
    code,
    code,
    code,
  ]);
});

test('a translated page is read by the order of its values', () => {
  const text = `Fehlercode: 53003\nAnforderungs-ID: ${guid(300)}\nKorrelations-ID: ${guid(1300)}`;
  expect(readError(text)).toMatchObject({ code: 53003, requestId: guid(300), correlationId: guid(1300) });
});

test('of two errors in a thread the first is read, and takes nothing from the second', () => {
  const error = readError(`AADSTS50126: Wrong password.\n\nEarlier:\n${PAGE}`);
  expect(error).toMatchObject({
    code: 50126,
    otherCodes: [53003],
    requestId: undefined,
    deviceState: undefined,
  });
});

test.each([
  '',
  'My printer is on fire. Ticket 53003, room 50126.',
  'Error code: 0x80070005',
  'Error code 12345',
])('%j holds no error', (text) => {
  expect(readError(text)).toBeUndefined();
});

test('records are found among other text and other JSON', () => {
  const [first, second] = [300, 301].map((n) => JSON.stringify(signInOf(n, 53003), null, 2));
  expect(recordsIn(`Hi {"a": 1} see { this:\n${first}\nand\n[${second}]\nBye }`).size).toBe(2);
  expect(recordsIn(first.replace(/"(.*?)"/g, '“$1”')).size).toBe(1);
  expect(recordsIn(first.slice(0, -40)).size).toBe(0);
  expect(recordsIn('{"a":'.repeat(100_000)).size).toBe(0);
});

test("rows of the portal's CSV are found under their header, in any order of columns", () => {
  const header = 'request id;Conditional Access;Date (UTC);Sign-in error code;IP address';
  const row = (n) => `${guid(n)};Failure;2026-01-10T09:00:00Z;53003;203.0.113.9`;
  expect(recordsIn(['Hi, see:', header, row(300), '', row(301), '', 'Thanks, Ann'].join('\n')).size).toBe(2);
});

test('of two pages with one code, the second lends the first no value', () => {
  const text = `Error Code: 53003\nRequest Id: ${guid(301)}\n\n${PAGE}`;
  expect(readError(text)).toMatchObject({ requestId: guid(301), deviceState: undefined });
});
