import { describe, expect, test } from 'vitest';
import { OTHER, prove, SALES } from '../support/audit.js';
import { policyOf } from '../support/policies.js';
import { guid } from '../support/tenants.js';

describe("a team's own requirement", () => {
  const ledger = { scope: { groups: ['Sales'], apps: ['Exchange Online'] }, result: 'compliantDevice' };

  test('goes by names, and is about that group alone', () => {
    const forGroup = (id, controls) =>
      prove(ledger, [policyOf(controls, { users: { includeGroups: [id] } })]).verdict;
    expect([
      forGroup(SALES, 'compliantDevice'),
      forGroup(OTHER, 'compliantDevice'),
      forGroup(SALES, ['compliantDevice', 'domainJoinedDevice']),
    ]).toEqual(['holds', 'fails', 'fails']);
  });

  test.each([
    [{ groups: ['Sails'] }, 'Sails'],
    [{ groups: [guid(999)] }, guid(999)],
    [{ roles: [guid(998)] }, guid(998)],
    [{ apps: ['Ledgr'] }, 'Ledgr'],
    [{ outside: ['Ofice'] }, 'Ofice'],
    [{ clients: ['other'], device: 'compliant' }, 'No sign-in'],
  ])('is unknown, and does not hold, where its scope %j is empty', (scope, reason) => {
    expect(prove({ scope, result: 'blocked' }, [policyOf('block')])).toMatchObject({
      verdict: 'unknown',
      notes: [expect.stringContaining(reason)],
    });
  });

  test('that an app works is not about the apps that depend on it', () => {
    const works = (app) =>
      prove({ scope: { apps: ['Exchange Online'], who: 'members' }, result: 'works' }, [
        policyOf('block', { applications: { includeApplications: [app] } }),
      ]).verdict;
    expect([works('Microsoft Teams'), works('Office365')]).toEqual(['holds', 'fails']);
  });

  test('that something works needs one way only, unless it lists the ways', () => {
    const works = (scope) =>
      prove({ scope: { who: 'members', groups: ['Sales'], ...scope }, result: 'works' }, [
        policyOf('compliantDevice'),
      ]).verdict;
    expect([
      works({}),
      works({ device: 'unregistered' }),
      works({ platforms: ['windows', 'other'] }),
    ]).toEqual(['holds', 'fails', 'fails']);
  });
});
