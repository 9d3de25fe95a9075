/** The flags that several commands share. */
import { InvalidArgumentError, Option } from 'commander';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
export const repeatable = (flags: string, help: string): Option =>
  new Option(flags, `${help} (repeatable)`).argParser(collect);
export const required = (flags: string, help: string): Option =>
  new Option(flags, help).makeOptionMandatory();
export const optional = (flags: string, help: string): Option => new Option(flags, help);

export const dialect = (flags = '--dialect <dialect>'): Option =>
  required(flags, 'the rule language').choices(['group', 'intune', 'ca']);
export const rule = (): Option => required('--rule <text>', 'the rule');
export const platform = (): Option =>
  optional('--platform <platform>', "an Intune filter's platform, such as windows10AndLater");

export const format = (...formats: string[]): Option =>
  optional('--format <format>', 'how to write the result').choices(formats);

export const reading = (): Option[] => [
  optional('--date-order <order>', 'for dates such as 3/4/2025').choices(['day-first', 'month-first']),
  optional('--encoding <name>', 'for files that are not Unicode, such as windows-1250'),
  repeatable('--map <header=field>', 'read a column under another name'),
  repeatable('--members-of <file=group>', 'the group that a member list belongs to'),
];

export const from = (mandatory = true): Option[] => [
  repeatable('--from <source>', 'a file, folder or zip, a saved snapshot, or "demo"').makeOptionMandatory(
    mandatory,
  ),
  ...reading(),
];

export const marks = (): Option[] => [
  repeatable('--intended <name>', 'a group, user or role whose exclusion is intended'),
  repeatable('--emergency <name>', 'an emergency account, or a group of them'),
];

export const signIn = (): Option[] => [
  optional('--request <file>', "the body of Graph's What If call").conflicts('signIn'),
  optional('--sign-in <id>', 'a sign-in from the log'),
  optional('--user <user>', 'who signs in'),
  optional('--workload <name>', 'a service principal, in place of a user').conflicts(['user', 'agent']),
  optional('--agent <name>', 'an agent identity, in place of a user').conflicts('user'),
  repeatable('--member-of <group>', 'a group of the user or persona'),
  repeatable('--role <role>', 'an active directory role'),
  optional('--guest <type>', 'the kind of guest, such as b2bCollaborationGuest'),
  optional('--home-tenant <id>', "a guest's home tenant"),
  repeatable('--app <app>', 'the resource'),
  optional('--action <action>', 'registerSecurityInformation or registerOrJoinDevices'),
  repeatable('--context <id>', 'an authentication context'),
  optional(
    '--device <device>',
    'a device, or unregistered, unmanaged, compliant, hybridJoined, intuneManaged',
  ),
  repeatable('--set <property=value>', 'a property of the device'),
  optional('--platform <platform>', 'windows, macOS, iOS, android, linux or other'),
  optional('--client <client>', 'browser, mobileAppsAndDesktopClients, exchangeActiveSync or other'),
  optional('--location <name>', 'a named location, trusted or elsewhere').argParser((name, earlier) => {
    if (earlier) throw new InvalidArgumentError('Give one location. Add --country or --ip to say more.');
    return name;
  }),
  optional('--ip <address>', 'the IP address'),
  optional('--country <code>', 'the country of that address'),
  ...['sign-in', 'user', 'workload', 'agent', 'insider'].map((kind) =>
    optional(`--${kind}-risk <level>`, `the ${kind} risk`),
  ),
  optional('--flow <flow>', 'deviceCodeFlow or authenticationTransfer'),
  repeatable('--method <method>', 'a method already used, such as fido2'),
  repeatable('--fact <id=yes|no>', 'settle an unknown'),
];
