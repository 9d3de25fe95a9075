import { version } from '../../../package.json';
import { FINDING_PAGES } from '../../analysis/findings/catalogue';
import type { Finding } from '../../analysis/findings/finding';
import type { LintNotes } from '../../analysis/findings/notes';

/** Square brackets would make a link. */
const messageOf = (text: string): object => ({ text: text.replace(/[\\[\]]/g, '\\$&') });

/** SARIF 2.1.0. Code scanning wants a file for each result, so `fileOf` names the one that the subject came from. */
export function sarifOf(
  findings: readonly (Finding & { dismissed?: string })[],
  { complete, notes }: LintNotes,
  fileOf: (finding: Finding) => string,
): object {
  const rules = Object.entries(FINDING_PAGES).map(([id, { title, why, when }]) => ({
    id,
    shortDescription: { text: title },
    fullDescription: { text: why },
    help: { text: `${why} ${when}` },
  }));
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    level: finding.severity === 'info' ? 'note' : finding.severity,
    message: messageOf(`${finding.subject.name}: ${finding.message} ${finding.fix}`),
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: fileOf(finding).split(/[\\/]/).map(encodeURIComponent).join('/') },
        },
        logicalLocations: [{ name: finding.subject.name, fullyQualifiedName: finding.subject.key }],
      },
    ],
    partialFingerprints: { 'rulebench/v1': finding.id },
    suppressions:
      finding.dismissed === undefined ? undefined : [{ kind: 'external', justification: finding.dismissed }],
  }));
  const invocation = {
    executionSuccessful: true,
    toolExecutionNotifications: notes.map((note) => ({
      level: complete ? 'note' : 'warning',
      message: messageOf(note),
    })),
    properties: { complete },
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'Rulebench', version, rules } }, invocations: [invocation], results }],
  };
}
