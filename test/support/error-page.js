import { guid } from './graph.js';

/** What "More details" copies. The ids are those of the log's record 300. */
export function errorPage(code, changes = {}) {
  const lines = {
    'Error Code': code,
    'Request Id': guid(300),
    'Correlation Id': guid(1300),
    Timestamp: '2026-01-10T09:00:00.412Z',
    'App name': 'Outlook Web',
    'App id': guid(900),
    'IP address': '203.0.113.9',
    'Device identifier': 'Not available',
    'Device platform': 'Windows 10',
    'Device state': 'Unregistered',
    ...changes,
  };
  return Object.entries(lines)
    .map((line) => line.join(': '))
    .join('\n');
}
