import { scenarioFromLog } from '../../access/sign-in/from-log';
import { REGISTERED_STATES } from '../../access/sign-in/device-states';
import { PLACE_LABELS, type Scenario } from '../../access/sign-in/scenario';
import {
  deviceFromInfo,
  readClient,
  readFlow,
  readGuestType,
  readInsiderRisk,
  readPlatform,
  readRisk,
  readUserAction,
  scenarioFromRequest,
  withoutBlanks,
} from '../../access/sign-in/what-if';
import { InputError } from '../../errors';
import { parseJson } from '../../importers/formats/json';
import type { Tenant } from '../../tenant/tenant';
import { type ChoiceKind, resolveChoice } from '../../workbench/browse/choices';
import { typedValues } from './commands/rules';
import { warn } from './output';
import { withTextOf } from './context';

type Single =
  | 'request'
  | 'signIn'
  | 'user'
  | 'workload'
  | 'agent'
  | 'guest'
  | 'homeTenant'
  | 'action'
  | 'device'
  | 'platform'
  | 'client'
  | 'location'
  | 'ip'
  | 'country'
  | 'signInRisk'
  | 'userRisk'
  | 'insiderRisk'
  | 'workloadRisk'
  | 'agentRisk'
  | 'flow';
type Repeatable = 'app' | 'context' | 'memberOf' | 'role' | 'set' | 'method' | 'fact';

export type ScenarioFlags = Partial<Record<Single, string> & Record<Repeatable, string[]>>;

function deviceOf(
  tenant: Tenant,
  { device, set }: ScenarioFlags,
  base: Scenario['device'],
): Scenario['device'] {
  const typed = set && (deviceFromInfo(tenant, typedValues(set)) as NonNullable<Scenario['device']>);
  let chosen = base;
  if (device !== undefined) {
    const row = tenant.directory.find('devices', device);
    const state = REGISTERED_STATES.find((known) => known.state.toLowerCase() === device.toLowerCase());
    if (row !== undefined) chosen = { key: tenant.directory.refAt('devices', row).key };
    else if (state) chosen = { values: state.typical as Record<string, string>, rest: 'null' };
    else if (/^(unregistered|none)$/i.test(device)) chosen = undefined;
    else
      throw new InputError(
        `The snapshot has no device named "${device}".${tenant.directory.didYouMean(['devices'], device)} --device also takes unregistered, ${REGISTERED_STATES.map((known) => known.state).join(', ')}.`,
      );
  }
  return typed && chosen ? { ...chosen, values: { ...chosen.values, ...typed.values } } : (typed ?? chosen);
}

/** A location that is really called "Trusted" wins over the keyword. */
function locationOf(tenant: Tenant, written: string): string {
  const keyword = written.toLowerCase();
  const isKeyword =
    PLACE_LABELS.has(keyword) && tenant.directory.find('namedLocations', written) === undefined;
  return isKeyword ? keyword : resolveChoice(tenant, 'namedLocations', written);
}

function factsOf(written: readonly string[]): Record<string, boolean> {
  return Object.fromEntries(
    written.map((fact) => {
      const [, id, answer] = /^(.+)=(yes|no)$/s.exec(fact) ?? [];
      if (!id) throw new InputError(`--fact takes ID=yes or ID=no, not "${fact}".`);
      return [id, answer === 'yes'];
    }),
  );
}

/** A request file or a logged sign-in, if any, with the flags laid over it. */
export async function scenarioFromFlags(tenant: Tenant, flags: ScenarioFlags): Promise<Scenario> {
  let base: Scenario = {};
  if (flags.request !== undefined)
    base = await withTextOf(flags.request, (text) => scenarioFromRequest(tenant, parseJson(text).value));
  else if (flags.signIn !== undefined)
    base = scenarioFromLog(tenant, tenant.directory.require('signIns', flags.signIn));

  const ids = (kind: ChoiceKind, names?: readonly string[]): string[] | undefined =>
    names?.map((name) => resolveChoice(tenant, kind, name));
  const workload = flags.workload ?? flags.agent;
  const [principal = base.principal] =
    workload === undefined
      ? (ids('users', flags.user === undefined ? undefined : [flags.user]) ?? [])
      : ids('servicePrincipals', [workload])!;
  const exported = principal !== undefined && tenant.directory.indexOf('users', principal) !== undefined;
  // Describing someone who is not in the snapshot makes a persona, and so does naming nobody.
  const described =
    flags.memberOf ?? flags.role ?? (principal === undefined && !flags.request && !flags.signIn);
  const persona = described && !exported && !base.identity ? 'persona' : undefined;
  if (flags.user !== undefined && !exported && !persona && tenant.snapshot.users.size > 0)
    warn(`The user ${flags.user} is not in the snapshot.`);

  const scenario: Scenario = {
    ...base,
    ...withoutBlanks({
      identity: workload === undefined ? persona : flags.agent === undefined ? 'workload' : 'agent',
      principal,
      memberOf: ids('groups', flags.memberOf),
      roles: ids('roles', flags.role),
      guestType: readGuestType(flags.guest),
      homeTenant: flags.homeTenant,
      apps: ids('apps', flags.app),
      userAction: readUserAction(flags.action),
      authenticationContexts: ids('authenticationContexts', flags.context),
      platform: readPlatform(flags.platform),
      client: readClient(flags.client),
      location: flags.location && locationOf(tenant, flags.location),
      ip: flags.ip,
      country: flags.country,
      signInRisk: readRisk(flags.signInRisk),
      userRisk: readRisk(flags.userRisk),
      workloadRisk: readRisk(flags.workloadRisk),
      agentRisk: readRisk(flags.agentRisk),
      insiderRisk: readInsiderRisk(flags.insiderRisk),
      flow: readFlow(flags.flow),
      methods: flags.method,
      facts: flags.fact && { ...base.facts, ...factsOf(flags.fact) },
    } satisfies Scenario),
    device: deviceOf(tenant, flags, base.device),
  };
  return withoutBlanks(scenario);
}
