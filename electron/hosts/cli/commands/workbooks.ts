import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeFileSync } from 'atomically';
import { InputError, messageOf } from '../../../errors';
import type { Tenant } from '../../../tenant/tenant';
import { counted } from '../../../words';
import { caseLines } from '../../../workbook/case-text';
import { LARGEST_WORKBOOK, readWorkbook, writeWorkbook } from '../../../workbook/file';
import type { Workbook } from '../../../workbook/format';
import { reportOf } from '../../../workbook/report';
import { runWorkbook } from '../../../workbook/run';
import { share as shareWorkbook } from '../../../workbook/share';
import { openOptionalFrom, type SourceFlags } from '../context';
import { junitOf, type TestCase } from '../junit';
import { aligned, heading, type Output, styled } from '../output';

function open(path: string): Workbook {
  try {
    if (!existsSync(path)) throw new InputError('There is no such file.');
    if (statSync(path).size > LARGEST_WORKBOOK)
      throw new InputError('It is larger than 5 MB, the limit for a workbook.');
    return readWorkbook(readFileSync(path));
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

async function ownTenant(flags: SourceFlags): Promise<Tenant | undefined> {
  const { session, snapshot } = await openOptionalFrom(flags);
  return snapshot === undefined ? undefined : session.tenant(snapshot);
}

function writeOut(out: string, source: string, content: string | Uint8Array): void {
  if (resolve(out) === resolve(source)) throw new InputError('--out would overwrite the workbook itself.');
  writeFileSync(out, content);
}

interface TestedCase {
  workbook: string;
  block: string;
  name: string;
  expected?: string;
  actual: string;
  passed: boolean;
  explanation: string[];
}

function junit(paths: readonly string[], cases: readonly TestedCase[]): string {
  const caseOf = ({ block, name, passed, expected, actual, explanation }: TestedCase): TestCase => ({
    group: block,
    name,
    problem: passed
      ? undefined
      : { is: 'failure', message: `Expected ${expected}, got ${actual}`, lines: explanation },
  });
  return junitOf(
    paths.map((name) => ({ name, cases: cases.filter(({ workbook }) => workbook === name).map(caseOf) })),
  );
}

export async function test(
  paths: string[],
  flags: SourceFlags & { format?: 'text' | 'json' | 'junit' },
): Promise<Output> {
  const workbooks = paths.map(open);
  const own = await ownTenant(flags);
  const cases = workbooks.flatMap((workbook, w) =>
    runWorkbook(workbook, own, flags.allOn).blocks.flatMap(({ cases: results, error }, b) =>
      results.flatMap((one): TestedCase[] => {
        const { name, expected, actual, passed } = one;
        const block = (workbook.blocks[b] as { name: string }).name;
        return passed === undefined
          ? []
          : [
              {
                workbook: paths[w]!,
                block,
                name,
                expected,
                actual,
                passed,
                explanation: error ? [error] : caseLines(one),
              },
            ];
      }),
    ),
  );
  const failed = cases.filter(({ passed }) => !passed).length;
  const lines = (one: TestedCase, i: number): string[] => [
    ...(one.workbook === cases[i - 1]?.workbook ? [] : heading(one.workbook)),
    `  ${one.passed ? styled('green', 'pass') : styled('red', 'FAIL')}  ${one.block}: ${one.name}`,
    ...(one.passed
      ? []
      : [`Expected ${one.expected}, got ${one.actual}.`, ...one.explanation].map(
          (line) => `        ${line}`,
        )),
  ];
  return {
    json: { passed: cases.length - failed, failed, cases },
    text: () =>
      flags.format === 'junit'
        ? [junit(paths, cases)]
        : [...cases.flatMap(lines), `${cases.length - failed} passed, ${failed} failed`],
    failed: failed > 0,
  };
}

export async function report(path: string, flags: SourceFlags & { out: string }): Promise<Output> {
  const workbook = open(path);
  const result = runWorkbook(workbook, await ownTenant(flags), flags.allOn);
  writeOut(flags.out, path, reportOf(workbook, result, flags.allOn));
  return {
    json: { out: flags.out, passed: result.passed, failed: result.failed },
    text: () => [`Wrote ${flags.out}: ${counted(result.passed, 'case')} passed, ${result.failed} failed.`],
  };
}

export function share(path: string, { out }: { out?: string }): Output {
  const { workbook, disclosures } = shareWorkbook(open(path), {
    secret: out === undefined ? undefined : randomUUID(),
  });
  if (out !== undefined) writeOut(out, path, writeWorkbook(workbook));
  const remaining = disclosures.filter(
    ({ category, needed, original, shared }) => needed || category === 'text' || original === shared,
  );
  const rows = remaining.map(({ category, needed, shared }) => [
    needed ? 'needed for a result' : category,
    shared.length > 100 ? `${shared.slice(0, 100)}…` : shared,
  ]);
  return {
    json: { out, disclosures },
    text: () => [
      out === undefined
        ? 'The workbook holds:'
        : `Wrote ${out}, with every result unchanged. Check what it still holds:`,
      ...aligned(rows, '  '),
    ],
  };
}
