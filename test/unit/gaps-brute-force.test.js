/** The search over all sign-ins, against trying them one by one. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namesPrincipal } from '../../electron/access/policy/conditions/users';
import { CLICK, SECOND_FACTOR } from '../../electron/access/policy/outcome';
import { policySetOf } from '../../electron/access/policy/policy-set';
import { Principal } from '../../electron/access/sign-in/principal';
import { scenarioFromRequest } from '../../electron/access/sign-in/what-if';
import { gapsOf } from '../../electron/analysis/gaps';
import { Search, waysInto } from '../../electron/analysis/gaps/ways-in';
import { spaceOf } from '../../electron/analysis/space';
import { SEED } from '../support/arbitraries.js';
import {
  ENROLMENT,
  LEDGER,
  WIKI,
  EXCHANGE,
  one,
  PARTNER,
  PartsMet,
  policyWith,
  PORTAL,
} from '../support/random-policies.js';
import { ADDRESSES, filesOf, wholeTenant } from '../support/random-tenant.js';
import { guid, tenantOf } from '../support/tenants.js';

const product = (domains) =>
  Object.entries(domains).reduce(
    (all, [name, values]) => all.flatMap((object) => values.map((value) => ({ ...object, [name]: value }))),
    [{}],
  );

const OWN_DEVICES = product({ model: ['K', 'L'], trustType: ['Workplace', 'AzureAD'] }).map((values) => ({
  rest: 'null',
  values: { ...values, isCompliant: 'false' },
}));

/** Every way to sign in. An input that no policy mentions needs one value only. */
function circumstancesFor(policies, question) {
  const written = JSON.stringify(policies);
  const ifUsed = (pattern, values) => (pattern.test(written) ? values : values.slice(0, 1));
  return product({
    client: ifUsed(/clientAppTypes|secureSignIn/, ['browser', 'mobileAppsAndDesktopClients', 'other']),
    platform: ifUsed(/platforms|Application"|secureSignIn/, ['windows', 'iOS', 'android']),
    ip: ifUsed(/locations/, ADDRESSES),
    country: ifUsed(/locations/, ['NO', 'SE']),
    signInRisk: ifUsed(/signInRisk/, ['none', 'low', 'high']),
    userRisk: ifUsed(/userRisk/, ['none', 'low', 'high']),
    flow: ifUsed(/Flows/, ['none', 'deviceCodeFlow']),
    device: ifUsed(
      /"devices"|secureSignIn/,
      question === 'password' ? [undefined, ...OWN_DEVICES] : [undefined],
    ),
  });
}

/** A member and two kinds of guest, with no trait, one or two. */
function peopleIn({ identities }) {
  const isTried = ({ kind, traits, scenario: { homeTenant = PARTNER } }) =>
    traits.length === 0 &&
    homeTenant === PARTNER &&
    ['none', 'internalGuest', 'b2bCollaborationGuest'].includes(kind);
  return identities.roots.filter(isTried).flatMap((root) => [
    root,
    ...identities.traits.flatMap((trait, i) => {
      const withOne = identities.with(root, trait);
      return root.kind === 'none'
        ? [withOne, ...identities.traits.slice(0, i).map((other) => identities.with(withOne, other))]
        : [];
    }),
  ]);
}

// Policies that reach everyone and everything close the tenant, so that the others decide what is open.
const baseline = fc
  .tuple(one('mfa', 'block', 'compliantDevice'), policyWith())
  .map(([control, { conditions }]) => ({
    state: 'enabled',
    conditions: {
      users: { ...conditions.users, includeUsers: ['All'] },
      applications: {
        includeApplications: ['All'],
        excludeApplications: conditions.applications.excludeApplications,
      },
      locations: conditions.locations,
    },
    grantControls: { operator: 'OR', builtInControls: [control] },
  }));
const tenants = wholeTenant({ count: 5, policy: fc.oneof(baseline, { weight: 3, arbitrary: policyWith() }) });

test('who reaches what equals brute force', () => {
  const parts = new PartsMet();
  const seen = new Set();
  fc.assert(
    fc.property(tenants, (lists) => {
      const set = policySetOf(tenantOf(filesOf(lists)));
      const space = spaceOf(set);
      const { gaps, certain } = gapsOf(set);
      parts.add(set);
      for (const [question, most] of [
        ['password', CLICK],
        ['unregistered', SECOND_FACTOR],
      ]) {
        const search = new Search(space, question);
        const circumstances = circumstancesFor(lists.policies, question);
        for (const app of [EXCHANGE, PORTAL, LEDGER, WIKI, ENROLMENT]) {
          const holding = (id) =>
            space.resources.find(({ values }) => values.some(({ scenario }) => scenario.apps?.[0] === id));
          const resource = holding(app) ?? holding('other');
          if (!search.resources.includes(resource)) continue;
          const listed = waysInto(resource, search).map(({ identity }) => identity);
          for (const identity of peopleIn(space)) {
            let [surely, possibly] = [false, false];
            for (const how of circumstances) {
              const { range } = set.decide({
                ...identity.scenario,
                apps: [app],
                exactAudiences: app === PORTAL,
                ...how,
              });
              possibly ||= range.best <= most;
              if ((surely = range.worst <= most)) break;
            }
            expect(search.isOpen({ identity, resource })).toBe(surely);
            expect(search.atBest.isOpen({ identity, resource })).toBe(possibly);
            // A group may be nested in the excluded one, or hold the excluded role.
            const person = new Principal(set.tenant, identity.scenario);
            const has = (trait) => namesPrincipal(trait, person, set.tenant).answer === 'yes';
            const covering = listed.filter(({ root, traits }) => root === identity.root && traits.every(has));
            if (surely) expect(covering).not.toEqual([]);
            else expect(listed).not.toContain(identity);
            if (possibly && covering.length === 0) expect(certain).toBe(false);
            seen.add(`${question} ${surely} ${possibly}`);
          }
        }
        expect(search.complete).toBe(true);
        for (const { request } of gaps
          .filter(({ kind }) => kind === question)
          .flatMap(({ cases }) => cases)) {
          const { range } = set.decide(scenarioFromRequest(set.tenant, JSON.parse(JSON.stringify(request))));
          expect(range.worst).toBeLessThanOrEqual(most);
        }
      }
      seen.add(`certain ${certain}`);
    }),
    { ...SEED, numRuns: 60, endOnFailure: true },
  );
  parts.expectAll();
  // Open, closed and unknown under each question, and tenants with and without a doubt.
  expect(seen.size).toBe(8);
}, 180_000);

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
    { ...SEED, numRuns: 40, endOnFailure: true },
  );
  expect(withGaps).toBeGreaterThan(20);
});
