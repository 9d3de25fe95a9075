/** The commands and their flags. Each command's code is loaded only when it runs. */
import { Command, Option } from 'commander';
import { description, version } from '../../../package.json';
import type { Output } from './output';

/** Commander gives the flags no types; each command declares those that it reads. */
type Run = (flags: never, ...operands: never[]) => Promise<Output>;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const repeatable = (flags: string, help: string): Option =>
  new Option(flags, `${help} (repeatable)`).argParser(collect);
const required = (flags: string, help: string): Option => new Option(flags, help).makeOptionMandatory();
const optional = (flags: string, help: string): Option => new Option(flags, help);

const dialect = (flags = '--dialect <dialect>'): Option =>
  required(flags, 'the rule language').choices(['group', 'intune', 'ca']);
const rule = (): Option => required('--rule <text>', 'the rule');
const platform = (): Option =>
  optional('--platform <platform>', "an Intune filter's platform, such as windows10AndLater");

const format = (...formats: string[]): Option =>
  optional('--format <format>', 'how to write the result').choices(formats);

const reading = (): Option[] => [
  optional('--date-order <order>', 'for dates such as 3/4/2025').choices(['day-first', 'month-first']),
  optional('--encoding <name>', 'for files that are not Unicode, such as windows-1250'),
  repeatable('--map <header=field>', 'read a column under another name'),
  repeatable('--members-of <file=group>', 'the group that a member list belongs to'),
];

const from = (mandatory = true): Option[] => [
  repeatable('--from <source>', 'a file, folder or zip, a saved snapshot, or "demo"').makeOptionMandatory(
    mandatory,
  ),
  ...reading(),
];

const signIn = (): Option[] => [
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
  optional('--ip <address>', 'the IP address'),
  optional('--country <code>', 'the country of that address'),
  ...['sign-in', 'user', 'workload', 'agent', 'insider'].map((kind) =>
    optional(`--${kind}-risk <level>`, `the ${kind} risk`),
  ),
  optional('--flow <flow>', 'deviceCodeFlow or authenticationTransfer'),
  repeatable('--method <method>', 'a method already used, such as fido2'),
  repeatable('--fact <id=yes|no>', 'settle an unknown'),
];

export function createProgram(show: (output: Output, json: boolean) => void): Command {
  const program = new Command('rulebench')
    .description(description)
    .version(version)
    .option('--json', 'print one JSON object')
    .option('--data-dir <folder>', 'where snapshots are saved')
    .option('--now <date>', 'the value of system.now')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();

  const add = (signature: string, help: string, options: Option[], run: Run): void => {
    const command = program.command(signature).description(help);
    for (const option of options) command.addOption(option);
    command.action(async () => {
      const flags = command.optsWithGlobals();
      show(
        await run(flags as never, ...(command.processedArgs as never[])),
        flags['json'] === true || flags['format'] === 'json' || flags['format'] === 'sarif',
      );
    });
  };
  const rules = (): Promise<typeof import('./commands/rules')> => import('./commands/rules');
  const snapshots = (): Promise<typeof import('./commands/snapshots')> => import('./commands/snapshots');
  const workbooks = (): Promise<typeof import('./commands/workbooks')> => import('./commands/workbooks');
  const reasoning = (): Promise<typeof import('./commands/reasoning')> => import('./commands/reasoning');
  const findings = (): Promise<typeof import('./commands/findings')> => import('./commands/findings');
  const impact = (): Promise<typeof import('./commands/impact')> => import('./commands/impact');
  const access = (): Promise<typeof import('./commands/access')> => import('./commands/access');

  add(
    'serve',
    'serve the app to your own browser',
    [
      optional('--port <number>', 'the default is any free port'),
      optional('--no-open', 'do not start a browser'),
    ],
    async (flags) => (await import('./commands/serve')).serve(flags),
  );
  add(
    'import <paths...>',
    'read exports and save them as one snapshot',
    [optional('--name <name>', 'the name of the snapshot'), ...reading()],
    async (flags, paths) => (await snapshots()).importPaths(paths, flags),
  );
  add(
    'snapshots',
    'list, rename or delete saved snapshots',
    [
      optional('--rename <name>', 'the snapshot to rename'),
      optional('--to <name>', 'its new name'),
      optional('--delete <name>', 'the snapshot to delete'),
    ],
    async (flags) => (await snapshots()).listSnapshots(flags),
  );
  add('demo <folder>', 'write the demo tenant as Graph JSON', [], async (flags, folder) =>
    (await snapshots()).writeDemo(folder, flags),
  );
  add(
    'check',
    'say whether the service would accept a rule',
    [dialect(), rule(), platform()],
    async (flags) => (await import('./commands/check')).check(flags),
  );
  add(
    'eval',
    'run a rule over a snapshot',
    [
      dialect(),
      rule(),
      platform(),
      optional('--explain <object>', "unfold one object's result"),
      repeatable('--set <property=value>', 'type an object in'),
      ...from(false),
    ],
    async (flags) => (await rules()).evaluate(flags),
  );
  add(
    'matrix',
    'show what a device filter does to each kind of device',
    [rule(), ...from(false)],
    async (flags) => (await rules()).matrix(flags),
  );
  add(
    'members',
    'compute dynamic groups',
    [optional('--group <group>', 'list the members of one group'), ...from()],
    async (flags) => (await snapshots()).members(flags),
  );
  add(
    'why',
    'explain a sign-in',
    [
      ...from(),
      ...signIn(),
      repeatable('--draft <file>', 'a draft policy, as Graph JSON'),
      optional('--markdown', 'write it for a ticket'),
    ],
    async (flags) => (await access()).why(flags),
  );
  add('replay', "compare our verdicts with the sign-in log's", from(), async (flags) =>
    (await access()).replay(flags),
  );
  add(
    'assignments',
    'show what Intune assigns to a device or user',
    [
      optional('--device <device>', 'a managed device'),
      optional('--user <user>', 'a user'),
      optional('--policy <policy>', 'list the devices that a policy reaches'),
      ...from(),
    ],
    async (flags) => (await access()).assignments(flags),
  );
  add(
    'lint',
    'list what looks wrong in a tenant',
    [
      format('text', 'json', 'sarif'),
      optional('--fail-on <severity>', 'exit 1 at this severity or above')
        .choices(['error', 'warning', 'info', 'never'])
        .default('error'),
      optional('--dismiss <id>', 'dismiss a finding from now on'),
      optional('--reason <text>', 'why it is dismissed'),
      optional('--restore <id>', 'take a dismissal back'),
      ...from(),
    ],
    async (flags) => (await findings()).lint(flags),
  );
  add(
    'gaps',
    'show who gets in with a password alone, or from an unregistered device',
    [
      optional('--all-on', 'count report-only and disabled policies too'),
      repeatable('--intended <name>', 'a group, user or role whose exclusion is intended'),
      ...from(),
    ],
    async (flags) => (await findings()).gaps(flags),
  );
  add(
    'compare',
    'prove how two rules relate',
    [dialect(), rule(), required('--with <text>', 'the other rule'), platform()],
    async (flags) => (await reasoning()).compare(flags),
  );
  add(
    'prove',
    'find clauses that do nothing, and a shorter rule',
    [dialect(), rule(), platform()],
    async (flags) => (await reasoning()).prove(flags),
  );
  add(
    'translate',
    'write a device rule in another language',
    [dialect(), dialect('--to <dialect>'), rule(), platform(), ...from(false)],
    async (flags) => (await reasoning()).translate(flags),
  );
  add(
    'impact',
    'show what a draft rule or policy would change',
    [
      repeatable('--draft <file>', 'a draft policy, as Graph JSON'),
      optional('--group <group>', 'the group that gets the rule').conflicts('filter'),
      optional('--filter <filter>', 'the Intune filter that gets the rule'),
      optional('--rule <text>', 'the draft rule'),
      ...from(),
    ],
    async (flags) => (await impact()).impact(flags),
  );
  add('diff <old> <new>', 'compare two snapshots or exports', reading(), async (flags, older, newer) =>
    (await impact()).diff(older, newer, flags),
  );
  add(
    'test <workbooks...>',
    'run the cases of workbooks',
    [format('text', 'json', 'junit'), ...from(false)],
    async (flags, paths) => (await workbooks()).test(paths, flags),
  );
  add(
    'report <workbook>',
    'write a workbook as one HTML page',
    [required('--out <file>', 'the page to write'), ...from(false)],
    async (flags, path) => (await workbooks()).report(path, flags),
  );
  add(
    'share <workbook>',
    'list the tenant data in a workbook, or pseudonymise it',
    [optional('--out <file>', 'write a pseudonymised copy')],
    async (flags, path) => (await workbooks()).share(path, flags),
  );
  return program;
}
