import { AZURE_MANAGEMENT } from '../../access/policy/conditions/target';
import { effectText, joinPhrases } from '../../access/explain/describe-policy';
import { demandOf, MET, UNMET } from '../../access/policy/grant';
import { appliesTo, type CompiledPolicy, type PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { Bitset } from '../../table/bitset';
import { isComplete } from '../../tenant/completeness';
import { audienceOf, partsOf } from '../audience';
import { spaceOf } from '../space';
import { aboutPolicy, type Finding } from './finding';

const GLOBAL_ADMINISTRATOR = '62e90394-69f5-4237-9190-012177145e10';
const AZURE_PORTAL = 'c44b4083-3bb0-49c1-b47d-974e53cbdf3c';

/** An ordinary sign-in to the portal that the policy would stand in the way of, whoever made it. */
function portalSignIn(set: PolicySet, policy: CompiledPolicy): SignIn | undefined {
  const anyone = { ...policy, enforcement: 'enabled' as const, conditions: policy.conditions.slice(1) };
  const portal: Scenario = {
    identity: 'persona',
    roles: [GLOBAL_ADMINISTRATOR],
    apps: [AZURE_PORTAL, AZURE_MANAGEMENT],
    client: 'browser',
    platform: 'windows',
  };
  return spaceOf(set)
    .places.map(({ scenario }) => new SignIn(set.tenant, { ...portal, ...scenario }))
    .find(
      (signIn) => appliesTo(anyone, signIn).answer === 'yes' && demandOf(policy.grant, signIn).best > MET,
    );
}

function bindsEveryone(set: PolicySet, policy: CompiledPolicy): Finding[] {
  const [users, target, ...others] = policy.conditions;
  const everything =
    users!.exclude.length === 0 &&
    users!.include.some(({ id }) => id === 'users:all') &&
    target!.include.some(({ id }) => id.startsWith('apps:all'));
  const signIn = everything && portalSignIn(set, policy);
  if (!signIn) return [];
  const hard = demandOf(policy.grant, signIn).best === UNMET;
  const narrowed = others.some(({ module }) => module.name !== 'client');
  return [
    aboutPolicy(policy, {
      code: 'lockout',
      severity: hard && !narrowed ? 'error' : 'warning',
      message: `It ${effectText(policy)} for all users on all resources, and excludes nobody.`,
      evidence: [
        [
          `A Global Administrator who opens the Azure portal from an unregistered device is ${hard ? 'blocked' : 'shut out if the prompt cannot be answered'}.`,
        ],
      ],
      fix: 'Exclude your emergency access accounts.',
      witness: { scenario: signIn.scenario },
    }),
  ];
}

function noSurvivor(set: PolicySet): Finding[] {
  const { snapshot, directory, groups } = set.tenant;
  if (snapshot.users.size === 0) return [];
  const binding = set.policies.filter(
    (policy) => policy.enforcement === 'enabled' && portalSignIn(set, policy),
  );
  const isMissing = (key: string): boolean => directory.principal(key).kind === undefined;
  const hidesSomeone = binding
    .flatMap(({ conditions }) => conditions[0]!.exclude.map(partsOf))
    .some(([kind, key]) =>
      kind === 'user'
        ? isMissing(key)
        : kind === 'group' &&
          groups
            .reachable(groups.node(key))
            .some(({ node }) => typeof node === 'string' || groups.listedMembers(node).some(isMissing)),
    );
  if (binding.length === 0 || hidesSomeone) return [];

  const audience = audienceOf(set.tenant);
  const admins = audience.holders(GLOBAL_ADMINISTRATOR);
  const knowsAdmins =
    !admins.isEmpty() &&
    (isComplete(snapshot, 'roleAssignments') ||
      directory.document('roles', GLOBAL_ADMINISTRATOR)?.holdersKnown);
  const candidates = knowsAdmins ? admins : audience.ofKind(() => true);
  const bound = binding
    .map((policy) => ({ policy, rows: audience.reachedBy(policy.conditions[0]!).yes.and(candidates) }))
    .sort((a, b) => b.rows.count() - a.rows.count());
  if (
    candidates.isEmpty() ||
    !candidates.minus(bound.reduce((all, { rows }) => all.or(rows), new Bitset(audience.size))).isEmpty()
  )
    return [];

  let left = candidates;
  const needed = bound.filter(({ rows }) => left.count() > (left = left.minus(rows)).count());
  const evidence = needed.map(({ policy, rows }) => [
    policy.ref,
    ' binds ',
    ...joinPhrases(
      rows.rows().map((row) => [directory.refAt('users', row)]),
      'and',
      3,
    ),
    '.',
  ]);
  const { scenario } = portalSignIn(set, needed[0]!.policy)!;
  return [
    {
      code: 'no-surviving-account',
      severity: 'warning',
      subject: needed[0]!.policy.ref,
      message: `No ${knowsAdmins ? 'Global Administrator' : 'exported user'} is excluded from every policy that guards the admin portals.`,
      evidence,
      fix: 'Put two emergency access accounts in one group, and exclude it from each of these policies.',
      witness: {
        scenario: {
          ...scenario,
          identity: undefined,
          roles: undefined,
          principal: directory.refAt('users', needed[0]!.rows.first()!).key,
        },
      },
    },
  ];
}

export function lockoutFindings(set: PolicySet): Finding[] {
  return [...set.policies.flatMap((policy) => bindsEveryone(set, policy)), ...noSurvivor(set)];
}
