import { DEVICE_REGISTRATION, MICROSOFT_GRAPH, OTHER_APP } from '../../access/policy/conditions/target';
import { appName } from '../../access/explain/describe-scenario';
import type { PolicySet } from '../../access/policy/policy-set';
import { keysOf, type Scenario, USER_ACTIONS } from '../../access/sign-in/scenario';
import { KNOWN_APPS } from '../../tenant/catalogue';
import { partsOf } from '../audience';
import { classify, criteriaOf, masksFor, type Part } from './masks';

export const ANY_OTHER_APP = 'any other app';

const FAMILIAR = [
  '00000002-0000-0ff1-ce00-000000000000',
  '00000003-0000-0ff1-ce00-000000000000',
  'cc15fd57-2c6c-4117-a88c-83b1d56b4bbe',
  '797f4846-ba00-4fd7-ba43-dac1f8f63013',
];

/** The apps and user actions that the policies can tell apart. */
export function resourcesOf(set: PolicySet): Part[] {
  const { tenant } = set;
  const criteria = criteriaOf(set, 'target').map(partsOf);
  const named = criteria.flatMap(([kind, key]) =>
    kind === 'app' ||
    (kind === 'apps' && !/^(all|all-and-registration|office365|microsoftadminportals)$/.test(key))
      ? key
      : [],
  );
  const filtered = criteria.some(([kind]) => kind === 'app-filter')
    ? (tenant.snapshot.servicePrincipals.textColumn('appId')?.values ?? [])
    : [];
  // Graph and device registration are only ever reached on the way to something else.
  const listed = [...KNOWN_APPS.keys(), ...filtered].filter((app) => {
    const { yes, may } = masksFor(set, ['target'], { identity: 'persona', apps: [app] });
    return yes === may && app !== MICROSOFT_GRAPH && app !== DEVICE_REGISTRATION;
  });
  const apps = [...new Set([...FAMILIAR, ...named, OTHER_APP, ...listed])];
  const actions = criteria.some(([kind]) => kind === 'action') ? keysOf(USER_ACTIONS) : [];
  return classify(
    set,
    ['target'],
    [
      ...apps.map((app): [string, Scenario] => [
        app === OTHER_APP
          ? ANY_OTHER_APP
          : app === 'allagentidresources'
            ? 'agent resources'
            : appName(tenant, app),
        { apps: [app] },
      ]),
      ...actions.map((userAction): [string, Scenario] => [USER_ACTIONS[userAction], { userAction }]),
    ],
  );
}

export function resourceLabel({ names }: Part): string {
  if (names.includes(ANY_OTHER_APP))
    return names[0] === ANY_OTHER_APP ? ANY_OTHER_APP : `${names[0]} and ${ANY_OTHER_APP}`;
  return names.length > 1 ? `${names[0]} and ${names.length - 1} more` : names[0]!;
}
