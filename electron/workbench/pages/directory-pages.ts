import { groupRef, pathPhrase } from '../../access/explain/evidence';
import { groundsOf } from '../../rules/verdict';
import { keyAt, type Phrase } from '../../tenant/directory';
import type { MemberKind } from '../../tenant/identifiers';
import { devicesOf, managedDevicesOf, primaryUserOf } from '../../tenant/ownership';
import type { Tenant } from '../../tenant/tenant';
import { counted } from '../../words';
import { rowsIn } from '../browse/scopes';
import { type PageParts, type RelatedTable, type Section, section } from './page';
import { assignmentsNaming, policiesNaming, type Used } from './usage';

const MOST_LISTED = 300;

function groupSection(tenant: Tenant, kind: MemberKind, row: number): Section {
  const member = tenant.member(kind, row);
  const who = tenant.directory.refAt(kind, row);
  const paths = member.allGroups();
  const lines: Phrase[] = paths
    .slice(0, MOST_LISTED)
    .map((path) => [...pathPhrase(tenant, who, path), ...(path.rule ? [' (by rule)'] : [])]);
  let open = 0;
  for (let group = 0; group < tenant.snapshot.groups.size; group++)
    if (member.direct(group).answer === 'unknown') open++;
  if (paths.length > MOST_LISTED) lines.push([`And ${counted(paths.length - MOST_LISTED, 'more group')}.`]);
  if (open > 0) lines.push([`The export cannot tell for ${counted(open, 'group')}.`]);
  return section(
    'Groups',
    lines,
    tenant.snapshot.groups.size > 0 ? 'In no group of this snapshot.' : 'The snapshot has no groups.',
  );
}

export function userPage(tenant: Tenant, row: number): PageParts {
  const { directory, roles, snapshot } = tenant;
  const member = tenant.member('users', row);
  const who = directory.refAt('users', row);
  const held = roles.assignedRoleIds().flatMap((id) =>
    roles
      .holdings(member, id)
      .filter(({ verdict }) => verdict.answer === 'yes')
      .map(({ through, ignored }): Phrase => {
        const role = directory.ref('roles', id);
        const path = through === undefined ? { groups: [] } : member.pathInto(through)!;
        return [
          ...pathPhrase(tenant, who, path, role),
          ...(ignored ? [` (Conditional Access does not count it: ${ignored})`] : []),
        ];
      }),
  );
  const manager = snapshot.users.text('managerId', row);
  return {
    sections: [
      groupSection(tenant, 'users', row),
      section('Roles', held),
      section('Devices', [
        ...devicesOf(snapshot, row).map((device) => [directory.refAt('devices', device)]),
        ...managedDevicesOf(snapshot, row).map((device) => [
          directory.refAt('managedDevices', device),
          ' in Intune',
        ]),
      ]),
      section('Manager', manager ? [[directory.ref('users', manager)]] : []),
      section('Where it is used', policiesNaming(tenant, { kind: 'user', id: who.key })),
    ],
  };
}

export function devicePage(tenant: Tenant, row: number): PageParts {
  const { directory, snapshot } = tenant;
  const owners = (snapshot.devices.cell('ownerIds', row) ?? []) as string[];
  const managed = snapshot.managedDevices.find('deviceKey', keyAt(snapshot.devices, row));
  return {
    sections: [
      groupSection(tenant, 'devices', row),
      section(
        'Owners',
        owners.map((id) => [directory.ref('users', id)]),
      ),
      section(
        'Intune record',
        managed.map((record) => [directory.refAt('managedDevices', record)]),
      ),
    ],
  };
}

export function managedDevicePage({ directory, snapshot }: Tenant, row: number): PageParts {
  const device = snapshot.managedDevices.text('deviceKey', row);
  const user = primaryUserOf(snapshot, row);
  const none =
    snapshot.managedDevices.cell('azureADDeviceId', row) === null ? 'It has none.' : 'Not in the export.';
  return {
    sections: [
      section('Entra record', device ? [[directory.ref('devices', device)]] : [], none),
      section('Primary user', user === undefined ? [] : [[directory.refAt('users', user)]]),
    ],
  };
}

export function groupPage(tenant: Tenant, row: number): PageParts {
  const { groups, directory, snapshot } = tenant;
  const group = groups.keyOf(row);
  const rule = groups.rule(row);
  const table = (
    title: string,
    kind: MemberKind,
    which: 'yes' | 'unknown' | 'onlyExported' | 'onlyByRule',
    note?: string,
  ): RelatedTable => {
    const scope = { type: 'members' as const, group, which };
    return { title, kind, scope, count: rowsIn(tenant, kind, scope).count(), note };
  };
  const reasons = (kind: MemberKind): string =>
    groundsOf([...tenant.all(kind).isIn(row).notes.keys()])
      .reasons.slice(0, 3)
      .join(' ');
  const ruleKind = tenant.drift(row) && groups.kindOf(row);

  const listed = {
    complete: 'Its members are exported',
    partial: 'Some of its members are exported',
    absent: 'Its members are not exported',
  }[groups.listState(row)];
  let summary = `${groups.isDynamic(row) ? 'A dynamic' : 'An assigned'} group. ${listed}`;
  if (rule && groups.listState(row) === 'complete') summary += ', and those are what policies see';
  else if (rule)
    summary += groups.isPaused(row) ? ', and its rule is paused' : ', so they are computed from its rule';

  return {
    summary: [`${summary}.`],
    rule: rule && { dialect: 'group', text: rule.text, diagnostics: rule.diagnostics },
    sections: [
      section(
        'Where it is used',
        [
          ...policiesNaming(tenant, { kind: 'group', id: group }),
          ...assignmentsNaming(tenant, 'groupId', group),
          ...snapshot.roleAssignments
            .filter(({ principalId }) => principalId === group)
            .map(({ roleId }) => ['Holds the role ', directory.ref('roles', roleId)]),
        ],
        'No policy, assignment or role in this snapshot names it.',
      ),
      section(
        'Nested in',
        [...groups.listing(group, 'memberGroups')].map((parent) => [groupRef(tenant, parent)]),
      ),
      section(
        'Holds the groups',
        groups.children(row).map((child) => [groupRef(tenant, child)]),
      ),
    ],
    tables: [
      table('Users', 'users', 'yes'),
      table('Devices', 'devices', 'yes'),
      ...(ruleKind
        ? [
            table('Exported as members, but not selected by the rule', ruleKind, 'onlyExported'),
            table('Selected by the rule, but not exported as members', ruleKind, 'onlyByRule'),
          ]
        : []),
      table('Users that may be members', 'users', 'unknown', reasons('users')),
      table('Devices that may be members', 'devices', 'unknown', reasons('devices')),
    ].filter(({ count }) => count > 0),
  };
}

export function rolePage(tenant: Tenant, index: number): PageParts {
  const { key } = tenant.snapshot.roles[index]!;
  const holders = tenant.roles.assignmentsOf(key).map((assignment): Phrase => {
    const ignored = tenant.roles.whyIgnored(assignment);
    return [
      tenant.directory.principal(assignment.principalId),
      ...(ignored ? [` (Conditional Access does not count it: ${ignored})`] : []),
    ];
  });
  const known = tenant.roles.areAllHoldersKnown(key);
  return {
    sections: [
      section('Assigned to', holders, known ? 'Nobody.' : 'The export does not say.'),
      usedIn(tenant, { kind: 'role', id: key }),
    ],
  };
}

export function usedIn(tenant: Tenant, ...wanted: Used[]): Section {
  return section(
    'Where it is used',
    policiesNaming(tenant, ...wanted),
    'No policy in this snapshot names it.',
  );
}
