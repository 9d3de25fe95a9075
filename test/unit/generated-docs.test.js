import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { workbookSchema } from '../../electron/workbook/format';
import { FINDING_PAGES } from '../../electron/analysis/findings/catalogue';
import { CATALOGUE } from '../../electron/analysis/requirements/catalogue';
import { LEVELS } from '../../electron/analysis/requirements/requirement';
import { requirementText } from '../../electron/analysis/requirements/wording/requirement-text';
import { plainText } from '../../electron/tenant/directory';
import { EMPTY_SNAPSHOT, Tenant } from '../../electron/tenant/tenant';
import { capitalised } from '../../electron/words';
import { ASSUMPTIONS } from '../../electron/rules/assumptions';
import { DIALECTS } from '../../electron/rules/dialects';

const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const code = (text) => `\`${text}\``;
const block = (text) => ['```text', text, '```'].join('\n');
const plain = (text) => text.replace(/[_*<[]/g, '\\$&');

function properties() {
  const sections = Object.values(DIALECTS).flatMap(({ plural, entities, forms }) =>
    entities.map(({ prefix, properties: all }) => {
      const rows = all
        .filter(({ name }) => !/^extensionAttribute([2-9]|1\d)$/.test(name))
        .map(({ name, help, caution, operators, items, values, platforms }) => [
          code(name.replace(/1$/, '1-15')),
          [...operators, ...(items && !forms.quantifier ? ['any', 'all'] : [])]
            .join(' ')
            .replace(
              /^eq ne in notIn startsWith notStartsWith endsWith notEndsWith contains notContains/,
              '_text_',
            ),
          [
            plain(help),
            caution && plain(caution.message),
            values && `Values: ${values.map(code).join(', ')}.`,
            platforms && `On ${platforms.join(', ')}.`,
          ]
            .filter(Boolean)
            .join(' '),
        ]);
      return `## ${plural}: ${code(`${prefix}.`)}\n\n<!-- prettier-ignore -->\n${table(['Property', 'Operators', 'Meaning'], rows)}`;
    }),
  );
  const intro =
    'Under Operators, _text_ stands for eq, ne, in, notIn, startsWith, endsWith and contains, the last three with their negations. Dynamic groups also take custom extensions, as `extension_<app id>_<name>`.';
  return ['# Properties', intro, ...sections];
}

function assumptions() {
  const rows = (open) =>
    Object.entries(ASSUMPTIONS)
      .filter(([, one]) => Boolean(one.open) === open)
      .map(([key, one]) => [code(key), ...[one.reading, one.otherReading, one.evidence].map(plain)]);
  return [
    '# Assumptions',
    'Where Microsoft does not document a case and one reading is clearly likelier, Rulebench assumes that reading, and says so on each result that depends on it.',
    `<!-- prettier-ignore -->\n${table(['Code', 'Reading taken', 'Other reading', 'Evidence'], rows(false))}`,
    '## Open questions',
    'Here neither reading is likelier, so the answer is unknown wherever they differ.',
    `<!-- prettier-ignore -->\n${table(['Code', 'One reading', 'The other', 'Evidence'], rows(true))}`,
  ];
}

const UNANSWERABLE = [
  [
    "The tenant's own MFA switch for device registration is off where a policy does that job",
    'MT.1061',
    'The device registration settings are not exported.',
  ],
  [
    'Security defaults are on where there is no Conditional Access',
    'MT.1021',
    'The setting is not exported.',
  ],
  [
    'No excluded app shares refresh tokens with a family of clients',
    'None',
    'A policy matches the resource, not the client, and no export says which clients are one family.',
  ],
  [
    'A device without a compliance policy counts as not compliant',
    'MT.1054',
    "Intune's tenant settings are not exported.",
  ],
  [
    'No device gets two values for one Intune setting',
    'None',
    'Rulebench reads whom an Intune policy reaches, and not its settings.',
  ],
];

function findings() {
  return [
    '# Findings',
    'Each kind of finding, the most serious first. One about a policy that is report-only or off is ranked lower, as is one about a policy whose state is not known.',
    'A finding is raised only where the export shows it, and the notes say what could not be checked. `complete` is false where the policies were not exported, a collection or member list is cut short, or a policy has parts that cannot be read.',
    'On the command line, the same finding on several objects is shown once, with the id `CODE:all:HASH` and each object under `repeats`. Dismissing it covers only those objects, so a new one is still reported. SARIF has a result for each.',
    'Public checks are similar tests in other tools, whose results may differ: MT is Maester, ZT is the Zero Trust Assessment, and CIS is the Microsoft 365 Foundations Benchmark.',
    ...Object.entries(FINDING_PAGES).map(([key, { title, why, when, bad, better, publicIds }]) =>
      [
        `## ${title}`,
        `${code(key)}. ${why}`,
        `Raised when: ${when}`,
        ...(publicIds ? [`Public checks: ${publicIds.join(', ')}.`] : []),
        'Bad:',
        block(bad),
        'Better:',
        block(better),
      ].join('\n\n'),
    ),
    '## What an export cannot answer',
    `<!-- prettier-ignore -->\n${table(['Check', 'Public id', 'Why it is not made'], UNANSWERABLE)}`,
  ];
}

function requirements() {
  const { directory } = new Tenant(EMPTY_SNAPSHOT, 0);
  const about = {
    emergency: 'emergency accounts',
    directorySync: 'directory sync accounts',
    meetingRooms: 'Teams Rooms accounts',
  };
  const dependsOn = {
    allowedCountries: ' This covers only the countries that a policy for all users already blocks.',
    workstations: ' This covers only devices that are not privileged workstations.',
  };
  const sentenceOf = (one) => {
    const sentence = plainText(
      requirementText({ ...one, scope: { ...one.scope, roles: undefined } }, directory),
    );
    const who = one.scope.roles ? `holders of ${one.scope.roles.length} roles` : about[one.accounts];
    return (
      (who ? sentence.replace(/by (anyone|members)/, `by ${who}`) : sentence) +
      (dependsOn[one.dependsOn] ?? '')
    );
  };
  const rolesOf = (id) =>
    CATALOGUE.find((one) => one.id === id)
      .scope.roles.map((name) => name.replace(' Administrator', ''))
      .join(', ');
  return [
    '# Requirements',
    'The built-in requirements of the [audit](audit.md). Each is modelled on the public checks beside it, whose results may differ. MS.AAD is CISA’s ScubaGear, MT is Maester, CIS is the Microsoft 365 Foundations Benchmark as CIPP numbers it, ZT is Microsoft’s Zero Trust Assessment, and a template is one of Microsoft’s.',
    ...LEVELS.flatMap((level) => [
      `## ${capitalised(level)}`,
      `<!-- prettier-ignore -->\n${table(
        ['Id', 'Requirement', 'What is proved', 'Public checks'],
        CATALOGUE.filter((one) => one.level === level).map((one) => [
          one.id,
          one.title,
          plain(sentenceOf(one)),
          one.refs.join(', '),
        ]),
      )}`,
    ]),
    '## Roles',
    `The 14 administrator roles are those of Microsoft’s templates: ${rolesOf('S3')}. The 8 are CISA’s: ${rolesOf('S8')}.`,
  ];
}

test.each(Object.entries({ properties, assumptions, findings, requirements }))(
  'docs/%s.md says what the code does',
  async (name, blocks) => {
    const filepath = `docs/${name}.md`;
    await expect(
      await format(blocks().join('\n\n'), { ...(await resolveConfig(filepath)), filepath }),
    ).toMatchFileSnapshot(`../../${filepath}`);
  },
);

test('the published JSON Schema is the one that workbooks are read with', async () => {
  const filepath = 'resources/rulebook.schema.json';
  const schema = { title: 'Rulebench workbook', ...z.toJSONSchema(workbookSchema, { reused: 'ref' }) };
  await expect(
    await format(JSON.stringify(schema), { ...(await resolveConfig(filepath)), filepath }),
  ).toMatchFileSnapshot(`../../${filepath}`);
});
