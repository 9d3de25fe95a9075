import type { Machine } from './devices';
import { APPS, daysAgo, idOf, pick } from './ids';
import type { People, Person } from './people';
import { type DemoPolicy, POLICIES, type Visit } from './policies';

const APP_NAMES = {
  [APPS.exchange]: 'Exchange Online',
  [APPS.sharePoint]: 'SharePoint Online',
  [APPS.teams]: 'Microsoft Teams',
  [APPS.azure]: 'Azure management',
  [APPS.ledger]: 'Ledger',
  [APPS.crm]: 'Pipeline CRM',
};

function verdict(
  { name, state, grant, logged }: DemoPolicy,
  visit: Visit,
): { result: string; [field: string]: unknown } {
  const held = Object.entries({ application: true, ...logged(visit) });
  const failed = held.findIndex(([, holds]) => !holds);
  const controls = Array.isArray(grant) ? grant : [];
  const devicePasses =
    visit.machine?.compliant ||
    (controls.includes('domainJoinedDevice') && visit.machine?.trustType === 'ServerAd');
  const refused =
    controls.includes('block') ||
    (controls.includes('compliantDevice') && !devicePasses) ||
    (controls.includes('mfa') && visit.client === 'legacy');
  const result = failed !== -1 ? 'NotApplied' : refused ? 'Failure' : 'Success';
  return {
    id: idOf(name),
    displayName: name,
    result:
      state === 'disabled'
        ? 'notEnabled'
        : state
          ? `reportOnly${result}`
          : result.charAt(0).toLowerCase() + result.slice(1),
    enforcedGrantControls: controls,
    conditionsSatisfied:
      held
        .slice(0, failed === -1 ? undefined : failed)
        .map(([condition]) => condition)
        .join() || 'none',
    conditionsNotSatisfied: held[failed]?.[0] ?? 'none',
  };
}

function errorCodeOf(unmet: readonly string[]): number {
  if (unmet.length === 0) return 0;
  return unmet.includes('compliantDevice') && !unmet.includes('block') ? 53000 : 53003;
}

function record(person: Person, visit: Visit, now: number): object {
  const { machine, app, country } = visit;
  const policies = POLICIES.map((policy) => verdict(policy, visit));
  const failures = policies.filter(({ result }) => result === 'failure');
  const host = parseInt(person.id.slice(0, 2), 16) % 100;
  return {
    id: idOf(`${person.id} ${visit.age}`),
    correlationId: idOf(`${person.id} ${visit.age} attempt`),
    createdDateTime: daysAgo(now, visit.age),
    userId: person.id,
    userDisplayName: person.displayName,
    userPrincipalName: person.userPrincipalName,
    userType: person.userType.toLowerCase(),
    crossTenantAccessType: visit.who.guest ? 'b2bCollaboration' : 'none',
    appId: app,
    appDisplayName: APP_NAMES[app],
    resourceId: app,
    resourceDisplayName: APP_NAMES[app],
    ipAddress: country === 'NO' ? `192.0.2.${host + 1}` : `198.51.100.${host + 1}`,
    location: { countryOrRegion: country },
    clientAppUsed: { browser: 'Browser', app: 'Mobile Apps and Desktop clients', legacy: 'IMAP4' }[
      visit.client
    ],
    riskLevelDuringSignIn: visit.risky ? 'high' : 'none',
    originalTransferMethod: 'none',
    conditionalAccessStatus: failures.length > 0 ? 'failure' : 'success',
    status: {
      errorCode: errorCodeOf(
        failures.flatMap(({ enforcedGrantControls }) => enforcedGrantControls as string[]),
      ),
    },
    deviceDetail: {
      deviceId: machine ? idOf(`${machine.name} device`) : '',
      displayName: machine?.name ?? '',
      operatingSystem: visit.platform,
      browser: visit.client === 'browser' ? (machine ? 'Edge 140.0.0' : 'Chrome 140.0.0') : '',
      isCompliant: Boolean(machine?.managed && machine.compliant),
      trustType: machine?.trustType,
    },
    appliedConditionalAccessPolicies: policies,
  };
}

export function signIns(
  { employees, phones, guests }: People,
  machines: readonly Machine[],
  now: number,
): object[] {
  const active = employees.filter((person) => person['accountEnabled']);
  const named = (name: string): Machine | undefined => machines.find((machine) => machine.name === name);
  const story: [Person, Partial<Visit>][] = [
    [employees[1]!, { app: APPS.azure, machine: named('SAW-02') }],
    [employees[0]!, { app: APPS.azure, machine: named('SAW-01') }],
    [employees[0]!, { app: APPS.azure, machine: undefined }],
    [phones[0]!, { app: APPS.teams, machine: named('Reception phone set'), client: 'app' }],
    [employees[2]!, { app: APPS.ledger, machine: undefined }],
    [guests[0]!, { app: APPS.sharePoint, machine: undefined, country: 'FR' }],
  ];

  return Array.from({ length: 200 }, (_, i) => {
    const [person, staged] = story[i] ?? [pick(`visitor ${i}`, active), undefined];
    const client = staged
      ? 'browser'
      : pick(`client ${i}`, [
          ...Array<Visit['client']>(15).fill('browser'),
          ...Array<Visit['client']>(14).fill('app'),
          'legacy' as const,
        ]);
    const own = machines.find(({ owner }) => owner === person);
    const chosen = {
      app:
        client === 'legacy'
          ? APPS.exchange
          : pick(`app ${i}`, [
              APPS.exchange,
              APPS.exchange,
              APPS.teams,
              APPS.teams,
              APPS.sharePoint,
              APPS.crm,
              APPS.ledger,
            ]),
      machine: client === 'legacy' || i % 7 === 6 ? undefined : own,
      client,
      country: i % 33 === 32 ? 'PT' : (person.usageLocation ?? 'NO'),
      ...staged,
    };
    const who = {
      emergency: false,
      phone: phones.includes(person),
      admin: employees.slice(0, 2).includes(person),
      guest: guests.includes(person),
      travelling: person.mobilePhone !== null,
      sales: person.department === 'Sales',
      handlesMoney: person.department === 'Finance' || person === employees[4],
    };
    return record(
      person,
      {
        ...chosen,
        who,
        platform: chosen.machine?.system ?? own?.system ?? 'Windows',
        risky: i % 67 === 66,
        age: 0.02 + i * 0.05,
      },
      now,
    );
  });
}
