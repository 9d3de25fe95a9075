import { describePolicy } from '../../access/explain/describe-policy';
import { compilePolicy } from '../../access/policy/policy';
import { assignmentPhrase } from '../../intune/summary';
import { ruleOfFilter } from '../../intune/filters';
import { compileRule } from '../../rules/compile';
import { platformNamed } from '../../rules/dialects/platforms';
import { showItem } from '../../rules/explain';
import { isList } from '../../table/cell';
import { isTableKind, type Kind, type Policy } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';
import { DEFAULT_COLUMNS, LINK_FIELDS, tableOf } from '../browse/listing';
import { rowsIn } from '../browse/scopes';
import { devicePage, groupPage, managedDevicePage, rolePage, usedIn, userPage } from './directory-pages';
import { type Page, type PageParts, section } from './page';
import { assignmentsNaming } from './usage';

function policyPage(tenant: Tenant, policy: Policy): PageParts {
  const { summary, lines } = describePolicy(compilePolicy(policy, tenant));
  const { rule: text, mode } = policy.conditions.devices?.deviceFilter ?? {};
  return {
    summary,
    rule: text ? { dialect: 'ca', text, mode, diagnostics: compileRule('ca', text).diagnostics } : undefined,
    sections: [{ title: 'What it says', items: lines }],
  };
}

function filterPage(tenant: Tenant, index: number): PageParts {
  const filter = tenant.snapshot.filters[index]!;
  const { text, diagnostics } = ruleOfFilter(filter);
  return {
    rule: { dialect: 'intune', text, platform: platformNamed(filter.platform)?.id, diagnostics },
    sections: [
      section(
        'Where it is used',
        assignmentsNaming(tenant, 'filterId', filter.key),
        'No assignment in this snapshot uses it.',
      ),
    ],
  };
}

function intunePolicyPage(tenant: Tenant, index: number): PageParts {
  const { key, assignments } = tenant.snapshot.intunePolicies[index]!;
  const tables = (['yes', 'unknown'] as const).map((answer) => {
    const scope = { type: 'reached' as const, policy: key, answer };
    return {
      title: answer === 'yes' ? 'Devices that it reaches' : 'Devices that it may reach',
      kind: 'managedDevices' as const,
      scope,
      count: rowsIn(tenant, 'managedDevices', scope).count(),
    };
  });
  return {
    sections: [
      section(
        'Assignments',
        (assignments ?? []).map((assignment) => assignmentPhrase(tenant, assignment)),
        assignments ? 'It is not assigned.' : 'The export does not have them.',
      ),
    ],
    tables: tables.filter(
      ({ count }, i) => count > 0 || (i === 0 && tenant.snapshot.managedDevices.size > 0),
    ),
  };
}

const PARTS: Record<Kind, (tenant: Tenant, index: number, key: string) => PageParts> = {
  users: userPage,
  devices: devicePage,
  managedDevices: managedDevicePage,
  groups: groupPage,
  roles: rolePage,
  filters: filterPage,
  intunePolicies: intunePolicyPage,
  policies: (tenant, index) => policyPage(tenant, tenant.snapshot.policies[index]!),
  templates: (tenant, index) => policyPage(tenant, tenant.snapshot.templates[index]!),
  servicePrincipals: (tenant, row, key) => ({
    sections: [
      usedIn(
        tenant,
        { kind: 'workload', id: key },
        { kind: 'agent', id: key },
        { kind: 'app', id: tenant.snapshot.servicePrincipals.text('appId', row) },
      ),
    ],
  }),
  namedLocations: (tenant, index, key) => ({
    sections: [
      usedIn(
        tenant,
        { kind: 'location', id: key },
        ...(tenant.snapshot.namedLocations[index]?.isTrusted ? [{ kind: 'allTrusted' as const }] : []),
      ),
    ],
  }),
  authenticationStrengths: (tenant, _, key) => ({
    sections: [usedIn(tenant, { kind: 'strength', id: key })],
  }),
  authenticationContexts: (tenant, _, key) => ({
    sections: [usedIn(tenant, { kind: 'authenticationContext', id: key })],
  }),
  signIns: ({ snapshot, directory }, row) => {
    const user = snapshot.signIns.text('userId', row);
    return { sections: [section('User', user ? [[directory.ref('users', user)]] : [])] };
  },
};

export function pageOf(tenant: Tenant, kind: Kind, index: number): Page {
  const table = tableOf(tenant, kind);
  const ref = tenant.directory.refAt(kind, index);
  const fields = [...new Set([...DEFAULT_COLUMNS[kind], ...table.fieldNames.sort()])].filter(
    (field) => field !== 'source' && !LINK_FIELDS.includes(field),
  );
  const attributes = fields.flatMap((name) => {
    const cell = table.cell(name, index);
    return cell === undefined
      ? []
      : { name, values: isList(cell) ? cell.map(showItem) : cell === null ? [] : [cell] };
  });
  return {
    ref,
    source: table.text('source', index) ?? '',
    attributes,
    missing: isTableKind(kind) ? fields.filter((field) => table.cell(field, index) === undefined) : [],
    ...PARTS[kind](tenant, index, ref.key),
  };
}
