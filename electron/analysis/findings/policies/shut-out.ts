/** Lockout by effect: all policies together leave no way in, whatever device and place one chooses. */
import { grantText } from '../../../access/explain/describe-policy';
import { criteriaOf } from '../../../access/policy/conditions';
import { LOCATION } from '../../../access/policy/conditions/location';
import { NO_WAY } from '../../../access/policy/outcome';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { PolicySet } from '../../../access/policy/policy-set';
import { madeUpDevice, type Scenario } from '../../../access/sign-in/scenario';
import { AZURE_PORTAL, EXCHANGE, GLOBAL_ADMINISTRATOR } from '../../../tenant/catalogue';
import { keyAt } from '../../../tenant/directory';
import { listed } from '../../../words';
import { Intended } from '../../requirements/intended';
import { stopping, workingClaim } from '../../requirements/stopped';
import { MOST_STEPS, type Prover } from '../../requirements/prover';
import type { Scope } from '../../requirements/requirement';
import type { Person } from '../../space/people';
import type { SignIns } from '../../space/sign-ins';
import { aboutPolicy, type ObjectIssue } from '../finding';
import type { Inspection } from '../inspection';
import {
  administratorsShutOut,
  ANY_APP,
  knownAdministrators,
  membersShutOut,
  TO_PORTALS,
} from './who-is-shut-out';

const WELL_EQUIPPED: Scenario = {
  identity: 'persona',
  client: 'browser',
  platform: 'windows',
  device: madeUpDevice({ isCompliant: 'true', trustType: 'ServerAd' }),
};

/** A few sign-ins that get in spare the proof for nearly every tenant. */
function plainlyWorks(set: PolicySet): boolean {
  const places = LOCATION.examples(criteriaOf(set.policies, LOCATION), set.tenant);
  const getsIn = (who: Scenario): boolean =>
    places.some(({ scenario }) => set.decide({ ...WELL_EQUIPPED, ...who, ...scenario }).range.best < NO_WAY);
  const { tenant } = set;
  const row = knownAdministrators(tenant)?.first();
  const admin: Scenario =
    row === undefined ? {} : { identity: undefined, principal: keyAt(tenant.snapshot.users, row) };
  const toPortal = { apps: [AZURE_PORTAL], roles: [GLOBAL_ADMINISTRATOR] };
  return getsIn({ apps: [EXCHANGE] }) && getsIn(toPortal) && getsIn({ ...toPortal, ...admin });
}

function issueFor(
  prover: Prover,
  scope: Scope,
  marks: readonly string[],
  inState: (policy: CompiledPolicy) => CompiledPolicy | undefined,
): ObjectIssue | undefined {
  const claim = workingClaim(prover, scope);
  const isOutage = scope === ANY_APP;
  const shutOut = (isOutage ? membersShutOut : administratorsShutOut)(claim, new Intended(prover, marks));
  if (!shutOut) return undefined;

  const stoppedFor = (person: Person): SignIns =>
    claim.guarantee.metFor(person).surely.and(claim.signIns.surely).and(person.kinds.possibly);
  const [person] = shutOut.persons;
  const example = stoppedFor(person).first();
  if (!example) return undefined;
  const policies = [...new Set(shutOut.persons.flatMap((one) => stopping(claim, one, stoppedFor(one))))];
  const [subject] = policies.flatMap((policy) => inState(policy) ?? []);
  if (!subject) return undefined;
  const but = shutOut.but.length > 0 ? ` but ${listed(shutOut.but, 'and', 3)}` : '';
  const others = policies.filter(({ ref }) => ref !== subject.ref).map(({ ref }) => `"${ref.name}"`);
  const who = others.length > 0 ? `Together with ${listed(others, 'and', 2)}, it` : 'It';
  return aboutPolicy(subject, {
    severity: 'error',
    message: isOutage
      ? `${who} stops every sign-in of every member${but}.`
      : `${who} keeps every Global Administrator${but} out of the admin portals.`,
    evidence: [
      ...policies.map(({ ref, grant }) => [ref, ` ${grantText(grant)}.`]),
      ['No choice of device, platform or place gets past.'],
    ],
    fix: `Check ${others.length > 0 ? 'their' : 'its'} conditions: a location, platform or exclusion may have been left off. Set it to report-only until then.`,
    witness: { scenario: prover.scenarioAt(example, person) },
  });
}

/** For the policies that are on and, where those do no harm, for those that are not yet. */
export function shutOutBy({ policies, bypasses, marks }: Inspection): ObjectIssue[] {
  for (const state of ['enabled', 'reportOnly', 'disabled']) {
    const policy = policies.find(({ enforcement }) => enforcement === state);
    if (!policy || plainlyWorks(bypasses.setFor(policy))) continue;
    const prover = bypasses.proverFor(policy);
    const original = (one: CompiledPolicy): CompiledPolicy | undefined =>
      policies.find(({ ref, enforcement }) => ref === one.ref && enforcement === state);
    const issue = prover.space.sets.within(
      MOST_STEPS,
      () => issueFor(prover, ANY_APP, marks, original) ?? issueFor(prover, TO_PORTALS, marks, original),
    );
    if (issue) return [issue];
  }
  return [];
}
