/** What is worth knowing about a sign-in besides its outcome. */
import { fold } from '../../table/cell';
import { EXCHANGE } from '../../tenant/catalogue';
import { listed } from '../../words';
import { criteriaOf } from '../policy/conditions';
import { IDENTITY } from '../policy/conditions/identity';
import type { Decision } from '../policy/policy-set';
import { DEPENDENCIES, resourcesOf } from '../policy/service/dependencies';
import { EXEMPT_RESOURCES } from '../policy/service/exemptions';

const MOST_GROUPS = 2048;

/** A persona is in no group but those given, which is true only if the export has every nesting. */
function personaWarning({ signIn: { tenant, scenario, principal }, results }: Decision): string | undefined {
  if (!principal.isPersona || !scenario.memberOf?.length) return undefined;
  const mayReachIt = criteriaOf(
    results.map(({ compiled }) => compiled),
    IDENTITY,
  ).some((one) => {
    if (one.kind === 'role') return !tenant.roles.areAllHoldersKnown(one.id);
    const group = one.kind === 'group' ? tenant.groups.node(one.id) : undefined;
    return (
      group !== undefined && !tenant.groups.isNestingKnown(group) && principal.isIn(group).answer === 'no'
    );
  });
  return mayReachIt
    ? "The export lacks some member lists or role assignments. The persona's groups are taken to be nested in no other, and to hold no role."
    : undefined;
}

function aboutApps({ signIn: { tenant, scenario } }: Decision): (string | false)[] {
  const nameOf = (app: string): string => tenant.directory.app(app).name;
  const apps = (scenario.apps ?? []).map(fold);
  const later = resourcesOf(scenario).flatMap(({ app = '' }) => DEPENDENCIES.get(app)?.needsLater ?? []);
  const isBeyondExchange = apps.some((app) => app !== EXCHANGE && app !== 'office365');
  return [
    ...apps.map(
      (app) => EXEMPT_RESOURCES.has(app) && `No policy reaches ${nameOf(app)}: ${EXEMPT_RESOURCES.get(app)}.`,
    ),
    ...apps.map((app) => {
      const resources = scenario.exactAudiences ? undefined : DEPENDENCIES.get(app)?.asksFor;
      return (
        resources !== undefined &&
        `${nameOf(app)} is a client app. Policies apply to what it asks for: ${listed(resources.map(nameOf))}.`
      );
    }),
    scenario.client === 'exchangeActiveSync' &&
      isBeyondExchange &&
      'Exchange ActiveSync reaches Exchange Online only, so this sign-in cannot happen.',
    later.length > 0 &&
      `Policies on ${listed(later.map(nameOf))} are met later, when the app reaches for them.`,
  ];
}

export function warningsFor(decision: Decision): string[] {
  const { tenant, scenario, principal, deviceWithheld } = decision.signIn;
  const mayHaveTooMany = tenant.snapshot.groups.size + (scenario.memberOf?.length ?? 0) > MOST_GROUPS;
  const groups = principal.identity === 'user' && mayHaveTooMany ? principal.member.allGroups().length : 0;
  return [
    decision.results.length === 0 &&
      !decision.missingPolicies &&
      'There are no Conditional Access policies to judge it by.',
    groups > MOST_GROUPS &&
      `This user is in ${groups.toLocaleString('en-US')} groups. Past 2,048, Conditional Access may block access whatever the policies say.`,
    principal.fields('accountEnabled') === 'false' &&
      'This account is disabled, so it cannot sign in at all.',
    deviceWithheld,
    personaWarning(decision),
    ...aboutApps(decision),
  ].filter((warning) => typeof warning === 'string');
}
