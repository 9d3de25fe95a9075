import { z } from 'zod';
import { viewOf } from '../../access/matrix/matrix-view';
import { typedValuesSchema } from '../../access/sign-in/scenario';
import { InputError } from '../../errors';
import { complete, hover } from '../../rules/assist';
import { clausesOf } from '../../rules/condition';
import { DIALECTS, lookUp, propertyAmong, TARGET_NOUNS } from '../../rules/dialects';
import { GATE_PROPERTIES } from '../../rules/dialects/device-filter';
import { PLATFORMS } from '../../rules/dialects/platforms';
import type { Property } from '../../rules/dialects/types';
import { typedSubject } from '../../rules/evaluate/subject';
import { explain } from '../../rules/explain';
import { OPERATORS } from '../../rules/operators';
import { type Outline, outlineOf, printRule } from '../../rules/outline';
import { compileSource } from '../../rules/source';
import { place } from '../../rules/syntax/tokens';
import { groundsOf } from '../../rules/verdict';
import { missingFrom } from '../../tenant/coverage';
import { keyAt } from '../../tenant/directory';
import { occurringIn } from '../browse/occurring';
import { operation } from '../calls/operation';
import { matrixOf, runRule } from '../results/rule-runs';
import { dialect, name, ruleArgs, ruleText, snapshot } from '../calls/schemas';

export const check = operation(ruleArgs, (_, source) => {
  const { valid, diagnostics } = compileSource(source);
  return { valid, diagnostics };
});

/** All that the editor shows for one text. */
export const analyse = operation({ ...ruleArgs, snapshot: snapshot.optional() }, async (session, args) => {
  const { rule, evaluator, result } = runRule(await session.tenant(args.snapshot), args);
  const clauses = rule.expression ? clausesOf(rule.root).filter((clause) => clause.kind === 'test') : [];
  return {
    dialect: args.dialect,
    text: args.text,
    platform: args.platform,
    reads: [
      ...new Map(
        clauses
          .flatMap(({ reads }) => reads)
          .flatMap((property) => (property.gated ? [property, ...GATE_PROPERTIES] : property))
          .map(({ name: path, type }) => [path, { path, type }]),
      ).values(),
    ],
    valid: rule.valid,
    diagnostics: rule.diagnostics,
    tokens: place(rule.lexemes).map(({ start, end, role }) => ({ start, end, role })),
    outline: rule.expression && outlineOf(rule.expression, rule.dialect),
    target: rule.entity.target,
    noun: TARGET_NOUNS[rule.entity.target],
    counts: { total: result.size, yes: result.yes.count(), unknown: result.unknown.count() },
    notes: [...result.notes].map(([note, rows]) => ({ count: rows.count(), ...groundsOf([note]) })),
    clauses: clauses.map(({ start, end, condition }) => {
      const { yes, unknown } = evaluator.evaluate(condition);
      return { start, end, yes: yes.count(), unknown: unknown.count() };
    }),
  };
});

export const evaluate = operation({ ...ruleArgs, snapshot }, async (session, args) => {
  const tenant = await session.tenant(args.snapshot);
  const { rule, result } = runRule(tenant, args);
  const { target } = rule.entity;
  const { table } = tenant.population(target);
  const notes = target === 'apps' ? ['No export holds apps.'] : missingFrom(tenant.snapshot, target);
  const keys = (rows: number[]): string[] => rows.map((row) => keyAt(table, row));
  return {
    total: result.size,
    yes: keys(result.yes.rows()),
    unknown: keys(result.unknown.rows()),
    complete: notes.length === 0,
    notes,
  };
});

/** For an object of the snapshot, one typed in, or the first with its gaps filled by the second. */
export const explainRule = operation(
  {
    ...ruleArgs,
    snapshot: snapshot.optional(),
    object: name.optional(),
    values: typedValuesSchema.optional(),
  },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot);
    const { rule, result } = runRule(tenant, args);
    const { target } = rule.entity;
    if (args.object !== undefined && target === 'apps')
      throw new InputError('No export holds apps. Type the properties in.');
    const exported =
      args.object === undefined || target === 'apps'
        ? undefined
        : { target, row: tenant.directory.require(target, args.object) };
    const explanation = explain(
      rule,
      typedSubject(args.values ?? {}, exported && tenant.subject(exported.target, exported.row)),
      tenant.now,
    );
    const otherPlatform =
      exported !== undefined &&
      !args.values &&
      explanation.answer !== 'no' &&
      result.answerAt(exported.row) === 'no';
    return {
      object: exported && tenant.directory.refAt(exported.target, exported.row),
      explanation,
      otherPlatform,
      ...groundsOf(explanation.notes),
    };
  },
);

const position = z.int().nonnegative();

export const completeRule = operation(
  { ...ruleArgs, position, snapshot: snapshot.optional() },
  async (session, args) =>
    complete(
      DIALECTS[args.dialect],
      args.text,
      args.position,
      occurringIn(await session.tenant(args.snapshot)),
    ),
);

export const hoverRule = operation({ ...ruleArgs, position }, (_, args) =>
  hover(DIALECTS[args.dialect], args.text, args.position),
);

const scalar = z.object({ type: z.enum(['text', 'bare']), text: ruleText });

const outlineSchema: z.ZodType<Outline, Outline> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({
      kind: z.literal('comparison'),
      property: name,
      operator: z.string(),
      value: z.union([scalar, z.object({ type: z.literal('list'), items: z.array(scalar) })]),
    }),
    z.object({ kind: z.enum(['and', 'or']), operands: z.array(outlineSchema) }),
    z.object({ kind: z.literal('not'), operand: outlineSchema }),
    z.object({ kind: z.enum(['any', 'all']), property: name, body: outlineSchema }),
    z.object({ kind: z.literal('directReports'), manager: z.string() }),
  ]),
);

export const print = operation({ dialect, outline: outlineSchema }, (_, args) =>
  printRule(args.outline, args.dialect),
);

export interface PropertyChoice {
  path: string;
  type: Property['type'];
  operators: string[];
  /** Set where -any and -all apply. */
  items?: PropertyChoice[];
}

/** What the visual builder offers. */
export const vocabulary = operation({ dialect, snapshot: snapshot.optional() }, async (session, args) => {
  const { entities, forms } = DIALECTS[args.dialect];
  const occurring = occurringIn(await session.tenant(args.snapshot));
  const choice = (prefix: string, { name: own, type, operators, items }: Property): PropertyChoice => ({
    path: prefix + own,
    type,
    operators: [...operators],
    items: forms.quantifier ? undefined : items?.map((item) => choice('', item)),
  });
  return {
    dialect: args.dialect,
    entities: entities.map((entity) => ({
      prefix: entity.prefix,
      properties: [
        ...entity.properties,
        ...occurring.customProperties(entity).flatMap((custom) => entity.patterned?.(custom) ?? []),
      ].map((property) => choice(`${entity.prefix}.`, property)),
    })),
    operators: Object.fromEntries(
      Object.entries(OPERATORS).map(([key, { label, takesList }]) => [key, { label, takesList }]),
    ),
    negation: !forms.not,
    platforms: args.dialect === 'intune' ? PLATFORMS : [],
  };
});

/** The values that a property has in the snapshot, then its documented ones. */
export const propertyValues = operation(
  { dialect, snapshot: snapshot.optional(), property: name, item: name.optional() },
  async (session, args) => {
    const found = lookUp(DIALECTS[args.dialect], args.property);
    if (!found) return [];
    const item =
      found.property.items &&
      (propertyAmong(found.property.items, args.item ?? '') ?? found.property.items[0]);
    const occurring = occurringIn(await session.tenant(args.snapshot)).values(
      found.entity,
      found.property,
      item,
      '',
    );
    return [...new Set([...occurring.map(({ value }) => value), ...((item ?? found.property).values ?? [])])];
  },
);

export const matrix = operation({ text: ruleText, snapshot: snapshot.optional() }, async (session, args) =>
  viewOf(matrixOf(await session.tenant(args.snapshot), args.text)),
);
