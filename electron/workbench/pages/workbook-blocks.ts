import { scenarioFromLog } from '../../access/sign-in/from-log';
import { policySetOf } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { escapeMarkdown } from '../../access/explain/why-text';
import { ruleOfFilter } from '../../intune/filters';
import { compileSource } from '../../rules/source';
import { plainText } from '../../tenant/directory';
import type { Kind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { accessBlock, ruleBlock } from '../../workbook/blocks';
import { policyEntry } from '../../workbook/capture-sign-in';
import type { Block } from '../../workbook/format';
import { suggestCases } from '../../workbook/suggest-cases';
import { pageOf } from '.';

const MOST_RULES = 10;

/** What "Add to workbook" means on an object's page. `usual` is the sign-in to try a user, device or app with. */
export function blocksForObject(tenant: Tenant, kind: Kind, index: number, usual: Scenario): Block[] {
  const { ref, rule, summary = [], sections } = pageOf(tenant, kind, index);
  const { key, name } = ref;
  const signIn = (scenario: Scenario): Block[] =>
    tenant.snapshot.policies.length > 0 ? [accessBlock(policySetOf(tenant), [scenario], name)] : [];

  let blocks: Block[] = [];
  if (kind === 'policies' || kind === 'templates') {
    const mode = rule?.mode === 'include' || rule?.mode === 'exclude' ? rule.mode : undefined;
    blocks = [
      { type: 'access', name, policies: [policyEntry(tenant.snapshot[kind][index]!)], cases: [] },
      ...(rule ? [{ type: 'matrix', name, mode, rule: rule.text } as const] : []),
    ];
  } else if (rule)
    blocks = [{ ...ruleBlock(tenant, rule, { name }), cases: suggestCases(compileSource(rule), tenant, []) }];
  else if (kind === 'signIns') blocks = signIn(scenarioFromLog(tenant, index));
  else if (kind === 'users') blocks = signIn({ ...usual, identity: undefined, principal: key });
  else if (kind === 'devices') blocks = signIn({ ...usual, device: { key } });
  else if (kind === 'servicePrincipals') blocks = signIn({ ...usual, identity: 'workload', principal: key });
  else if (kind === 'managedDevices') {
    const filters = tenant.snapshot.filters
      .filter((filter) => ruleOfFilter(filter).entity.target === kind)
      .slice(0, MOST_RULES);
    blocks = filters.map((filter) =>
      ruleBlock(
        tenant,
        { dialect: 'intune', text: filter.rule ?? '' },
        { name: filter.displayName, object: key },
      ),
    );
  }
  if (blocks.length > 0) return blocks;

  const lists = sections
    .filter(({ items }) => items.length > 0)
    .map(({ title, items }) =>
      [`${title}:`, '', ...items.map(({ text }) => `- ${escapeMarkdown(plainText(text))}`)].join('\n'),
    );
  return [
    {
      type: 'note',
      text: [`## ${escapeMarkdown(name)}`, escapeMarkdown(plainText(summary)), ...lists]
        .filter(Boolean)
        .join('\n\n'),
    },
  ];
}
