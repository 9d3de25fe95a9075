/** The values that the tenant draws from, the commonest first. */
import { idOf, times } from './random';

const list = (text: string): string[] => text.split(', ');
const product = (firsts: string[], seconds: string[], between = ' '): string[] =>
  seconds.flatMap((second) => firsts.map((first) => `${first}${between}${second}`.trim()));

const OPENINGS = list(
  'Al, Ber, Car, Dan, El, Fen, Gar, Hal, Is, Jor, Kar, Lin, Mar, Nor, Os, Pel, Ros, Sal, Tor, Vin',
);

export const GIVEN_NAMES = product(OPENINGS, list('a, en, ia, o, ik, ette, an, ine, us, é'), '');
export const SURNAMES = product(
  product(OPENINGS, list('a, e, ing, o, ar, el, u, is'), ''),
  list('son, berg, ton, ez, ski, mann, ova, ley, ini, gård'),
  '',
);
export const CITIES = product(OPENINGS, list('ville, burg, ford, haven, stad, port, field, mouth'), '');
export const COUNTRIES = list(
  'US, GB, DE, IN, FR, NL, NO, BR, JP, CA, AU, ES, PL, SE, MX, SG, IT, CH, DK, ZA',
);
export const DOMAINS = list('larkspur.example, larkspur-labs.example, eu.larkspur.example, fernway.example');
export const COMPANIES = product(
  list('Larkspur, Fernway, Tidewell, Oakmere'),
  list('Inc, Ltd, GmbH, BV, AS'),
);

const FIELDS = list(
  'Sales, Engineering, Support, Operations, Finance, Marketing, Logistics, Research, Legal, Security, Retail, Quality',
);
export const DEPARTMENTS = product(FIELDS, [
  '',
  ...list('EMEA, Americas, APAC, North, South, Digital, Field, Central'),
]);
export const JOB_TITLES = product(
  FIELDS,
  list('Specialist, Analyst, Associate, Manager, Lead, Consultant, Intern, Director, Architect, Contractor'),
);
export const COST_CENTRES = times(900, (i) => `CC-${1000 + i * 7}`);
export const SITES = times(300, (i) => `${COUNTRIES[i % COUNTRIES.length]}${100 + i}`);

const SERVICES = list('exchange, SharePoint, TeamspaceAPI, SCO, AADPremiumService, MicrosoftOffice, PowerBI');
export const PLANS = times(80, (i) => ({
  servicePlanId: idOf('plan', i),
  service: SERVICES[i % SERVICES.length]!,
}));
/** A licence is a bundle of plans. */
export const LICENCES = times(16, (i) => PLANS.slice(i * 4, i * 4 + 4 + ((i * 5) % 9)));

export interface System {
  name: string;
  platform: string;
  versions: string[];
  makers: string[];
  models: string[];
}

const builds = (releases: string): string[] =>
  product(
    list(releases),
    times(25, (i) => String(1000 + i * 137)),
    '.',
  );
const numbered = (lines: string): string[] =>
  product(
    list(lines),
    times(14, (i) => String(10 + i * 3)),
  );

export const SYSTEMS: System[] = [
  {
    name: 'Windows',
    platform: 'windows10AndLater',
    versions: builds('10.0.26100, 10.0.22631, 10.0.19045, 10.0.22621'),
    makers: list('Dell Inc., LENOVO, HP, Microsoft Corporation, VMware'),
    models: numbered('Latitude, ThinkPad T, EliteBook, Surface Laptop, OptiPlex, Cloud PC'),
  },
  {
    name: 'iOS',
    platform: 'iOS',
    versions: product(list('18, 17, 16'), list('6, 5, 4.1, 3, 2.1, 1'), '.'),
    makers: ['Apple'],
    models: numbered('iPhone, iPad'),
  },
  {
    name: 'Android',
    platform: 'androidForWork',
    versions: list('15.0, 14.0, 13.0, 12.0'),
    makers: list('samsung, Google, Zebra Technologies, motorola'),
    models: numbered('Galaxy S, Pixel, TC'),
  },
  {
    name: 'MacMDM',
    platform: 'macOS',
    versions: product(list('15, 14'), list('5, 4.1, 3, 2'), '.'),
    makers: ['Apple'],
    models: numbered('MacBook Pro, MacBook Air'),
  },
];

export const PROFILES = product(list('Autopilot, Kiosk, Shared, Frontline'), COUNTRIES);
export const CATEGORIES = list('Office, Remote, Warehouse, Meeting room, Lab, Executive, Loan, Shop floor');
export const FORM_FACTORS = list('LT, DT, MB, VM, KS');
export const ORDER_TAGS = product(FORM_FACTORS, SITES.slice(0, 60), '-');
export const APPS = times(150, (i) => idOf('app', i));
