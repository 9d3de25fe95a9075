import { markup, type Trusted } from '../../markup';

export interface TestCase {
  group: string;
  name: string;
  /** Set where it did not pass. A case that could not be decided counts as skipped. */
  problem?: { is: 'failure' | 'skipped'; message: string; lines: readonly string[] };
}

export function junitOf(suites: readonly { name: string; cases: readonly TestCase[] }[]): string {
  const failures = (cases: readonly TestCase[]): number =>
    cases.filter(({ problem }) => problem?.is === 'failure').length;
  const testCase = ({ group, name, problem }: TestCase): Trusted =>
    markup`    <testcase classname="${group}" name="${name}">${problem && markup`<${problem.is} message="${problem.message}">${problem.lines.join('\n')}</${problem.is}>`}</testcase>\n`;
  const written = suites.map(
    ({ name, cases }) =>
      markup`  <testsuite name="${name}" tests="${cases.length}" failures="${failures(cases)}">\n${cases.map(testCase)}  </testsuite>\n`,
  );
  const all = suites.flatMap(({ cases }) => cases);
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites tests="${all.length}" failures="${failures(all)}">\n${written}</testsuites>`
    .text;
}
