import { grouped } from '../../grouped';
import { compileRule, type Rule } from '../../rules/compile';
import { clausesOf, type Compare, leavesOf } from '../../rules/condition';
import { applyFix, type Diagnostic } from '../../rules/diagnostic';
import { TARGET_NOUNS } from '../../rules/dialects';
import { columnEvaluatorFor } from '../../rules/evaluate/columns';
import { spellingIn } from '../../rules/solve/candidates';
import { NO } from '../../rules/verdict';
import type { Tenant } from '../../tenant/tenant';
import { listed } from '../../words';
import { areEquivalent } from '../reasoning/compare';
import { insightsOf } from '../reasoning/insights';
import type { FindingCode } from './catalogue';
import { aboutPolicy, type Finding } from './finding';
import type { StoredRule } from './stored-rules';

type Raised = Omit<Finding, 'subject'>;

const LONGEST_RULE = 3072;
const FEWEST_OBJECTS = 20;
/** Microsoft's own examples begin so. */
const USUAL_OPENING = /^\w+\.(objectId|deviceId) -ne null$/;

function fromDiagnostics(
  rule: Rule,
  code: FindingCode,
  severity: Finding['severity'],
  fix: string,
  test: (diagnostic: Diagnostic) => boolean,
): Raised[] {
  const found = rule.diagnostics.filter(test);
  const offered = found[0]?.fixes[0];
  const evidence = [...new Set(found.map(({ start, end }) => `At: ${rule.text.slice(start, end)}`))]
    .slice(0, 5)
    .map((text) => [text]);
  return found[0]
    ? [
        {
          code,
          severity,
          message: found[0].message,
          evidence,
          fix: offered ? `${offered.title}.` : fix,
          replacement: offered && applyFix(rule.text, offered),
        },
      ]
    : [];
}

/** Values that are tested for and that no exported object has. A fixed word of Microsoft's is no misspelling. */
function absentValues(tenant: Tenant, written: Rule): string[] {
  const population = tenant.population(written.entity.target);
  if (population.table.size < FEWEST_OBJECTS) return [];
  const rule = written.dialect.id === 'ca' ? compileRule('ca', written.text, { asStored: true }) : written;
  const evaluator = columnEvaluatorFor(rule, population, tenant.now);
  const spell = spellingIn([rule.text]);
  const absent = leavesOf(rule.root.condition).flatMap((leaf) => {
    if (
      leaf.kind !== 'compare' ||
      leaf.test.kind !== 'oneOf' ||
      leaf.property.type !== 'text' ||
      leaf.property.values
    )
      return [];
    return [...leaf.test.texts].flatMap((text) => {
      const { yes, unknown } = evaluator.evaluate({
        ...leaf,
        test: { kind: 'oneOf', texts: new Set([text]) },
        onNull: NO,
      } satisfies Compare);
      return text && yes.isEmpty() && unknown.isEmpty() ? `${leaf.property.name} "${spell(text)}"` : [];
    });
  });
  return [...new Set(absent)];
}

function check(tenant: Tenant, { rule, platform, policy }: StoredRule): Raised[] {
  if (!rule.valid)
    return fromDiagnostics(
      rule,
      'invalid-rule',
      'error',
      'Correct the rule in the editor.',
      ({ severity }) => severity === 'error',
    );
  const raised: Raised[] = [
    ...fromDiagnostics(
      rule,
      'retired-rule',
      'warning',
      'Use a rule on attributes, or nest the source groups in an assigned group.',
      ({ code }) => code === 'retired-member-of',
    ),
    ...fromDiagnostics(rule, 'deprecated-property', 'info', 'Move to its replacement.', ({ code }) =>
      /^(deprecated-property|legacy-property|legacy-value)$/.test(code),
    ),
  ];
  const noun = TARGET_NOUNS[rule.entity.target];
  const tests = clausesOf(rule.root).filter(({ kind }) => kind === 'test');
  const { always, never, idle, simpler } = insightsOf(rule, tenant.now, platform);
  const strange = fromDiagnostics(
    rule,
    'value-matches-nothing',
    'warning',
    'Use one of the values that the property has.',
    ({ code }) => /^(unknown-value|invalid-value|quoted-null)$/.test(code),
  );
  raised.push(...strange);

  if (never && strange.length === 0)
    raised.push({
      code: 'never-true',
      severity: 'warning',
      message: `No ${noun} can match its rule.`,
      evidence: [[`Proved for every possible ${noun}.`]],
      fix: 'Look for -and where -or was meant.',
    });
  if (always && tests.length > 1)
    raised.push({
      code: 'always-true',
      severity: 'warning',
      message: `Every ${noun} matches its rule.`,
      evidence: [[`Proved for every possible ${noun}.`]],
      fix: 'Look for -or where -and was meant, or use -notIn.',
    });
  if (idle.some((clause) => !USUAL_OPENING.test(clause)) && strange.length === 0)
    raised.push({
      code: 'idle-clause',
      severity: 'info',
      message: `Its rule selects the same without ${listed(idle, 'and', 2)}.`,
      evidence: [[`Proved for every possible ${noun}.`]],
      fix: 'Remove that, or correct what it was meant to do.',
      replacement: simpler,
    });

  const absent = strange.length > 0 ? [] : absentValues(tenant, rule);
  if (absent.length > 0)
    raised.push({
      code: 'value-matches-nothing',
      severity: 'info',
      message: `No exported ${noun} has ${listed(absent, 'or', 3)}.`,
      evidence: [[`The export has that property for every ${noun}.`]],
      fix: 'Check the spelling, or remove the value.',
    });

  if (rule.dialect.id === 'group') {
    const kinds = tests
      .flatMap(({ condition }) => leavesOf(condition).slice(0, 1))
      .map((leaf) => (leaf.kind === 'compare' ? leaf.test.kind : leaf.kind));
    const saved =
      simpler && idle.length === 0
        ? tests.length -
          clausesOf(compileRule('group', simpler).root).filter(({ kind }) => kind === 'test').length
        : 0;
    const cause = kinds.includes('pattern')
      ? 'uses -match'
      : kinds.filter((kind) => kind === 'contains').length > 2
        ? 'has several -contains'
        : saved > 1 && 'has a chain that a list can replace';
    if (cause)
      raised.push({
        code: 'slow-rule',
        severity: 'info',
        message: `Its rule ${cause}.`,
        evidence: [
          [
            simpler
              ? 'The replacement is proved to select the same.'
              : 'No cheaper rule is proved to select the same.',
          ],
        ],
        fix: 'Prefer -eq, -in and -startsWith.',
        replacement: simpler,
      });
  }
  if (rule.text.length >= 0.9 * LONGEST_RULE)
    raised.push({
      code: 'near-limit',
      severity: 'warning',
      message: `Its rule has ${rule.text.length} of ${LONGEST_RULE} characters.`,
      evidence: [],
      fix: policy ? 'Tag the devices, and test the tag.' : 'Shorten it, or split it.',
      replacement: simpler,
    });
  return raised;
}

function duplicates(rules: readonly StoredRule[], now: number): Finding[] {
  const literals = ({ rule, platform }: StoredRule): string => {
    const words = rule.lexemes
      .map(({ text }) => text.toLowerCase())
      .filter((text) => /["'.\d]/.test(text))
      .map((text) => text.replace(/["']/g, ''));
    return [rule.dialect.id, platform, ...[...new Set(words)].sort()].join();
  };
  return grouped(
    rules.filter(({ rule, policy }) => rule.valid && !policy),
    literals,
  ).flatMap((similar) => {
    const classes: StoredRule[][] = [];
    for (const one of similar) {
      const same = classes.find(
        ([first]) => first!.rule === one.rule || areEquivalent(first!.rule, one.rule, now),
      );
      if (same) same.push(one);
      else classes.push([one]);
    }
    return classes
      .filter((same) => same.length > 1)
      .map(([first, ...others]): Finding => ({
        code: 'duplicate-rule',
        severity: 'info',
        subject: first!.subject,
        message: `Its rule selects the same as that of ${listed(
          others.map(({ subject }) => `"${subject.name}"`),
          'and',
          3,
        )}.`,
        evidence: others.slice(0, 10).map(({ subject, rule }) => [subject, `: ${rule.text}`]),
        fix: 'Keep one, and move what uses the others to it.',
        rule: { dialect: first!.rule.dialect.id, text: first!.rule.text },
      }));
  });
}

export function ruleFindings(
  tenant: Tenant,
  rules: readonly StoredRule[],
  onProgress: (done: number, total: number) => void,
): Finding[] {
  const found = rules.flatMap((stored, done) => {
    if (done % 200 === 0) onProgress(done, rules.length);
    const { subject, rule, policy } = stored;
    return check(tenant, stored)
      .map((raised) => ({ ...raised, rule: { dialect: rule.dialect.id, text: rule.text } }))
      .map((raised) => (policy ? aboutPolicy(policy, raised) : { ...raised, subject }));
  });
  return [...found, ...duplicates(rules, tenant.now)];
}
