/** Who else a change would stop or prompt, so that nobody follows a fix into that unawares. */
import { IDENTITY } from '../../access/policy/conditions/identity';
import { PLATFORM } from '../../access/policy/conditions/choices';
import { isBlock } from '../../access/policy/controls';
import type { CompiledPolicy } from '../../access/policy/policy';
import { DIRECTORY_SYNC_ROLE } from '../../tenant/catalogue';
import { listed } from '../../words';
import { isByName, type Person, type Trait } from '../space/people';
import type { SignIns } from '../space/sign-ins';
import { usersAt } from './accounts';
import { globalAdministrator } from './emergency';
import type { Claim } from './prover';
import { A_PERSON, BLOCKED, type Result } from './results';
import { fromDevice } from './scope';

export function warningsFor(
  drafts: readonly CompiledPolicy[],
  { guarantee }: Claim,
  toSpare: readonly Trait[],
): string[] {
  const { prover } = guarantee;
  const { space, people, set } = prover;
  const stoppedBy = (policy: CompiledPolicy | undefined, person: Person, result: Result): SignIns =>
    policy
      ? prover.gives(policy, result).and(people.reach(policy, person)).and(person.kinds).possibly
      : space.sets.none;
  const newlyStops = (person: Person, result: Result, signIns: SignIns, among = drafts): boolean =>
    among.some((draft) => {
      const before = guarantee.policies.find(({ ref }) => ref.key === draft.ref.key);
      return !stoppedBy(draft, person, result)
        .minus(stoppedBy(before, person, result))
        .and(signIns)
        .and(space.possible).isEmpty;
    });

  const everyday = space.usual.minus(space.legacy);
  const reached = toSpare.filter((account) =>
    newlyStops(globalAdministrator(prover, account), A_PERSON, everyday),
  );
  const isForAll = drafts.some(
    ({ users, grant }) =>
      grant.controls.length > 0 &&
      users.include.some(({ kind }) => ['allUsers', 'role'].includes(kind)) &&
      !users.exclude.some(isByName),
  );
  const syncAccounts = usersAt(set.tenant.all('users').holdsRole(DIRECTORY_SYNC_ROLE).yes, prover);
  const guestsAtBest = space
    .where(IDENTITY, ({ guestType }) => guestType === 'b2bCollaborationGuest')
    .and(fromDevice('compliant', space).surely)
    .and(space.where(PLATFORM, ({ platform }) => platform === 'iOS' || platform === 'windows'));

  return [
    toSpare.length === 0 && isForAll && ' Exclude your emergency accounts first.',
    reached.length > 0 && ` Exclude ${listed(reached.map(({ named: { ref } }) => ref.name))} first.`,
    syncAccounts.some((user) => newlyStops(people.asInTenant(user), A_PERSON, everyday)) &&
      ' Exclude the directory sync accounts first.',
    guarantee.result.triedWith === 'device' &&
      ' That shuts out devices that are not managed, so see the impact first.',
    newlyStops(
      people.plain(),
      BLOCKED,
      guestsAtBest,
      drafts.filter(({ grant }) => !isBlock(grant)),
    ) && ' Guests may be unable to meet it: exclude them unless you mean to stop them.',
  ].filter((warning) => warning !== false);
}
