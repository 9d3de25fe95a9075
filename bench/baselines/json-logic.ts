import { LogicEngine } from 'json-logic-engine';
import { lowered, type Model } from '../tenant/rule-model';
import { matches } from './patterns';
import type { Predicate } from './plain';

/** JsonLogic has no operators for these. */
const TEXT_TESTS: Record<string, (text: string, value: string) => boolean> = {
  startsWith: (text, value) => text.startsWith(value),
  endsWith: (text, value) => text.endsWith(value),
  contains: (text, value) => text.includes(value),
  ge: (text, value) => text >= value,
  le: (text, value) => text <= value,
  match: matches,
};

const engine = new LogicEngine();
for (const [name, test] of Object.entries(TEXT_TESTS))
  engine.addMethod(name, ([text, value]: [string | null, string]) => text !== null && test(text, value), {
    deterministic: true,
  });

function logic(model: Model): object {
  if ('operands' in model) return { [model.kind]: model.operands.map(logic) };
  const field = { var: model.path };
  // JsonLogic's "all" is false for an empty list.
  if ('body' in model)
    return model.kind === 'any'
      ? { some: [field, logic(model.body)] }
      : { '!': { some: [field, { '!': logic(model.body) }] } };
  const test = { [model.relation === 'eq' ? '===' : model.relation]: [field, lowered(model)] };
  return model.negated ? { '!': test } : test;
}

export function jsonLogicPredicate(model: Model): Predicate {
  return engine.build(logic(model)) as Predicate;
}
