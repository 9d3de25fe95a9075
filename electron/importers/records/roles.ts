import { BUILT_IN_ROLES } from '../../tenant/catalogue';
import type { Role, TableKind } from '../../tenant/snapshot';
import { foldKey, get, getBoolean, getText, isObject, type JsonObject, odataType } from './json-shape';
import { readNamed } from './access';
import { isoDate } from './dates';
import type { Unkeyed } from './policies';

/** A role has up to three ids. Policies use the template id, and assignments the others. */
export interface ReadRole extends Unkeyed<Role> {
  ownId?: string;
  /** A directoryRole, as opposed to a definition. Those are the roles that anyone has been given. */
  activated: boolean;
}

export interface ReadRoleAssignment {
  /** An id of any of the three kinds, or a name. */
  role: string;
  principalId?: string;
  userPrincipalName?: string;
  displayName?: string;
  principalType?: TableKind;
  scope: string;
  eligible: boolean;
  startsAt?: string;
}

export function readRole(record: JsonObject): ReadRole {
  const { id: ownId, displayName } = readNamed(record);
  const activatedFrom = getText(record, 'roleTemplateId');
  const id = activatedFrom ?? getText(record, 'templateId') ?? ownId;
  const builtIn =
    getBoolean(record, 'isBuiltIn') ??
    (activatedFrom !== undefined || BUILT_IN_ROLES.has(id ?? '') || undefined);
  return { id, ownId, displayName, builtIn, activated: activatedFrom !== undefined };
}

export function principalKind(type: string | undefined): TableKind | undefined {
  const kinds: Record<string, TableKind> = {
    user: 'users',
    agentuser: 'users',
    guest: 'users',
    member: 'users',
    group: 'groups',
    device: 'devices',
    serviceprincipal: 'servicePrincipals',
  };
  const key = foldKey(type?.replace(/^#?microsoft\.graph\./i, '') ?? '');
  return Object.hasOwn(kinds, key) ? kinds[key] : undefined;
}

/** A schedule keeps its start one level down, and an instance of one at the top. */
function startOf(record: JsonObject): string | undefined {
  const schedule = get(record, 'scheduleinfo');
  return isoDate(getText(isObject(schedule) ? schedule : record, 'startdatetime') ?? '') ?? undefined;
}

/** Reads Graph's assignment, or a row of the admin center's file, whose headers are not documented. Undefined without a role or a holder. */
export function readRoleAssignment(raw: JsonObject, eligible: boolean): ReadRoleAssignment | undefined {
  const record = Object.fromEntries(Object.entries(raw).map(([key, value]) => [foldKey(key), value]));
  const expanded = get(record, 'principal') ?? get(record, 'rolememberinfo');
  const principal = isObject(expanded) ? expanded : {};
  const role = getText(
    record,
    'roledefinitionid',
    'roletemplateid',
    'roleid',
    'roledisplayname',
    'rolename',
    'roledefinitionname',
    'role',
  );
  // In Graph's assignment, `id` is that of the assignment itself.
  const ownId = getText(record, 'roledefinitionid') ? undefined : getText(record, 'id');
  const holder = {
    principalId: getText(record, 'principalid', 'memberid', 'objectid') ?? getText(principal, 'id') ?? ownId,
    userPrincipalName:
      getText(record, 'userprincipalname', 'principalname', 'upn') ?? getText(principal, 'userPrincipalName'),
  };
  if (!role || !(holder.principalId ?? holder.userPrincipalName?.includes('@'))) return undefined;

  const scope =
    getText(
      record,
      'directoryscopeid',
      'scopeid',
      'scope',
      'directoryscope',
      'rolescope',
      'scopetype',
      'administrativeunitid',
      'appscopeid',
      'resourcescope',
    ) ?? '/';
  const state = getText(record, 'assignmentstate', 'assignmenttype', 'state', 'status', 'odatatype') ?? '';
  return {
    role,
    ...holder,
    displayName: getText(record, 'displayname', 'principaldisplayname') ?? getText(principal, 'displayName'),
    principalType: principalKind(getText(record, 'objecttype', 'principaltype') ?? odataType(principal)),
    scope: /^(\/|directory|organi[sz]ation|tenant(-?wide)?)$/i.test(scope) ? '/' : scope,
    startsAt: startOf(record),
    eligible: eligible || /eligib/i.test(state),
  };
}
