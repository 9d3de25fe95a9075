/** Input past a limit is refused before it is read. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { importFiles } from '../../electron/importers';
import { filesAt } from '../../electron/importers/files/input';
import { sizeRefusal } from '../../electron/importers/files/size-checks';
import { test } from '../support/scratch-test';

const MB = 1024 * 1024;

test.for([
  ['4,096 MB', 3, 1500 * MB],
  ['1,000,000 files', 1_000_001, 1],
])('an import of more than %s reads no file', ([limit, count, size]) => {
  let reads = 0;
  const files = Array(count).fill({ path: 'a.json', size, read: () => Buffer.from(String(reads++)) });
  expect(() => importFiles(files)).toThrow(`at most ${limit}`);
  expect(reads).toBe(0);
});

test.for([
  ['u.csv', 500, 'id,city\n', undefined],
  ['u.csv', 501, 'id,city\n', /Past 500 MB/],
  ['u.json', 501, '{"id":"1"}\n{"id":"2"}', /Past 500 MB/],
  ['u.json', 2047, '\ufeff[{', undefined],
  ['u.json', 2047, '{"@odata.context":"users","value":[{', undefined],
  ['u.json', 2048, '[{', /one file is 2,047 MB/],
  ['u.gz', 501, gzipSync(''), undefined],
  ['u.zip', 501, 'PK\x03\x04', undefined],
  ['u.yaml', 20, 'id: 1', undefined],
  ['u.yaml', 21, 'id: 1', /YAML, 20 MB/],
  ['u.yaml', 21, '{"id":"1"}', undefined],
])('%s of %i MB is judged by its start, %j', ([path, megabytes, start, refusal]) => {
  expect(sizeRefusal(path, megabytes * MB, () => Buffer.from(start))).toEqual(
    refusal && expect.stringMatching(refusal),
  );
});

test('a file on disk that is too large for its kind gives no bytes', ({ scratch }) => {
  const [file] = filesAt([scratch.writeLarge('users.yaml', 'id: 1\n', 21)]);
  expect(() => void file.read()).toThrow('YAML, 20 MB');
});

/** Runs the command line on input that is this long and never ends. */
async function withOpenInput(scratch, args, megabytes, streamOf) {
  const child = spawn(process.execPath, [scratch.cli, '--data-dir', scratch.dataDir, ...args]);
  const input = streamOf(child).on('error', () => undefined);
  input.write(Buffer.alloc(megabytes * MB, 'x'));
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  input.destroy();
  return { status, stderr };
}

test('diagnose stops reading standard input at its limit', async ({ scratch }) => {
  expect(await withOpenInput(scratch, ['diagnose'], 9, ({ stdin }) => stdin)).toEqual({
    status: 2,
    stderr: expect.stringContaining('2 million characters'),
  });
});

test.skipIf(process.platform === 'win32').for([
  ['a workbook', ['test'], 5],
  [
    'a draft',
    ['why', '--from', 'demo', '--user', 'Bruno Okafor', '--app', 'Azure management', '--draft'],
    50,
  ],
])('%s in a named pipe is read only up to its limit', async ([, args, limit], { scratch }) => {
  const pipe = scratch.path('pipe');
  execFileSync('mkfifo', [pipe]);
  expect(await withOpenInput(scratch, [...args, pipe], limit + 1, () => createWriteStream(pipe))).toEqual({
    status: 2,
    stderr: expect.stringContaining(`larger than ${limit} MB`),
  });
});
