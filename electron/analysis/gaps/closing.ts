/** What would close a gap. */
import { PLATFORM } from '../../access/policy/conditions/choices';
import type { Definition } from '../../access/policy/conditions/condition';
import { TARGET } from '../../access/policy/conditions/target';
import { type Fix, Fixer } from '../requirements/fixes';
import type { Scope } from '../requirements/requirement';
import type { Made } from '../requirements/statements';
import type { Value } from '../space/inputs';
import type { SignIns } from '../space/sign-ins';
import { type Context, isForSync, withoutExclusions } from './context';

const MOST_APPS = 5;
const OR_MARK_IT = ' If it is needed, keep it small, and mark it as intended.';

const advice = (text: string): Fix => ({ summary: [text], drafts: [] });

/** MFA is for everyone and everything. A device is asked for only of the people, apps and platforms of the gap. */
function scopeOfNewPolicy(
  { claim, question, bench }: Context,
  { part: { region, persons }, statement }: Made,
): Scope {
  const { space } = bench.prover;
  const { userAction } = statement.scenario;
  if (question === 'password')
    return { roles: claim.scope.roles, userAction: userAction === 'unknown' ? undefined : userAction };
  const inRegion = (definition: Definition): Value[] => {
    const { position, values } = space.input(definition);
    return values.filter((_, value) => region[position]?.[value]);
  };
  const platforms = inRegion(PLATFORM).flatMap(({ scenario }) => scenario.platform ?? []);
  const resources = inRegion(TARGET).flatMap(({ examples }) => examples);
  const isFewApps = resources.length <= MOST_APPS && !resources.some(({ isTheRest }) => isTheRest);
  const groups = persons
    .flatMap(({ traits }) => traits)
    .flatMap(({ named }) => (named.kind === 'group' ? named.ref.key : []));
  return {
    who: 'members',
    roles: claim.scope.roles,
    groups: groups.length > 0 ? groups : undefined,
    apps: isFewApps ? resources.flatMap(({ scenario }) => scenario.apps ?? []) : undefined,
    platforms: platforms.length < space.input(PLATFORM).values.length - 1 ? platforms : undefined,
  };
}

function ofExclusion({ claim, bench, exclusions }: Context, { part, misses }: Made, signIns: SignIns): Fix {
  const { toSpare } = bench.intended;
  if (exclusions.some((one) => toSpare.includes(one)))
    return advice(
      'If these are your emergency accounts, keep the exclusion, mark them as such, and give each a passkey.',
    );
  if (exclusions.some((one) => isForSync(one, bench)))
    return advice(
      'Directory sync needs this exclusion. Keep only its accounts in it, limit them to the address of their server, and mark it as intended.',
    );
  const open = part.persons.map((person) => ({
    person,
    signIns: signIns.minus(
      claim.guarantee.brokenFor(withoutExclusions(person, bench), claim.signIns).possibly,
    ),
  }));
  const preferred = misses.filter(({ isOnSubject }) => isOnSubject).map(({ policy }) => policy);
  const fix = new Fixer(claim, open, toSpare).byRemoving(exclusions, preferred);
  return fix
    ? { ...fix, summary: [...fix.summary, OR_MARK_IT] }
    : advice(`Review who has this exclusion.${OR_MARK_IT}`);
}

export function fixOf(context: Context, made: Made): Fix {
  const { claim, bench, about, question } = context;
  const { space } = bench.prover;
  const inGap = space.sets.inRegion(made.part.region).and(claim.signIns.surely);
  if (about === 'exclusion') return ofExclusion(context, made, inGap);

  // Guests seldom have a device that the tenant trusts, so asking for one would shut them out.
  const signIns = question === 'unregistered' ? inGap.and(space.ofMembers) : inGap;
  if (signIns.isEmpty)
    return advice(
      'Guests can show a managed device only if cross-tenant access settings trust it. Limit what they reach instead.',
    );
  const fixer = new Fixer(
    claim,
    made.part.persons.map((person) => ({ person, signIns })),
    bench.intended.toSpare,
  );
  const name = question === 'password' ? 'Require MFA' : 'Require a managed device';
  const fix = fixer.best(fixer.closedBy(), made.misses, { name, scope: scopeOfNewPolicy(context, made) });
  if (!fix)
    return advice(
      `Ask for ${claim.guarantee.result.asked} in these sign-ins. No small change that is safe was found.`,
    );
  return signIns === inGap
    ? fix
    : { ...fix, summary: [...fix.summary, ' It is proved for members, and not for guests or partners.'] };
}
