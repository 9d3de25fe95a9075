/** Groups and roles are worked out for all users at once, and turned into a few words of policy bits per user. */
import type { Answer } from '../../rules/verdict';
import type { VerdictSet } from '../../rules/verdict-set';
import type { Bitset } from '../../table/bitset';
import { fold } from '../../table/cell';
import type { Tenant } from '../../tenant/tenant';
import type { Criterion } from '../policy/conditions/condition';
import type { SignIn } from '../sign-in/sign-in';
import { type Judge, plainJudge, type Use } from './judge';
import { byKey, type Key } from '../bulk/key';

const SIDES = ['include', 'exclude'] as const;

type Side = (typeof SIDES)[number];

/** Four words for every 32 policies: where each side is "yes", and where it is "unknown". */
type Marks = Int32Array;

interface Placed {
  position: number;
  side: Side;
  criterion: Criterion;
}

const BLOCK_BITS = 10;

function slotOf(position: number, side: Side, answer: 'yes' | 'unknown'): number {
  return (position >>> 5) * 4 + (side === 'include' ? 0 : 2) + (answer === 'yes' ? 0 : 1);
}

function mark(marks: Marks, { position, side }: Placed, answer: Answer): void {
  if (answer !== 'no') marks[slotOf(position, side, answer)]! |= 1 << position;
}

/** Who meets a criterion that names a group or role. */
function usersMeeting({ id }: Criterion, tenant: Tenant): VerdictSet {
  const named = id.slice(id.indexOf(':') + 1);
  return id.startsWith('group:')
    ? tenant.all('users').isIn(tenant.groups.node(named))
    : tenant.all('users').holdsRole(named);
}

/** The marks of each user, made for a block of users when one of them first signs in. */
class UserMarks {
  private readonly columns: { slot: number; bit: number; users: Bitset }[];
  private readonly blocks: Marks[] = [];

  constructor(
    placed: readonly Placed[],
    private readonly width: number,
    tenant: Tenant,
  ) {
    const sets = new Map<string, VerdictSet>();
    const columns = new Map<string, UserMarks['columns'][number]>();
    for (const { position, side, criterion } of placed) {
      if (!sets.has(criterion.id)) sets.set(criterion.id, usersMeeting(criterion, tenant));
      for (const answer of ['yes', 'unknown'] as const) {
        const users = sets.get(criterion.id)![answer];
        const key = `${position} ${side} ${answer}`;
        const slot = slotOf(position, side, answer);
        columns.set(key, { slot, bit: 1 << position, users: columns.get(key)?.users.or(users) ?? users });
      }
    }
    this.columns = [...columns.values()].filter(({ users }) => !users.isEmpty());
  }

  /** Fills `marks` with the user's own and some others. */
  join(marks: Marks, row: number, others: Marks): void {
    const block = (this.blocks[row >>> BLOCK_BITS] ??= this.block(row >>> BLOCK_BITS));
    const start = (row & ((1 << BLOCK_BITS) - 1)) * this.width;
    for (let slot = 0; slot < this.width; slot++) marks[slot] = others[slot]! | block[start + slot]!;
  }

  private block(index: number): Marks {
    const { width } = this;
    const block = new Int32Array(width << BLOCK_BITS);
    const wordsPerBlock = 1 << (BLOCK_BITS - 5);
    for (const { slot, bit, users } of this.columns) {
      const words = users.words.subarray(index * wordsPerBlock, (index + 1) * wordsPerBlock);
      for (let i = 0; i < words.length; i++) {
        for (let word = words[i]! | 0; word !== 0; word &= word - 1)
          block[((i << 5) + 31 - Math.clz32(word & -word)) * width + slot]! |= bit;
      }
    }
    return block;
  }
}

/** A person in the export, of whom the scenario adds nothing to what the export says. */
function isExportedUser({ identity, isPersona, principalRow, principalFields, scenario }: SignIn): boolean {
  const added = scenario.memberOf?.length || scenario.roles?.length;
  return (
    identity === 'user' &&
    !isPersona &&
    !added &&
    principalRow !== undefined &&
    principalFields('id') !== undefined
  );
}

/** All that the remaining criteria read of an exported user: they are about guests, or about no user at all. */
function guestKey(
  { userKinds: { kinds, likeliest }, scenario }: SignIn,
  tenants: ReadonlySet<string>,
  start: Key,
): Key {
  const { homeTenant } = scenario;
  const home =
    homeTenant && tenants.size > 0 && tenants.has(fold(homeTenant)) ? homeTenant : Boolean(homeTenant);
  return start.and(likeliest).and(home).andAll(kinds);
}

export function identityJudge(uses: readonly Use[], policies: number, tenant: Tenant): Judge {
  const width = ((policies + 31) >>> 5) * 4;
  const memberships: Placed[] = [];
  const namedUsers = new Map<string, Placed[]>();
  const rest: Placed[] = [];
  const homeTenants = new Set<string>();
  /** The policies that have no such condition. */
  const unconditional = new Int32Array(width / 4).fill(-1);
  for (const { position, policy, condition } of uses) {
    unconditional[position >>> 5]! &= ~(1 << position);
    for (const side of SIDES) {
      const guests = policy.conditions.users?.[`${side}GuestsOrExternalUsers`];
      for (const id of guests?.externalTenants?.members ?? []) homeTenants.add(fold(id));
      for (const criterion of condition[side]) {
        const placed = { position, side, criterion };
        const user = /^user:(.*)/s.exec(criterion.id)?.[1];
        if (user !== undefined) namedUsers.set(user, [...(namedUsers.get(user) ?? []), placed]);
        else (/^(group|role):/.test(criterion.id) ? memberships : rest).push(placed);
      }
    }
  }

  const restMarks = byKey(
    (signIn, start) => guestKey(signIn, homeTenants, start),
    (signIn) => {
      const marks = new Int32Array(width);
      for (const placed of rest) mark(marks, placed, placed.criterion.test(signIn).answer);
      return marks;
    },
  );
  const namedRows = new Set([...namedUsers.keys()].map((id) => tenant.directory.indexOf('users', id)));
  const oneByOne = plainJudge(uses);
  const marks = new Int32Array(width);
  let userMarks: UserMarks | undefined;

  return (signIn, tally) => {
    if (!isExportedUser(signIn)) return oneByOne(signIn, tally);
    const row = signIn.principalRow!;
    (userMarks ??= new UserMarks(memberships, width, tenant)).join(marks, row, restMarks(signIn));
    if (namedRows.has(row))
      for (const placed of namedUsers.get(fold(signIn.scenario.principal!)) ?? []) mark(marks, placed, 'yes');
    for (let word = 0; word < unconditional.length; word++) {
      const included = marks[4 * word]! | unconditional[word]!;
      const maybeIncluded = marks[4 * word + 1]!;
      const excluded = marks[4 * word + 2]!;
      const maybeExcluded = marks[4 * word + 3]!;
      tally.limitWord(word, included & ~(excluded | maybeExcluded), (included | maybeIncluded) & ~excluded);
    }
  };
}
