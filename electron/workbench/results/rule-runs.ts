import { Matrix } from '../../access/matrix/filter-matrix';
import type { Rule } from '../../rules/compile';
import { platformNamed, runsOn } from '../../rules/dialects/platforms';
import { type ColumnEvaluator, columnEvaluatorFor } from '../../rules/evaluate/columns';
import { compileSource, type RuleSource } from '../../rules/source';
import { VerdictSet } from '../../rules/verdict-set';
import type { Tenant } from '../../tenant/tenant';
import { Recent } from './recent';

export interface RuleRun {
  rule: Rule;
  evaluator: ColumnEvaluator;
  result: VerdictSet;
}

const runs = new Recent<RuleRun>(3);
const matrices = new Recent<Matrix>(2);
const platformRows = new Recent<VerdictSet>(12);

/** The editor asks for counts and then for rows, so a run is kept. A filter reaches its own platform only. */
export function runRule(tenant: Tenant, source: RuleSource): RuleRun {
  return runs.get(tenant, [source.dialect, source.text, source.platform], () => {
    const rule = compileSource(source);
    const population = { ...tenant.population(rule.entity.target), typing: true };
    const evaluator = columnEvaluatorFor(rule, population, tenant.now);
    const result = evaluator.evaluate(rule.root.condition);
    const family =
      rule.entity.target === 'managedDevices' ? platformNamed(source.platform)?.family : undefined;
    if (!family) return { rule, evaluator, result };
    const devices = tenant.snapshot.managedDevices;
    const onPlatform = platformRows.get(tenant, family, () =>
      VerdictSet.from(devices.size, (row) => runsOn(devices.fields(row), [family])),
    );
    return { rule, evaluator, result: result.and(onPlatform) };
  });
}

export function matrixOf(tenant: Tenant, text: string): Matrix {
  const { devices } = tenant.snapshot;
  return matrices.get(
    tenant,
    text,
    () => new Matrix(text, devices.size > 0 ? devices : undefined, tenant.now),
  );
}
