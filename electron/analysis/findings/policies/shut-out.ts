/** Lockout by effect: all policies together leave no way in, whatever device and place one chooses. */
import { grantText } from '../../../access/explain/describe-policy';
import { criteriaOf } from '../../../access/policy/conditions';
import { LOCATION } from '../../../access/policy/conditions/location';
import { NO_WAY } from '../../../access/policy/outcome';
import type { CompiledPolicy } from '../../../access/policy/policy';
import type { PolicySet } from '../../../access/policy/policy-set';
import { madeUpDevice, type Scenario } from '../../../access/sign-in/scenario';
import { AZURE_PORTAL, EXCHANGE, GLOBAL_ADMINISTRATOR } from '../../../tenant/catalogue';
import { listed } from '../../../words';
import { exportedAdministrators } from '../../requirements/emergency-accounts';
import { globalAdministrator, PORTAL_SIGN_IN } from '../../requirements/emergency';
import { EMERGENCY_NAME, Intended } from '../../requirements/intended';
import { stopping, workingClaim } from '../../requirements/must-work';
import { type Claim, MOST_STEPS, type Prover } from '../../requirements/prover';
import type { Scope } from '../../requirements/requirement';
import { TARGET } from '../../../access/policy/conditions/target';
import { isAccount, type Person, type Trait } from '../../space/people';
import { aboutPolicy, type ObjectIssue } from '../finding';
import type { Inspection } from '../inspection';

const ANY_APP: Scope = { who: 'members' };
const TO_PORTALS: Scope = { who: 'members', apps: PORTAL_SIGN_IN.apps, isExact: true, clients: ['browser'] };

/** A block for all but a few groups is a common way to let in only those. With one group it is more likely a slip. */
const FEWEST_ALLOWED_GROUPS = 2;

const WELL_EQUIPPED: Scenario = {
  identity: 'persona',
  client: 'browser',
  platform: 'windows',
  device: madeUpDevice({ isCompliant: 'true', trustType: 'ServerAd' }),
};

/** Two sign-ins that get in spare the proof for nearly every tenant. */
function plainlyWorks(set: PolicySet): boolean {
  const places = LOCATION.examples(criteriaOf(set.policies, LOCATION), set.tenant);
  const getsIn = (who: Scenario): boolean =>
    places.some(({ scenario }) => set.decide({ ...WELL_EQUIPPED, ...who, ...scenario }).range.best < NO_WAY);
  return getsIn({ apps: [EXCHANGE] }) && getsIn({ apps: [AZURE_PORTAL], roles: [GLOBAL_ADMINISTRATOR] });
}

/** The portals need all the resources of their scope, in the same circumstances. Elsewhere one app is enough. */
function mayGetIn(person: Person, { guarantee, signIns, scope }: Claim): boolean {
  if (scope === ANY_APP) return !guarantee.brokenFor(person, signIns).possibly.isEmpty;
  const own = signIns.and(person.kinds).possibly;
  const stopped = guarantee.metFor(person).surely.and(own);
  return !own.minus(stopped.regardlessOf([guarantee.prover.space.input(TARGET).position])).isEmpty;
}

function issueFor(
  prover: Prover,
  scope: Scope,
  marks: readonly string[],
  inState: (policy: CompiledPolicy) => CompiledPolicy | undefined,
): ObjectIssue | undefined {
  const { people, enforced } = prover;
  const claim = workingClaim(prover, scope);
  const isOutage = scope === ANY_APP;
  const personWith = (...traits: Trait[]): Person =>
    isOutage ? people.asInTenant(...traits) : globalAdministrator(prover, ...traits);
  if (mayGetIn(personWith(), claim)) return undefined;

  const intended = new Intended(prover, marks);
  const survivors = [
    ...new Set([...people.namedIn(enforced, 'exclude'), ...(isOutage ? [] : exportedAdministrators(prover))]),
  ].filter((one) => mayGetIn(personWith(one), claim));
  const isEmergency = (one: Trait): boolean =>
    intended.emergency.includes(one) || EMERGENCY_NAME.test(one.named.ref.name);
  const allowed = survivors.filter((one) => !isEmergency(one) && !(isOutage && isAccount(one.named)));
  if (allowed.length >= (isOutage ? FEWEST_ALLOWED_GROUPS : 1) || allowed.some(intended.has))
    return undefined;

  const stopped = claim.guarantee.metFor(personWith()).surely.and(claim.signIns.surely);
  const example = stopped.first();
  if (!example) return undefined;
  const policies = stopping(claim, personWith(), stopped);
  const [subject] = policies.flatMap((policy) => inState(policy) ?? []);
  if (!subject) return undefined;
  const names = survivors.map(({ named }) => named.ref.name);
  const but = names.length > 0 ? ` but ${listed(names, 'and', 3)}` : '';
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
    witness: { scenario: prover.scenarioAt(example, personWith()) },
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
