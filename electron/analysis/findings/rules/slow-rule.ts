import { compileRule } from '../../../rules/compile';
import { leavesOf } from '../../../rules/condition';
import { eachValidRule } from '../each';
import type { FindingKind } from '../kind';
import { type StoredRule, testsIn } from './stored-rules';

function whySlow({ rule, proved: { simpler, idle } }: StoredRule): string | undefined {
  const tests = testsIn(rule);
  const kinds = tests
    .flatMap(({ condition }) => leavesOf(condition).slice(0, 1))
    .map((leaf) => (leaf.kind === 'compare' ? leaf.test.kind : leaf.kind));
  if (kinds.includes('pattern')) return 'uses -match';
  if (kinds.filter((kind) => kind === 'contains').length > 2) return 'has several -contains';
  if (!simpler || idle.length > 0) return undefined;
  const testsSaved = tests.length - testsIn(compileRule('group', simpler)).length;
  return testsSaved > 1 ? 'has a chain that a list can replace' : undefined;
}

export const slowRule: FindingKind = {
  title: 'A rule is slow to process',
  why: 'Patterns and long chains delay every dynamic group of the tenant.',
  when: 'A group rule uses -match, has three or more -contains, or has a chain of three or more that a list can replace.',
  bad: 'user.jobTitle -match "^Sales"',
  better: 'user.jobTitle -startsWith "Sales"',
  find: eachValidRule((stored) => {
    const cause = stored.rule.dialect.id === 'group' && whySlow(stored);
    if (!cause) return undefined;
    const { simpler } = stored.proved;
    return {
      severity: 'info',
      message: `Its rule ${cause}.`,
      evidence: [[`${simpler ? 'The replacement' : 'No cheaper rule'} is proved to select the same.`]],
      fix: 'Prefer -eq, -in and -startsWith, where they select the same.',
      replacement: simpler,
    };
  }),
};
