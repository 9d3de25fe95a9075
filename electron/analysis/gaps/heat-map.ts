/** Kinds of people against the resources that matter, on one screen. */
import { IDENTITY } from '../../access/policy/conditions/identity';
import { TARGET } from '../../access/policy/conditions/target';
import type { Scenario } from '../../access/sign-in/scenario';
import { AZURE_MANAGEMENT, EXCHANGE, FAMILIAR_APPS, SHAREPOINT, TEAMS } from '../../tenant/catalogue';
import type { Bench } from '../requirements/proof';
import type { Claim } from '../requirements/prover';
import { isEnrolment, isPortal } from '../space/inputs';
import { hasAccount } from '../space/kinds';
import type { Person, Trait } from '../space/people';
import type { SignIns } from '../space/sign-ins';
import type { GapSearch } from './search';

export type Exposure = 'always' | 'sometimes' | 'unknown' | 'closed';

interface Cell {
  exposure: Exposure;
  /** It gets in where any does, and is otherwise an ordinary attempt. */
  scenario: Scenario;
}

export interface HeatMap {
  columns: { label: string; names: string[] }[];
  rows: { label: string; traits: string[]; intended: boolean; cells: Cell[] }[];
  /** How many more groups have a gap than it has rows for. */
  omitted?: number;
}

const MOST_GROUPS = 5;

const to =
  (app: string) =>
  ({ apps }: Scenario): boolean =>
    apps?.[0] === app;

const COLUMNS: [label: string, holds: (resource: Scenario) => unknown][] = [
  ['Exchange', to(EXCHANGE)],
  ['SharePoint', to(SHAREPOINT)],
  ['Teams', to(TEAMS)],
  ['Azure management', to(AZURE_MANAGEMENT)],
  ['Admin portals', isPortal],
  [
    'Other apps',
    (one) => one.apps && !isPortal(one) && !isEnrolment(one) && !FAMILIAR_APPS.some((app) => to(app)(one)),
  ],
  ['Intune enrolment', isEnrolment],
  ['Security information', ({ userAction }) => userAction === 'registerSecurityInformation'],
  ['Device registration', ({ userAction }) => userAction === 'registerOrJoinDevices'],
];

/** "Always" is said of the sign-ins without a risk or a special flow. */
function cellOf({ guarantee, signIns }: Claim, persons: readonly Person[], part: SignIns): Cell {
  const { prover } = guarantee;
  const { ordinary } = prover.space;
  const each = persons.map((person) => ({
    person,
    all: signIns.and(person.kinds).among(part).surely,
    broken: guarantee.brokenFor(person, signIns.among(part)),
  }));
  const firstIn = (setOf: (one: (typeof each)[number]) => SignIns): Scenario | undefined => {
    const found = each.find((one) => !setOf(one).isEmpty);
    const point = found && (setOf(found).and(ordinary).first() ?? setOf(found).first());
    return point && prover.scenarioAt(point, found.person);
  };
  const open = firstIn(({ broken }) => broken.surely);
  const inDoubt = open ?? firstIn(({ broken }) => broken.possibly);
  if (!inDoubt) return { exposure: 'closed', scenario: firstIn(({ all }) => all) ?? {} };
  if (!open || prover.set.missingPolicies) return { exposure: 'unknown', scenario: inDoubt };
  const isAlways = each.every(({ all, broken }) => all.and(ordinary).minus(broken.surely).isEmpty);
  return { exposure: isAlways ? 'always' : 'sometimes', scenario: open };
}

export function heatMapOf(
  { everyone, admins, notable }: GapSearch,
  { prover: { space, people }, exported, intended }: Bench,
): HeatMap {
  const columns = COLUMNS.map(([label, holds]) => ({
    label,
    holds,
    part: space.where(TARGET, holds),
  })).filter(({ part }) => !part.and(everyone.signIns.possibly).isEmpty);
  const members = space.where(IDENTITY, (kind) => hasAccount(kind) && !kind.guestType);
  const guests = space.where(IDENTITY, (kind) => hasAccount(kind) && kind.guestType);
  const partners = space.where(IDENTITY, (kind) => !hasAccount(kind) && kind.guestType);
  const rowOf = (
    label: string,
    persons: readonly Person[],
    kinds: SignIns,
    traits: Trait[] = [],
  ): HeatMap['rows'][number] => ({
    label,
    traits: traits.map(({ named }) => named.fact),
    intended: traits.some(intended.has),
    cells: columns.map(({ part }) => cellOf(everyone, persons, part.and(kinds))),
  });

  const rank = (trait: Trait): number => (intended.has(trait) ? -1 : exported.with(trait).yes.count());
  const groups = [...new Set(notable)]
    .filter(({ named }) => named.kind !== 'role')
    .sort((a, b) => rank(b) - rank(a));
  const plain = [people.asInTenant()];
  return {
    columns: columns.map(({ label, holds }) => ({
      label,
      names: space
        .input(TARGET)
        .values.flatMap(({ scenario, examples }) =>
          holds(scenario) ? examples.flatMap(({ names }) => names) : [],
        )
        .slice(0, 12),
    })),
    rows: [
      rowOf(
        'Administrators',
        admins.persons.flat().map(({ traits }) => people.asInTenant(...traits)),
        members,
      ),
      rowOf('Members', plain, members),
      rowOf('Guests', plain, guests),
      rowOf('Partners and other external users', plain, partners),
      ...groups
        .slice(0, MOST_GROUPS)
        .map((trait) =>
          rowOf(
            trait.named.ref.name,
            [people.asInTenant(trait)],
            trait.kinds.surely.and(members).isEmpty ? space.sets.all : members,
            [trait],
          ),
        ),
    ],
    ...(groups.length > MOST_GROUPS && { omitted: groups.length - MOST_GROUPS }),
  };
}
