import { version } from '../../../package.json';
import type { Severity } from '../../rules/diagnostic';
import type { Ref } from '../../tenant/directory';
import { isTableKind } from '../../tenant/snapshot';
import type { Tenant } from '../../tenant/tenant';

export interface SarifRule {
  id: string;
  title: string;
  description: string;
  help: string;
}

export interface SarifResult {
  rule: string;
  /** The same in every run. */
  id: string;
  severity: Severity;
  message: string;
  subject: Ref;
  /** Why it is dismissed or intended. */
  accepted?: string;
}

interface Run {
  rules: readonly SarifRule[];
  results: readonly SarifResult[];
  complete: boolean;
  notes: readonly string[];
}

/** Square brackets would make a link. */
const messageOf = (text: string): object => ({ text: text.replace(/[\\[\]]/g, '\\$&') });

/** SARIF 2.1.0. Code scanning wants a file for each result: the one that its subject came from, or else `source`. */
export function sarifOf(
  { rules, results, complete, notes }: Run,
  { directory }: Tenant,
  source: string,
): object {
  const fileOf = ({ kind, key }: Ref): string =>
    (kind && !isTableKind(kind) && directory.document(kind, key)?.source) || source;
  const driver = {
    name: 'Rulebench',
    version,
    rules: rules.map(({ id, title, description, help }) => ({
      id,
      shortDescription: { text: title },
      fullDescription: { text: description },
      help: { text: help },
    })),
  };
  const written = results.map(({ rule, id, severity, message, subject, accepted }) => ({
    ruleId: rule,
    level: severity === 'info' ? 'note' : severity,
    message: messageOf(message),
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: fileOf(subject).split(/[\\/]/).map(encodeURIComponent).join('/') },
        },
        logicalLocations: [{ name: subject.name, fullyQualifiedName: subject.key }],
      },
    ],
    partialFingerprints: { 'rulebench/v1': id },
    suppressions: accepted === undefined ? undefined : [{ kind: 'external', justification: accepted }],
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
    runs: [{ tool: { driver }, invocations: [invocation], results: written }],
  };
}
