import { markup, type Trusted } from '../../markup';

export interface TestCase {
  group: string;
  name: string;
  /** Set where it did not pass. A case that could not be decided counts as skipped. */
  problem?: { is: 'failure' | 'skipped'; message: string; lines: readonly string[] };
}

interface Suite {
  name: string;
  cases: readonly TestCase[];
  /** What a reader should know of all its results. */
  notes: readonly string[];
}

export function junitOf(suites: readonly Suite[]): string {
  const failures = (cases: readonly TestCase[]): number =>
    cases.filter(({ problem }) => problem?.is === 'failure').length;
  const testCase = ({ group, name, problem }: TestCase): Trusted =>
    markup`    <testcase classname="${group}" name="${name}">${problem && markup`<${problem.is} message="${problem.message}">${problem.lines.join('\n')}</${problem.is}>`}</testcase>\n`;
  const output = (notes: readonly string[]): Trusted | undefined =>
    notes.length > 0 ? markup`    <system-out>${notes.join('\n')}</system-out>\n` : undefined;
  const written = suites.map(
    ({ name, cases, notes }) =>
      markup`  <testsuite name="${name}" tests="${cases.length}" failures="${failures(cases)}">\n${cases.map(testCase)}${output(notes)}  </testsuite>\n`,
  );
  const all = suites.flatMap(({ cases }) => cases);
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites tests="${all.length}" failures="${failures(all)}">\n${written}</testsuites>`
    .text;
}
