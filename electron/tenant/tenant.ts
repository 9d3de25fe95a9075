import type { Target } from '../rules/dialects/types';
import type { Population } from '../rules/evaluate/columns';
import { exportedSubject, type Subject } from '../rules/evaluate/subject';
import type { VerdictSet } from '../rules/verdict-set';
import { buildTable } from '../table/build';
import { AllMembers, type Drift } from './all-members';
import { Directory, keyAt } from './directory';
import { Groups } from './groups';
import { Identifiers, type MemberKind } from './identifiers';
import { Member } from './member';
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
  readonly roles: Roles;
  private readonly identifiersByKind: Partial<Record<MemberKind, Identifiers>>;
  private readonly membersByKind: Partial<Record<MemberKind, AllMembers>>;
  private switchedOn?: Tenant;

  constructor(
    readonly snapshot: Snapshot,
    readonly now: number,
    /** Set for the view in which every policy is on, which shares all that has been worked out. */
    private readonly asExported?: Tenant,
  ) {
    this.directory = asExported?.directory ?? new Directory(snapshot);
    this.groups = asExported?.groups ?? new Groups(snapshot.groups);
    this.roles = asExported?.roles ?? new Roles(this.directory, this.groups, now);
    this.identifiersByKind = asExported?.identifiersByKind ?? {};
    this.membersByKind = asExported?.membersByKind ?? {};
  }

  /** Whether report-only and disabled policies, and drafts, count as on. */
  get allOn(): boolean {
    return this.asExported !== undefined;
  }

  withAllOn(allOn = true): Tenant {
    const asExported = this.asExported ?? this;
    return allOn ? (asExported.switchedOn ??= new Tenant(this.snapshot, this.now, asExported)) : asExported;
  }

  identifiers(kind: MemberKind): Identifiers {
    return (this.identifiersByKind[kind] ??= new Identifiers(this.directory, this.groups, kind));
  }

  all(kind: MemberKind): AllMembers {
    return (this.membersByKind[kind] ??= new AllMembers(this, kind));
  }

  /** Whom the rule of a dynamic group selects, among the kind of object that it is for. */
  selectedByRule(group: number): VerdictSet | undefined {
    const rule = this.groups.rule(group);
    return rule && this.all(rule.entity.target as MemberKind).isSelectedBy(rule, group);
  }

  drift(group: number): Drift | undefined {
    const kind = this.groups.kindOf(group);
    return kind && this.all(kind).drift(group);
  }

  member(kind: MemberKind, row: number): Member {
    const table = this.snapshot[kind];
    return new Member(this, kind, keyAt(table, row), table.fields(row));
  }

  population(target: Target): Population {
    if (target === 'apps') return { table: NOTHING };
    return target === 'managedDevices'
      ? { table: this.snapshot.managedDevices }
      : this.all(target).population;
  }

  subject(target: Exclude<Target, 'apps'>, row: number): Subject {
    return target === 'managedDevices'
      ? exportedSubject(this.snapshot.managedDevices.fields(row))
      : this.member(target, row).subject;
  }
}
