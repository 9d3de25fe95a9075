import { userReachOf } from '../../access/bulk/reach';
import { effectText, joinPhrases } from '../../access/explain/describe-policy';
import { AZURE_MANAGEMENT } from '../../access/policy/conditions/apps';
import { CLIENT } from '../../access/policy/conditions/choices';
import { isNamed } from '../../access/policy/conditions/users';
import { demandOf } from '../../access/policy/demand';
import { NO_WAY, NOTHING } from '../../access/policy/outcome';
import { appliesTo, type CompiledPolicy } from '../../access/policy/policy';
import type { PolicySet } from '../../access/policy/policy-set';
import type { Scenario } from '../../access/sign-in/scenario';
import { SignIn } from '../../access/sign-in/sign-in';
import { Bitset } from '../../table/bitset';
import { AZURE_PORTAL } from '../../tenant/catalogue';
import { isComplete } from '../../tenant/completeness';
import { spaceOf } from '../space';
import { aboutPolicy, type Finding } from './finding';

const GLOBAL_ADMINISTRATOR = '62e90394-69f5-4237-9190-012177145e10';

/** An ordinary sign-in to the portal that the policy would stand in the way of, whoever made it. */
function portalSignIn(set: PolicySet, policy: CompiledPolicy): SignIn | undefined {
  const anyone = {
    ...policy,
    enforcement: 'enabled' as const,
    conditions: policy.conditions.filter((one) => one !== policy.users),
  };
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
      (signIn) => appliesTo(anyone, signIn).answer === 'yes' && demandOf(policy.grant, signIn).best > NOTHING,
    );
}

function bindsEveryone(set: PolicySet, policy: CompiledPolicy): Finding[] {
  const { users, target, conditions } = policy;
  const others = conditions.filter((one) => one !== users && one !== target);
  const everything =
    users.exclude.length === 0 &&
    users.include.some(({ kind }) => kind === 'allUsers') &&
    target.include.some(({ kind }) => kind === 'allResources');
  const signIn = everything && portalSignIn(set, policy);
  if (!signIn) return [];
  const hard = demandOf(policy.grant, signIn).best === NO_WAY;
  const narrowed = others.some(({ definition }) => definition !== CLIENT);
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
    .flatMap(({ users }) => users.exclude.filter(isNamed))
    .some(({ kind, id: key }) =>
      kind === 'user'
        ? isMissing(key)
        : kind === 'group' &&
          groups
            .reachable(groups.node(key))
            .some(({ node }) => typeof node === 'string' || groups.listedMembers(node).some(isMissing)),
    );
  if (binding.length === 0 || hidesSomeone) return [];

  const reach = userReachOf(set.tenant);
  const admins = set.tenant.all('users').holdsRole(GLOBAL_ADMINISTRATOR).no.not();
  const knowsAdmins =
    !admins.isEmpty() &&
    (isComplete(snapshot, 'roleAssignments') ||
      directory.document('roles', GLOBAL_ADMINISTRATOR)?.holdersKnown);
  const candidates = knowsAdmins ? admins : reach.people();
  const bound = binding
    .map((policy) => ({ policy, rows: reach.reachedBy(policy.users).yes.and(candidates) }))
    .sort((a, b) => b.rows.count() - a.rows.count());
  if (
    candidates.isEmpty() ||
    !candidates
      .minus(bound.reduce((all, { rows }) => all.or(rows), new Bitset(snapshot.users.size)))
      .isEmpty()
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
