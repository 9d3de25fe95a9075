import type { Example } from '../../../access/policy/conditions/condition';
import { resourcesOf } from '../../../access/policy/service/dependencies';
import { KNOWN_APPS } from '../../../tenant/catalogue';
import { listed } from '../../../words';
import { isPortal } from '../../space/inputs';

const MOST_NAMED = 3;

const VERBS = {
  registerSecurityInformation: 'register security information',
  registerOrJoinDevices: 'register or join a device',
};

const BUNDLES: [name: string, holds: (app: Example) => boolean][] = [
  [
    'Office 365',
    ({ scenario: { apps: [app = ''] = [] } }) => (KNOWN_APPS.get(app)?.office365 ?? 'no') !== 'no',
  ],
  ['the admin portals', ({ scenario }) => isPortal(scenario)],
];

const appOf = ({ scenario: { apps: [app = ''] = [] } }: Example): string => app;

/** A bundle stands for its apps where next to none of them is among the `others`. */
function appNames(apps: readonly Example[], others: readonly Example[]): string {
  const bundles = BUNDLES.filter(
    ([, holds]) => apps.filter(holds).length > Math.max(1, 10 * others.filter(holds).length),
  );
  const isInBundle = (app: Example): boolean => bundles.some(([, holds]) => holds(app));
  const inBundles = new Set(apps.filter(isInBundle).map(appOf));
  const needsOne = ({ scenario }: Example): boolean =>
    resourcesOf(scenario).some(({ app = '' }) => inBundles.has(app));
  const rest = apps.filter((app) => !isInBundle(app));
  const names = [
    ...bundles.map(([name, holds]) => (others.some(holds) ? `most of ${name}` : name)),
    ...new Set(rest.filter((app) => !needsOne(app)).flatMap((app) => app.names)),
  ];
  if (rest.some(needsOne) && names.length <= MOST_NAMED)
    return listed([...names, 'the apps that depend on ' + (names.length > 1 ? 'them' : 'it')]);
  names.push(...rest.filter(needsOne).flatMap((app) => app.names));
  const more = names.length - MOST_NAMED;
  return listed(more > 1 ? [...names.slice(0, MOST_NAMED), `${more} more apps`] : names);
}

/** "sign in to any app except Teams". `others` are the resources that it is not about. */
export function whatText(resources: readonly Example[], others: readonly Example[]): string {
  const actions = resources.flatMap(({ scenario: { userAction } }) =>
    userAction && userAction !== 'unknown' ? VERBS[userAction] : [],
  );
  if (actions.length > 0) return actions.join(', or ');
  const otherApps = others.filter(({ scenario }) => scenario.apps);
  if (otherApps.length === 0) return 'sign in to any app';
  return resources.some(({ isTheRest }) => isTheRest)
    ? `sign in to any app except ${appNames(otherApps, resources)}`
    : `sign in to ${appNames(resources, otherApps)}`;
}
