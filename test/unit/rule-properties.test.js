import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileRule } from '../../electron/rules/compile';
import { applyFix } from '../../electron/rules/diagnostic';
import { DIALECTS } from '../../electron/rules/dialects';
import { evaluateAll } from '../../electron/rules/evaluate/columns';
import { evaluateOne } from '../../electron/rules/evaluate/single';
import { typedSubject } from '../../electron/rules/evaluate/subject';
import { outlineOf, printRule } from '../../electron/rules/outline';
import { OBJECTS, RULES, SEED } from '../support/arbitraries';
import { NOW, page, tenantOf } from '../support/tenants';

const KINDS = { group: 'users', ca: 'devices', intune: 'managedDevices' };

const treeOf = (dialect, text) => outlineOf(compileRule(dialect, text).expression, DIALECTS[dialect]);

describe.each(Object.keys(KINDS))('%s', (dialect) => {
  test('print then parse gives the same tree', () => {
    fc.assert(
      fc.property(RULES[dialect], (text) => {
        const tree = treeOf(dialect, text);
        expect(treeOf(dialect, printRule(tree, dialect))).toEqual(tree);
      }),
      SEED,
    );
  });

  test('any text survives being quoted', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', '"', "'", '`', '\\', '“', '”', '😀', ' ', '\n', ')'),
    });
    fc.assert(
      fc.property(
        text.filter((value) => dialect !== 'intune' || !value.includes('"')),
        text,
        (first) => {
          const clause = {
            kind: 'comparison',
            property: 'device.enrollmentProfileName',
            operator: 'eq',
            value: { type: 'text', text: first },
          };
          const tree = { kind: 'or', operands: [clause, clause] };
          expect(treeOf(dialect, printRule(tree, dialect))).toEqual(tree);
        },
      ),
      SEED,
    );
  });

  test('the column path and the single-object path agree, notes included', () => {
    const kind = KINDS[dialect];
    const sorted = ({ answer, notes }) => [answer, ...notes.toSorted()];
    fc.assert(
      fc.property(
        RULES[dialect],
        fc.array(OBJECTS[dialect], { minLength: 1, maxLength: 40, size: 'max' }),
        (text, objects) => {
          const tenant = tenantOf({
            'export.json': page(
              kind,
              objects.map((object, i) => ({ ...object, id: `o${i}` })),
            ),
          });
          const rule = compileRule(dialect, text);
          const all = evaluateAll(rule, tenant.population(kind), NOW);
          expect(objects.map((_, row) => sorted(all.at(row)))).toEqual(
            objects.map((_, row) => sorted(evaluateOne(rule, tenant.subject(kind, row), NOW))),
          );
        },
      ),
      SEED,
    );
  });

  test('arbitrary text gives diagnostics within the text, never an exception', () => {
    const damaged = fc
      .tuple(RULES[dialect], fc.nat(), fc.nat(8), fc.string({ unit: 'binary', maxLength: 3 }))
      .map(([text, at, cut, inserted]) => {
        const position = at % text.length;
        return text.slice(0, position) + inserted + text.slice(position + cut);
      });
    const pieces = [
      '(',
      ')',
      '[',
      ']',
      ',',
      '"',
      "'",
      '`',
      '“',
      '-',
      '–eq',
      '-in',
      '-any',
      '-not',
      '-and',
      '_',
      'user.',
      'user.city',
      'device.model',
      'device.memberOf',
      'group.objectId',
      'constructor',
      'user.__proto__',
      'system.now',
      '-plus',
      'null',
      '"a"',
      '1.2',
      'Direct Reports for',
    ];
    const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(' '));
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: 'binary' }), damaged, soup), (text) => {
        const rule = compileRule(dialect, text);
        if (!rule.expression) expect(rule.valid).toBe(false);
        for (const { start, end, fixes } of rule.diagnostics) {
          expect(0 <= start && start <= end && end <= text.length).toBe(true);
          for (const fix of fixes) expect(applyFix(text, fix)).not.toBe(text);
        }
        expect(['yes', 'no', 'unknown']).toContain(
          evaluateOne(rule, typedSubject({ city: 'a' }), NOW).answer,
        );
      }),
      { ...SEED, numRuns: 3000 },
    );
  });
});

test.each([
  ['1,000 parentheses', `${'('.repeat(1000)}user.city -eq "A"${')'.repeat(1000)}`, 'too-deep'],
  ['a long chain of -not', `${'-not '.repeat(600)}user.city -eq "A"`, 'too-deep'],
  ['a megabyte', 'x'.repeat(1_000_000), 'unreadably-long'],
])('%s: a refusal that names the limit', (_, text, code) => {
  expect(compileRule('group', text).diagnostics.map((one) => one.code)).toContain(code);
});

test.each([
  '^(a+)+$',
  '^(a|a)*$',
  `^${'a*'.repeat(14)}$`,
  `^${'a{0,60}'.repeat(14)}$`,
  `^${'a?'.repeat(45)}a{45}$`,
])('the pattern %s is stopped on one short value too', (pattern) => {
  const rule = compileRule('group', `user.city -match "${pattern}"`);
  const { answer, notes } = evaluateOne(rule, typedSubject({ city: `${'a'.repeat(60)}!` }), NOW);
  expect([answer, notes[0]]).toEqual(['unknown', expect.stringContaining('took too long')]);
});

test('a catastrophic pattern is stopped, and the other values still get answers', () => {
  const cities = ['aaa', `${'a'.repeat(60)}!`, 'b'];
  const tenant = tenantOf({
    'u.json': page(
      'users',
      cities.map((city) => ({ id: city, city })),
    ),
  });
  const result = evaluateAll(
    compileRule('group', 'user.city -match "^(a+)+$"'),
    tenant.population('users'),
    NOW,
  );
  expect([0, 1, 2].map((row) => result.answerAt(row))).toEqual(['yes', 'unknown', 'no']);
  expect(result.at(1).notes[0]).toContain('took too long');
});
