/** The sign-in that an emergency account exists for. */
import { named } from '../../access/policy/conditions/users';
import { resourcesOf } from '../../access/policy/service/dependencies';
import { AZURE_MANAGEMENT, AZURE_PORTAL, GLOBAL_ADMINISTRATOR } from '../../tenant/catalogue';
import type { Person, Trait } from '../space/people';
import type { Prover } from './prover';
import type { Scope } from './requirement';

export const PORTALS_NEED_MORE =
  'The portals open only if the services behind them do, such as Exchange Online and SharePoint Online.';

/** From any place, on any PC. */
export const PORTAL_SIGN_IN: Scope = {
  who: 'members',
  apps: resourcesOf({ apps: [AZURE_PORTAL, AZURE_MANAGEMENT] }).flatMap(({ app }) => app ?? []),
  isExact: true,
  clients: ['browser'],
  platforms: ['windows'],
  device: 'unregistered',
  from: ['All'],
};

export function globalAdministrator({ people, set }: Prover, ...traits: Trait[]): Person {
  return people.asInTenant(...traits, people.trait(named('role', GLOBAL_ADMINISTRATOR, set.tenant)));
}
