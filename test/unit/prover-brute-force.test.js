/** Proofs over all sign-ins, against trying them one by one with the ordinary evaluator. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectionsOf } from '../../electron/access/policy/conditions';
import { conditionHolds } from '../../electron/access/policy/conditions/condition';
import { namesPrincipal } from '../../electron/access/policy/conditions/users';
import { CLICK, NO_WAY, SECOND_FACTOR } from '../../electron/access/policy/outcome';
import { isOff } from '../../electron/access/policy/policy';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { Principal } from '../../electron/access/sign-in/principal';
import { SignIn } from '../../electron/access/sign-in/sign-in';
import { scenarioFromRequest } from '../../electron/access/sign-in/what-if';
import { gapsOf } from '../../electron/analysis/gaps';
import { auditOf, benchFor } from '../../electron/analysis/requirements';
import { resultNamed } from '../../electron/analysis/requirements/results';
import { policiesForOthers } from '../../electron/analysis/requirements/statements';
import { partsBreaking } from '../../electron/analysis/requirements/topics';
import { merged } from '../../electron/analysis/space/inputs';
import { policyOfDraft } from '../../electron/importers/drafts';
import { SEED } from '../support/arbitraries.js';
import {
  EXCHANGE,
  few,
  GROUPS,
  LEDGER,
  one,
  PARTNER,
  PartsMet,
  policyWith,
  ROLES,
  USERS,
  WIKI,
} from '../support/random-policies.js';
import { ADDRESSES, filesOf, wholeTenant } from '../support/random-tenant.js';
import { guid, tenantOf } from '../support/tenants.js';

const product = (domains) =>
  Object.entries(domains).reduce(
    (all, [name, values]) => all.flatMap((object) => values.map((value) => ({ ...object, [name]: value }))),
    [{}],
  );

const INTUNE = '0000000a-0000-0000-c000-000000000000';
const DEVICES = product({
  model: ['K', 'L'],
  trustType: ['Workplace', 'AzureAd', 'ServerAd'],
  isCompliant: ['false', 'true'],
  mdmAppId: [null, INTUNE],
}).map((values) => ({ rest: 'null', values }));
const isManaged = ({ device }) =>
  device?.values.isCompliant === 'true' || device?.values.trustType === 'ServerAd';
const isLegacy = ({ client }) => client === 'other' || client === 'exchangeActiveSync';
const withApp = (qualifies) => ({
  facts: { 'control:approvedApplication': qualifies, 'control:compliantApplication': qualifies },
});

function canHappen(signIn) {
  const { client, flow, device, guestType, apps, platform } = signIn;
  if (client === 'exchangeActiveSync' && apps[0] !== EXCHANGE) return false;
  if (isLegacy(signIn) && (device || flow !== 'none' || guestType === 'b2bCollaborationGuest')) return false;
  return (
    !device ||
    (flow !== 'deviceCodeFlow' && (device.values.trustType !== 'ServerAd' || platform === 'windows'))
  );
}

/** Every sign-in in a scope. An input that no policy mentions needs one value only. */
function signInsIn({ guestTypes, apps, platforms, clients }, policies) {
  const written = JSON.stringify(policies);
  const ifUsed = (pattern, values) => (pattern.test(written) ? values : values.slice(0, 1));
  return product({
    identity: ['persona'],
    guestType: guestTypes ?? [undefined],
    homeTenant:
      guestTypes?.[0] === 'b2bCollaborationGuest' ? ifUsed(/enumerated/, [PARTNER, guid(42)]) : [undefined],
    apps: [apps],
    client: clients,
    platform: platforms,
    ip: ifUsed(/locations/, ADDRESSES),
    country: ifUsed(/locations/, ['NO', 'SE']),
    signInRisk: ifUsed(/signInRisk/, ['none', 'low', 'high']),
    userRisk: ifUsed(/userRisk/, ['none', 'low', 'high']),
    flow: ifUsed(/Flows/, ['none', 'deviceCodeFlow']),
    device: [undefined, ...(/"devices"/.test(written) ? DEVICES : DEVICES.slice(12))],
  }).filter(canHappen);
}

const getsIn =
  (most, qualifies = true) =>
  (set, signIn) => {
    const { best, worst } = set.decide(merged(signIn, withApp(qualifies))).range;
    return { surely: worst <= most, possibly: best <= most };
  };

/** Whether a sign-in breaks each result, in the evaluator's own terms. */
const BREAKS = {
  mfa: getsIn(CLICK),
  blocked: getsIn(SECOND_FACTOR),
  protectedApp: getsIn(SECOND_FACTOR, false),
  managedDevice: (set, signIn) =>
    isManaged(signIn) ? { surely: false, possibly: false } : getsIn(SECOND_FACTOR)(set, signIn),
  signInFrequency(set, signIn) {
    const { results, range } = set.decide(merged(signIn, withApp(true)));
    const answers = results
      .filter(({ compiled }) => !isOff(compiled) && compiled.policy.sessionControls?.signInFrequency)
      .map(({ applies }) => applies.answer);
    return {
      surely: range.worst < NO_WAY && answers.every((answer) => answer === 'no'),
      possibly: range.best < NO_WAY && !answers.includes('yes'),
    };
  },
};

// Policies that reach everyone and everything close the tenant, so that the others decide what is open.
const baseline = fc
  .tuple(
    fc.oneof(
      one(['mfa'], ['block'], ['compliantDevice']),
      few('mfa', 'compliantDevice', 'domainJoinedDevice', 'compliantApplication'),
    ),
    one('AND', 'OR'),
    policyWith(),
  )
  .map(([builtInControls, operator, { conditions }]) => ({
    state: 'enabled',
    conditions: {
      users: { ...conditions.users, includeUsers: ['All'] },
      applications: {
        includeApplications: ['All'],
        excludeApplications: conditions.applications.excludeApplications,
      },
      locations: conditions.locations,
    },
    grantControls: { operator, builtInControls },
  }));
const tenants = wholeTenant({ count: 5, policy: fc.oneof(baseline, { weight: 3, arbitrary: policyWith() }) });

const requirements = fc.record({
  id: fc.constant('own'),
  title: fc.constant('Own'),
  refs: fc.constant([]),
  result: one(...Object.keys(BREAKS)),
  scope: fc
    .record({
      kind: one(
        { who: 'members' },
        { who: 'members' },
        { guestTypes: ['internalGuest'] },
        { guestTypes: ['b2bCollaborationGuest'] },
      ),
      apps: one([EXCHANGE], [LEDGER], [WIKI]),
      platforms: few('windows', 'iOS', 'other'),
      clients: few('browser', 'mobileAppsAndDesktopClients', 'other').filter(
        (clients) => clients.join() !== 'other',
      ),
    })
    .map(({ kind, ...rest }) => ({ ...kind, ...rest, isExact: true })),
});

/** Some of the groups and roles, in ones and twos. */
const TRAITS = [...GROUPS.map((id) => ({ memberOf: [id] })), ...ROLES.map((id) => ({ roles: [id] }))];
const COMBINATIONS = TRAITS.flatMap((first, i) => [
  first,
  ...TRAITS.slice(0, i).map((second) => merged(first, second)),
]);

/** The value of each input on which every policy's condition comes out as it does for the sign-in. */
function pointOf(signIn, { space, set }) {
  const policies = set.policies.filter(({ enforcement }) => enforcement !== 'disabled');
  const stateOf = ({ device }) =>
    device && [
      device.values.isCompliant === 'true',
      /server/i.test(device.values.trustType),
      device.values.mdmAppId === INTUNE,
    ];
  return space.inputs.map(({ definition, values }) => {
    const { name } = definition;
    const answersFor = (scenario) =>
      selectionsOf(policies, definition)
        .map(
          (condition) =>
            conditionHolds(condition, new SignIn(set.tenant, { identity: 'persona', ...scenario })).answer,
        )
        .join();
    const isSame = {
      identity: ({ scenario }) =>
        scenario.guestType === signIn.guestType &&
        (scenario.homeTenant === PARTNER) ===
          (signIn.homeTenant === PARTNER && values.some((value) => value.scenario.homeTenant === PARTNER)),
      target: ({ examples }) => examples.some(({ scenario }) => scenario.apps?.[0] === signIn.apps[0]),
      location: ({ scenario }) => answersFor(scenario) === answersFor(signIn),
      device: ({ scenario }) =>
        answersFor(scenario) === answersFor({ device: signIn.device }) &&
        String(stateOf(scenario)?.slice(0, 2)) === String(stateOf(signIn)?.slice(0, 2)),
    }[name];
    return values.flatMap((value, i) =>
      (isSame ?? (({ scenario }) => (scenario[name] ?? 'none') === (signIn[name] ?? 'none')))(value) ? i : [],
    );
  });
}

test('verdicts equal brute force, regions are true, and together with the exceptions they leave nothing out', () => {
  const parts = new PartsMet();
  const seen = { holds: 0, excepted: 0, fails: 0, unknown: 0, drawn: 0, covered: 0, excluded: 0, fixed: 0 };
  fc.assert(
    fc.property(tenants, requirements, fc.infiniteStream(fc.nat()), (lists, requirement, numbers) => {
      const set = policySetOf(tenantOf(filesOf(lists)));
      const { scope, result } = requirement;
      const breaks = (signIn) => BREAKS[result](set, signIn);
      const pick = (items) => items[numbers.next().value % items.length];
      const [proof] = auditOf(set, [requirement]).requirements;
      parts.add(set);
      seen[proof.verdict]++;
      expect(proof.undecided).toEqual([]);

      const signIns = signInsIn(scope, lists.policies).map((signIn) => ({ signIn, ...breaks(signIn) }));
      if (signIns.some(({ surely }) => surely)) expect(proof.verdict).toBe('fails');
      else if (signIns.some(({ possibly }) => possibly)) expect(proof.verdict).toBe('unknown');
      else expect(proof.verdict).toBe(proof.exceptions.length > 0 ? 'excepted' : 'holds');

      const { prover } = benchFor(set, [scope], []);
      const claim = prover.claim(scope, resultNamed(result));
      const regions = partsBreaking(claim, claim.persons.flat()).parts;
      for (const { region, persons } of regions) {
        const others = policiesForOthers(claim, persons, region);
        for (let i = 0; i < 20; i++) {
          const point = region.map((values) => pick(values.flatMap((isIn, value) => (isIn ? value : []))));
          if (!prover.space.possible.has(point)) continue;
          const drawn = merged(
            ...prover.space.inputs.map(({ values }, input) => pick(values[point[input]].examples).scenario),
            pick([{}, {}, ...TRAITS]),
          );
          const isLeftOut =
            (drawn.memberOf ?? drawn.roles) &&
            set
              .decide(drawn)
              .results.some(({ compiled, applies }) => others.includes(compiled) && applies.answer !== 'no');
          if (isLeftOut) continue;
          expect(breaks(drawn).surely, JSON.stringify(drawn)).toBe(true);
          seen.drawn++;
        }
      }
      const broken = signIns.filter(({ surely }) => surely);
      for (let i = 0; i < Math.min(broken.length, 15); i++) {
        const { signIn } = pick(broken);
        const values = pointOf(signIn, prover);
        expect(
          regions.some(({ region }) =>
            values.every((some, input) => some.some((value) => region[input][value])),
          ),
          JSON.stringify(signIn),
        ).toBe(true);
        seen.covered++;
      }

      const holding = signIns.filter(({ possibly }) => !possibly);
      const excepted = proof.exceptions.map(
        ({ id }) => prover.people.traits.find(({ named }) => named.fact === id).named,
      );
      for (const traits of holding.length > 0 ? COMBINATIONS : []) {
        for (let i = 0; i < 12; i++) {
          const signIn = merged(pick(holding).signIn, traits);
          if (!breaks(signIn).surely) continue;
          const person = new Principal(set.tenant, signIn);
          expect(
            excepted.some((named) => namesPrincipal(named, person, set.tenant).answer === 'yes'),
            JSON.stringify(signIn),
          ).toBe(true);
          seen.excluded++;
        }
      }

      for (const { request } of proof.counterexamples)
        expect(breaks(scenarioFromRequest(set.tenant, JSON.parse(JSON.stringify(request)))).surely).toBe(
          true,
        );
      if (!proof.fix) return;
      const fixed = set.withDrafts(proof.fix.drafts.map(policyOfDraft));
      expect(broken.filter(({ signIn }) => BREAKS[result](fixed, signIn).possibly)).toEqual([]);
      seen.fixed++;
    }),
    { ...SEED, numRuns: Number(process.env.RULEBENCH_TENANTS ?? 1) * 120, endOnFailure: true },
  );
  parts.expectAll();
  expect(Object.entries(seen).filter(([, count]) => count < 5)).toEqual([]);
}, 600_000);

test('each gap is real, and whoever gets in with a password is under some gap', () => {
  const seen = { complete: 0, gaps: 0, plain: 0, excluded: 0 };
  const SCOPE = { apps: [EXCHANGE], platforms: ['windows', 'iOS'], clients: ['browser', 'other'] };
  fc.assert(
    fc.property(tenants, (lists) => {
      const set = policySetOf(tenantOf(filesOf(lists)));
      const { gaps, maps, complete, notes } = gapsOf(set);
      if (complete) seen.complete++;
      else expect(notes.join()).toContain('in more ways than are listed');
      const cases = gaps.flatMap((gap) => gap.cases);
      for (const { kind, request } of cases) {
        const { range } = set.decide(scenarioFromRequest(set.tenant, JSON.parse(JSON.stringify(request))));
        expect(range.worst).toBeLessThanOrEqual(kind === 'password' ? CLICK : SECOND_FACTOR);
        seen.gaps++;
      }

      const signIns = signInsIn(SCOPE, lists.policies).filter(({ device }) => !device);
      const withPassword = cases.filter(({ kind }) => kind === 'password');
      const isOpen = (who) => signIns.some((signIn) => BREAKS.mfa(set, { ...signIn, ...who }).surely);
      const { exposure } = maps.password.rows.find(({ label }) => label === 'Members').cells[0];
      if (isOpen({})) {
        expect(['always', 'sometimes']).toContain(exposure);
        expect(withPassword.some(({ traits, scenario }) => traits.length === 0 && !scenario.roles)).toBe(
          true,
        );
        return void seen.plain++;
      }
      for (const principal of USERS) {
        const user = new Principal(set.tenant, { principal });
        if (user.userKinds.kinds.join() !== 'none' || !isOpen({ identity: undefined, principal })) continue;
        const isAboutThem = ({ traits, scenario }) =>
          traits.length > 0
            ? traits.every(
                ({ kind, ref }) => namesPrincipal({ kind, id: ref.key }, user, set.tenant).answer === 'yes',
              )
            : scenario.roles?.some((id) => user.holdsRole(id).answer === 'yes');
        expect(withPassword.some(isAboutThem), principal).toBe(true);
        seen.excluded++;
      }
    }),
    { ...SEED, numRuns: Number(process.env.RULEBENCH_TENANTS ?? 1) * 60, endOnFailure: true },
  );
  expect(Object.entries(seen).filter(([, count]) => count < 5)).toEqual([]);
}, 600_000);

test('adding a disabled policy changes no gap', () => {
  let withGaps = 0;
  fc.assert(
    fc.property(tenants, policyWith(), (lists, extra) => {
      const disabled = { ...extra, id: guid(199), displayName: 'Off', state: 'disabled' };
      const [without, withIt] = [lists.policies, [disabled, ...lists.policies]].map((policies) => {
        const { notes, ...rest } = gapsOf(policySetOf(tenantOf(filesOf({ ...lists, policies }))));
        return { ...rest, notes: notes.filter((note) => !note.includes('off or report-only')) };
      });
      expect(withIt).toEqual(without);
      if (without.gaps.length > 0) withGaps++;
    }),
    { ...SEED, numRuns: 30, endOnFailure: true },
  );
  expect(withGaps).toBeGreaterThan(15);
});
