/** The exclusions that an admin has marked as intended, the emergency accounts among them, and the candidates. */
import { named } from '../../access/policy/conditions/users';
import { isGuid } from '../../tenant/catalogue';
import type { Ref } from '../../tenant/directory';
import type { ByName, Trait } from '../space/people';
import { EMERGENCY_MARK } from './mark-ids';
import type { Prover } from './prover';

/** An exclusion, as it is shown and marked. */
export interface Exclusion {
  id: string;
  kind: ByName['kind'];
  ref: Ref;
  /** The id to store a mark under. */
  markId: string;
}

export interface Candidate {
  trait: Trait;
  reason: string;
}

const EMERGENCY_NAME = /break.?glass|emergency|notfall|urgence|noodaccount/i;
const SHARE_OF_POLICIES = 0.8;

export class Intended {
  /** Those that are marked as emergency accounts. */
  readonly emergency: Trait[];
  /** Those that look like emergency accounts, where none are marked. */
  readonly candidates: Candidate[];
  private readonly marks: ReadonlySet<string>;

  constructor(
    private readonly prover: Prover,
    marks: Iterable<string>,
  ) {
    this.marks = new Set(marks);
    const traits = new Set([...prover.people.traits, ...this.markedInExport()]);
    this.emergency = [...traits].filter((trait) => this.isMarked(trait, EMERGENCY_MARK));
    this.candidates = this.emergency.length > 0 ? [] : this.suggested();
  }

  /** An account or group inside an intended group is intended too. */
  readonly has = (trait: Trait): boolean =>
    this.isMarked(trait, '') || this.emergency.includes(trait) || this.isInsideMarked(trait);

  /** The emergency accounts, marked or else suggested. A draft must leave them out. */
  get toSpare(): Trait[] {
    return [...this.emergency, ...this.candidates.map(({ trait }) => trait)];
  }

  /** A role or a placeholder is the same in every tenant, so its mark also names a policy of this one. */
  describe(trait: Trait): Exclusion {
    const { fact, kind, ref, id } = trait.named;
    const { people, enforced, reportOnly } = this.prover;
    const policy = [...enforced, ...reportOnly].find((one) => people.excludes(one, trait));
    const isOfThisTenant = kind !== 'role' && isGuid(id);
    return {
      id: fact,
      kind,
      ref,
      markId: isOfThisTenant || !policy ? fact : (this.markOf(trait, '') ?? `${fact}@${policy.ref.key}`),
    };
  }

  /** An emergency account that no policy names is one all the same. */
  private markedInExport(): Trait[] {
    const {
      people,
      set: { tenant },
    } = this.prover;
    return [...this.marks].flatMap((mark) =>
      (['user', 'group'] as const).flatMap((kind) => {
        const prefix = `${EMERGENCY_MARK}${kind}:`;
        const id = mark.slice(prefix.length);
        const isExported = mark.startsWith(prefix) && tenant.directory.indexOf(`${kind}s`, id) !== undefined;
        return isExported ? people.trait(named(kind, id, tenant)) : [];
      }),
    );
  }

  private markOf({ named: { fact } }: Trait, prefix: string): string | undefined {
    if (this.marks.size === 0) return undefined;
    const ids = [fact, ...this.prover.set.policies.map(({ ref }) => `${fact}@${ref.key}`)];
    return ids.find((id) => this.marks.has(prefix + id));
  }

  private isMarked(trait: Trait, prefix: string): boolean {
    return this.markOf(trait, prefix) !== undefined;
  }

  isInsideMarked({ named, namedBy }: Trait): boolean {
    return [...namedBy].some(
      ([fact, answer]) =>
        answer === 'yes' &&
        fact !== named.fact &&
        (this.marks.has(fact) || this.marks.has(EMERGENCY_MARK + fact)),
    );
  }

  private suggested(): Candidate[] {
    const { people, enforced, reportOnly } = this.prover;
    const policies = [...enforced, ...reportOnly];
    const excluded = people
      .namedIn(policies, 'exclude')
      .filter(({ named }) => named.kind === 'user' || named.kind === 'group');
    const forAll = policies.filter(({ users }) => users.include.some(({ kind }) => kind === 'allUsers'));
    const countFor = (trait: Trait): number =>
      forAll.filter((policy) => people.excludes(policy, trait)).length;
    const reasonFor = (trait: Trait): string =>
      `It is excluded from ${countFor(trait)} of the ${forAll.length} policies for all users.`;

    const byName = excluded.filter(({ named }) => EMERGENCY_NAME.test(named.ref.name));
    if (byName.length > 0)
      return byName.map((trait) => ({ trait, reason: `Its name says so. ${reasonFor(trait)}` }));
    return excluded
      .filter((trait) => countFor(trait) > 1 && countFor(trait) >= SHARE_OF_POLICIES * forAll.length)
      .map((trait) => ({ trait, reason: reasonFor(trait) }));
  }
}
