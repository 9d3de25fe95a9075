import type { Target } from '../rules/dialects/types';
import type { Population } from '../rules/evaluate/columns';
import { exportedSubject, type Subject } from '../rules/evaluate/subject';
import { buildTable } from '../table/build';
import { Directory, keyAt } from './directory';
import { Groups } from './groups';
import { Member } from './member';
import { type MemberKind, Membership } from './membership';
import { Roles } from './roles';
import type { Snapshot } from './snapshot';

const NOTHING = buildTable([]);

export const EMPTY_SNAPSHOT: Snapshot = {
  users: NOTHING,
  devices: NOTHING,
  managedDevices: NOTHING,
  groups: NOTHING,
  servicePrincipals: NOTHING,
  signIns: NOTHING,
  policies: [],
  templates: [],
  namedLocations: [],
  filters: [],
  intunePolicies: [],
  roles: [],
  roleAssignments: [],
  authenticationStrengths: [],
  authenticationContexts: [],
  completeness: {},
  names: [],
  log: { files: [], skipped: [], problems: [] },
};

/** A snapshot at a given value of system.now, with all that follows from it worked out on demand. */
export class Tenant {
  readonly directory: Directory;
  readonly groups: Groups;
  readonly membership: Membership;
  readonly roles: Roles;

  constructor(
    readonly snapshot: Snapshot,
    readonly now: number,
  ) {
    this.directory = new Directory(snapshot);
    this.groups = new Groups(snapshot.groups);
    this.membership = new Membership(this.directory, this.groups, now);
    this.roles = new Roles(this.directory, this.groups);
  }

  member(kind: MemberKind, row: number): Member {
    const table = this.snapshot[kind];
    return new Member(this, kind, keyAt(table, row), table.fields(row));
  }

  population(target: Target): Population {
    if (target === 'apps') return { table: NOTHING };
    return target === 'managedDevices'
      ? { table: this.snapshot.managedDevices }
      : this.membership.population(target);
  }

  subject(target: Exclude<Target, 'apps'>, row: number): Subject {
    return target === 'managedDevices'
      ? exportedSubject(this.snapshot.managedDevices.fields(row))
      : this.member(target, row).subject;
  }
}
