import type { Rule } from '../rules/compile';
import type { Clause } from '../rules/condition';
import { columnEvaluatorFor } from '../rules/evaluate/columns';
import { evaluatorFor } from '../rules/evaluate/single';
import { type Subject, UNREGISTERED } from '../rules/evaluate/subject';
import { findObject, type Goal, witnessSubject } from '../rules/solve/search';
import { Bitset } from '../table/bitset';
import type { Tenant } from '../tenant/tenant';
import { captureObject } from './capture-object';
import type { ObjectCase } from './format';
import { subjectOfCase } from './run';

const MOST_SUGGESTED = 40;

/** Each test of a rule, with what its neighbours must give for that test to decide the whole. */
function decidingGoals(clause: Clause, around: Goal[] = []): { test: Clause; around: Goal[] }[] {
  if (clause.kind === 'test') return [{ test: clause, around }];
  return clause.children.flatMap((child) => {
    const neighbours = clause.children
      .filter((other) => other !== child)
      .map(({ condition }): Goal => ({ condition, answers: [clause.kind === 'and' ? 'yes' : 'no'] }));
    return decidingGoals(child, [...around, ...neighbours]);
  });
}

/**
 * Cases that make each clause true and false, where possible while it decides the rule. They are
 * the snapshot's objects, and made up only where it has none that fits.
 */
export function suggestCases(rule: Rule, tenant: Tenant, existing: readonly ObjectCase[]): ObjectCase[] {
  const { target } = rule.entity;
  const { now } = tenant;
  const population = tenant.population(target);
  const evaluator = columnEvaluatorFor(rule, population, now);
  const chosen: Subject[] = existing.filter((one) => !one.unregistered).map(subjectOfCase);
  const cases: ObjectCase[] = [];

  const isCovered = (goals: readonly Goal[]): boolean =>
    chosen.some((subject) =>
      goals.every(({ condition, answers }) =>
        answers.includes(evaluatorFor(rule, subject, now).evaluate(condition).answer),
      ),
    );
  const take = (subject: Subject, name: string, key?: string): true => {
    chosen.push(subject);
    cases.push(captureObject(rule, subject, now, name, key));
    return true;
  };
  const takeExported = (goals: readonly Goal[]): boolean => {
    const row = goals
      .reduce(
        (rows, { condition, answers }) => rows.and(evaluator.evaluate(condition).rowsAnswering(answers[0]!)),
        Bitset.full(population.table.size),
      )
      .first();
    if (row === undefined || target === 'apps') return false;
    const { name, key } = tenant.directory.refAt(target, row);
    return take(tenant.subject(target, row), name, key);
  };
  const takeMadeUp = (goals: readonly Goal[]): boolean => {
    const found = findObject(
      [...goals, { condition: rule.root.condition, answers: ['yes', 'no', 'unknown'] }],
      now,
      [rule.text],
    );
    return (
      found.result === 'found' &&
      take(witnessSubject(found.object), `Made up ${existing.length + cases.length + 1}`)
    );
  };

  for (const { test, around } of rule.expression ? decidingGoals(rule.root) : []) {
    for (const answer of ['yes', 'no'] as const) {
      const own: Goal = { condition: test.condition, answers: [answer] };
      const choices = [[own, ...around], [own]];
      if (cases.length < MOST_SUGGESTED && !choices.some((goals) => isCovered(goals) || takeExported(goals)))
        choices.some(takeMadeUp);
    }
  }
  if (rule.dialect.id === 'ca' && !existing.some((one) => one.unregistered))
    cases.push(captureObject(rule, UNREGISTERED, now, 'Unregistered device'));
  return cases;
}
