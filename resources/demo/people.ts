import { daysAgo, DOMAIN, extensionAttributes, idOf, pick } from './ids';

export interface Person {
  id: string;
  displayName: string;
  userPrincipalName: string;
  userType: 'Member' | 'Guest';
  department: string | null;
  usageLocation: string | null;
  mobilePhone: string | null;
  [field: string]: unknown;
}

const GIVEN =
  'Ada Bruno Chiara Dev Elin Farid Greta Hugo Imani Jonas Keiko Luis Maren Nikhil Odile Pavel Rosa Sami Tove Yusuf'.split(
    ' ',
  );
const FAMILY =
  "Lindqvist Okafor Moreau Castellano Brandt Nakamura O'Rourke Haddad Varga Müller Achterberg Silva Novak Thorsen".split(
    ' ',
  );

const OFFICES = [
  { city: 'Oslo', country: 'Norway', usageLocation: 'NO', preferredLanguage: 'nb-NO' },
  { city: 'Oslo', country: 'Norway', usageLocation: 'NO', preferredLanguage: 'en-GB' },
  { city: 'Utrecht', country: 'Netherlands', usageLocation: 'NL', preferredLanguage: 'nl-NL' },
  { city: 'Lyon', country: 'France', usageLocation: 'FR', preferredLanguage: 'fr-FR' },
];

const TITLES: Record<string, string[]> = {
  Engineering: ['Engineer', 'Engineer', 'Senior Engineer', 'Engineering Manager', 'Contractor'],
  Sales: ['Account Executive', 'Account Executive', 'Sales Manager', 'Sales Assistant'],
  Finance: ['Accountant', 'Controller'],
  Support: ['Support Agent', 'Support Lead'],
  IT: ['Systems Administrator', 'Helpdesk Analyst'],
};
const DEPARTMENTS = [
  'Engineering',
  'Engineering',
  'Engineering',
  'Sales',
  'Sales',
  'Finance',
  'Support',
  'Support',
  'IT',
];

const EXCHANGE_PLAN = {
  servicePlanId: 'efb87545-963c-4e0d-99df-69c6916d9eb0',
  service: 'exchange',
  capabilityStatus: 'Enabled',
};
const INTUNE_PLAN = {
  servicePlanId: 'c1ec4a95-1f05-45b3-a911-aa3fa01094f5',
  service: 'SCO',
  capabilityStatus: 'Enabled',
};

const UNSET =
  'city country companyName department employeeId employeeHireDate faxNumber givenName jobTitle mail mobilePhone officeLocation onPremisesDistinguishedName onPremisesSecurityIdentifier onPremisesSyncEnabled passwordPolicies postalCode preferredLanguage state streetAddress surname usageLocation manager';

function account(displayName: string, alias: string, rest: Partial<Person>): Person {
  return {
    ...Object.fromEntries(UNSET.split(' ').map((field) => [field, null])),
    id: idOf(displayName),
    displayName,
    userPrincipalName: `${alias}@${DOMAIN}`,
    mailNickname: alias,
    userType: 'Member',
    accountEnabled: true,
    businessPhones: [],
    otherMails: [],
    proxyAddresses: [],
    imAddresses: [],
    assignedPlans: [],
    onPremisesExtensionAttributes: extensionAttributes(),
    ...rest,
  } as Person;
}

function employee(index: number, now: number): Person {
  const givenName = GIVEN[index % GIVEN.length]!;
  const surname = FAMILY[((index % GIVEN.length) + Math.floor(index / GIVEN.length)) % FAMILY.length]!;
  const name = `${givenName} ${surname}`;
  const alias = name.toLowerCase().replace(' ', '.').replace("'", '').replace('ü', 'ue');
  // The first few have parts to play.
  const department = ['IT', 'IT', 'Finance', 'IT', 'Sales'][index] ?? pick(`${name} department`, DEPARTMENTS);
  const synced = pick(`${name} synced`, [true, false, false]);
  return account(name, alias, {
    ...pick(`${name} office`, OFFICES),
    givenName,
    surname,
    department: index % 47 === 46 ? null : department,
    jobTitle: pick(`${name} title`, TITLES[department]!),
    companyName: 'Larkspur Labs',
    employeeId: String(4000 + index),
    employeeHireDate: daysAgo(now, index % 23 === 22 ? index % 25 : 60 + index * 9),
    accountEnabled: index % 41 !== 40,
    mail: `${alias}@${DOMAIN}`,
    proxyAddresses: [`SMTP:${alias}@${DOMAIN}`],
    mobilePhone: index % 31 === 30 ? `+1 202 555 01${(index % 90) + 10}` : null,
    onPremisesSyncEnabled: synced || null,
    onPremisesDistinguishedName: synced ? `CN=${name},OU=${department},DC=larkspur,DC=example` : null,
    assignedPlans:
      index % 19 === 18
        ? [EXCHANGE_PLAN, { ...INTUNE_PLAN, capabilityStatus: 'Deleted' }]
        : [EXCHANGE_PLAN, INTUNE_PLAN],
    manager: index > 4 ? { id: idOf(department === 'Sales' ? 'Elin Brandt' : 'Ada Lindqvist') } : null,
  });
}

export interface People {
  employees: Person[];
  emergency: Person[];
  phones: Person[];
  guests: Person[];
}

export function people(now: number): People {
  const guest = (given: string, i: number): Person => {
    const mail = `${given.toLowerCase()}@partner${(i % 3) + 1}.example`;
    return account(`${given} Marlow (Partner)`, `${mail.replace('@', '_')}#EXT#`, {
      userType: 'Guest',
      mail,
      otherMails: [mail],
    });
  };
  return {
    employees: Array.from({ length: 260 }, (_, index) => employee(index, now)),
    emergency: [1, 2].map((n) =>
      account(`Emergency access ${n}`, `emergency${n}`, { passwordPolicies: 'DisablePasswordExpiration' }),
    ),
    phones: ['Reception', 'Lab', 'Workshop'].map((room) =>
      account(`${room} phone`, `phone.${room.toLowerCase()}`, { assignedPlans: [EXCHANGE_PLAN] }),
    ),
    guests: GIVEN.slice(0, 14).map(guest),
  };
}
