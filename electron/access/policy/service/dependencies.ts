/** The resources whose policies a sign-in to an app must meet, besides or in place of the app's own. */
import { fold } from '../../../table/cell';
import {
  AZURE_MANAGEMENT,
  AZURE_PORTAL,
  DIRECTORY,
  EXCHANGE,
  INTUNE_ENROLMENT,
  MICROSOFT_GRAPH,
  SHAREPOINT,
  TEAMS,
} from '../../../tenant/catalogue';
import type { Scenario } from '../../sign-in/scenario';

const OFFICE_PORTAL = '00000006-0000-0ff1-ce00-000000000000';
const INTUNE = '0000000a-0000-0000-c000-000000000000';
const WINDOWS_365 = '0af06dc6-e4b5-4f28-818e-e78e62d137a5';
const REPORTING = 'ba26d027-990d-468f-9bd1-576e149408fc';
const POWER_APPS = '475226c6-020e-4fb2-8a90-7a972cbfc1d4';
const DYNAMICS = '00000007-0000-0000-c000-000000000000';

interface Dependency {
  /** As Microsoft's page calls it. */
  client: string;
  apps: readonly string[];
  /** For an app that runs on the device. No policy can name it, so it is judged by what it asks for. */
  asksFor?: readonly string[];
  /** Early-bound: their policies must be met in the same sign-in. */
  needs?: readonly string[];
  /** The same, for some of the ways to use the app. */
  mayNeed?: readonly string[];
  /** Late-bound: their policies are met when the app reaches for them. */
  needsLater?: readonly string[];
}

/** Microsoft Learn: service-dependencies. It also has Microsoft Classroom, which is retired and has no app id. */
const SERVICES: readonly Dependency[] = [
  { client: 'Azure Data Lake', apps: ['e9f49c6b-5ce5-44c8-925d-015017e9f7ad'], needs: [AZURE_MANAGEMENT] },
  { client: 'Azure portal', apps: [AZURE_PORTAL], needs: [EXCHANGE, SHAREPOINT, REPORTING, WINDOWS_365] },
  {
    client: 'Microsoft Intune Portal Extension',
    apps: ['5926fc8e-304e-4f59-8bed-58ca97cc39a4'],
    needs: [INTUNE, WINDOWS_365],
  },
  {
    client: 'Microsoft Teams',
    apps: [TEAMS],
    needs: [EXCHANGE, SHAREPOINT],
    needsLater: [
      '09abbdfd-ed23-44ee-a2d9-a627aa1c90f3', // Planner
      '2634dd23-5e5a-431c-81ca-11710d9079f4', // Stream
      '95de633a-083e-42f5-b444-a4295d8e9314', // Whiteboard
    ],
  },
  {
    client: 'Microsoft 365 portal',
    apps: [OFFICE_PORTAL],
    needs: [EXCHANGE, SHAREPOINT, TEAMS, REPORTING, WINDOWS_365],
    mayNeed: [AZURE_MANAGEMENT],
  },
  { client: 'Outlook groups', apps: ['925eb0d0-da50-4604-a19f-bd8de9147958'], needs: [EXCHANGE, SHAREPOINT] },
  {
    client: 'Power Apps',
    apps: [POWER_APPS, 'a8f7a65c-f5ba-4859-b2d6-df772c264e9d'],
    needs: [AZURE_MANAGEMENT, DIRECTORY, SHAREPOINT, EXCHANGE],
  },
  {
    client: 'Power Automate',
    apps: ['7df0a125-d3be-4c96-aa54-591f83ff541c', '6204c1d1-4712-4c46-a7d9-3ed63d992682'],
    needs: [POWER_APPS],
  },
  { client: 'Project', apps: ['f53895d3-095d-408f-8e93-8f94b391404e'], needs: [DYNAMICS] },
  { client: 'Visual Studio', apps: ['04f0c124-f2bc-4f59-8241-bf6df9866bbd'], asksFor: [AZURE_MANAGEMENT] },
  {
    client: 'Microsoft Forms',
    apps: ['c9a559d2-7aab-4f13-a6ed-e7e9c52aec87'],
    needs: [EXCHANGE, SHAREPOINT],
  },
  {
    client: 'Microsoft To Do',
    apps: [
      'c830ddb0-63e6-4f22-bd71-2ad47198a23e',
      '2087bd82-7206-4c0a-b305-1321a39e5926',
      '3ff8e6ba-7dc3-4e9e-ba40-ee12b60d6d48',
    ],
    needs: [EXCHANGE],
  },
  {
    // Its pages need them. Word or OneDrive opening a file does not.
    client: 'SharePoint',
    apps: [SHAREPOINT],
    mayNeed: [
      '08e18876-6177-487e-b8b5-cf950c1e598c',
      '3bc2296e-aa22-4ed2-9e1e-946d05afa6a2',
      'c58637bb-e2e1-4312-8a00-04b5ffcd3403',
    ],
  },
];

/** Microsoft Learn: concept-conditional-access-cloud-apps, and the table of clients in -conditions. */
const CLIENTS: readonly Dependency[] = [
  { client: 'Azure CLI', apps: ['04b07795-8ddb-461a-bbee-02f9e1bf7b46'], asksFor: [AZURE_MANAGEMENT] },
  { client: 'Azure PowerShell', apps: ['1950a258-227b-4e31-a9cf-717495945fc2'], asksFor: [AZURE_MANAGEMENT] },
  {
    client: 'Teams',
    apps: [
      '1fec8e78-bce4-4aaf-ab1b-5451cc387264',
      '5e3ce6c0-2b1f-4285-8d4b-75ee78787346',
      'e1829006-9cf1-4d05-8b48-2e665cb48e6a',
    ],
    asksFor: [TEAMS],
  },
  {
    client: 'Outlook',
    apps: [
      '27922004-5251-4030-b22d-91ecd9a37ea4',
      '5d661950-3475-41cd-a2c3-d671a3162bc1',
      'e9b154d0-7658-433b-bb25-6b8e0a8a7c59',
      '9199bf20-a13f-4107-85dc-02114787ef48',
    ],
    asksFor: [EXCHANGE],
  },
  {
    client: 'OneDrive',
    apps: ['ab9b8c07-8f02-4f72-87fa-80105867a763', 'b26aadf8-566f-4478-926f-589f601d9c74'],
    asksFor: [SHAREPOINT],
  },
  { client: 'Office', apps: ['d3590ed6-52b3-4102-aeff-aad2292ab01c'], asksFor: [SHAREPOINT, EXCHANGE] },
  {
    client: 'Exchange Online PowerShell',
    apps: ['fb78d390-0c51-40cd-8e17-fdbfab77341b'],
    asksFor: [EXCHANGE],
  },
  {
    client: 'SharePoint Online Management Shell',
    apps: ['9bc3ab49-b65d-410a-85ad-de819febfddc'],
    asksFor: [SHAREPOINT],
  },
  {
    // Baselines name these in policies, so they count as resources too.
    client: 'Microsoft Graph PowerShell and Graph Explorer',
    apps: ['14d82eec-204b-4c2f-b7e8-296a70dab67e', 'de8bc8b5-d9f9-48b1-a8ad-b748da725064'],
    needs: [MICROSOFT_GRAPH],
  },
  {
    client: 'Microsoft 365 admin center',
    apps: ['618dd325-23f6-4b6f-8380-4df78026e39b'],
    asksFor: [OFFICE_PORTAL],
  },
  {
    client: 'Intune Company Portal',
    apps: ['9ba1a5c7-f17a-4de9-a1f1-6178c8d51223'],
    asksFor: [INTUNE_ENROLMENT],
  },
  {
    client: 'Azure Virtual Desktop',
    apps: ['a85cf173-4192-42f8-81fa-777a763e6e2c'],
    asksFor: ['9cdead84-a844-4324-93f2-b2e6bb768d07'],
  },
];

export const DEPENDENCIES: ReadonlyMap<string, Dependency> = new Map(
  [...SERVICES, ...CLIENTS].flatMap((row) => row.apps.map((app) => [app, row] as const)),
);

/** An app whose policies a sign-in meets. */
export interface Resource {
  /** Absent for a user action or an authentication context. */
  app?: string;
  /** Set where the sign-in does not name it: the app that brings it in, and how. */
  through?: { app: string; link: 'asksFor' | 'needs' | 'mayNeed' };
}

/** A log's list of audiences is whole, so nothing is added to it. */
export function resourcesOf({
  apps = [],
  exactAudiences,
}: Pick<Scenario, 'apps' | 'exactAudiences'>): Resource[] {
  const named = apps.map((app): Resource => ({ app: fold(app) }));
  if (named.length === 0) return [{}];
  if (exactAudiences) return named;

  const linked = ({ app = '' }: Resource, link: 'asksFor' | 'needs' | 'mayNeed'): Resource[] | undefined =>
    DEPENDENCIES.get(app)?.[link]?.map((other) => ({ app: other, through: { app, link } }));
  const own = named.flatMap((resource) => linked(resource, 'asksFor') ?? resource);
  const resources = [...own];
  const addNew = (more: Resource[] = []): number =>
    resources.push(...more.filter(({ app }) => !resources.some((known) => known.app === app)));
  // The list grows while it is read, since what an app needs may need more.
  for (const resource of resources) addNew(linked(resource, 'needs'));
  for (const resource of own) addNew(linked(resource, 'mayNeed'));
  return resources;
}
