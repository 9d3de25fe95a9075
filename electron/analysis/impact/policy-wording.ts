/** The differences in a Conditional Access policy, in the words in which Why describes one. */
import { conditionPhrase, ENFORCEMENT_LABELS, grantText } from '../../access/explain/describe-policy';
import type { Definition } from '../../access/policy/conditions/condition';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { TARGET } from '../../access/policy/conditions/target';
import type { CompiledPolicy } from '../../access/policy/policy';
import { sessionControlsOf } from '../../access/policy/session';
import { plainText } from '../../tenant/directory';
import { listed } from '../../words';
import type { Comparison, SideName } from './comparison';
import { definitionAt, labelsAt } from './criteria';
import { type Difference, isRecord } from './difference';
import { sentencesOf } from './wording';

type Versions = Record<SideName, CompiledPolicy>;

/** Nothing where both sides read the same, as the words then hide the difference. */
function contrasted(
  { before, after }: Versions,
  textOf: (policy: CompiledPolicy, side: SideName) => string,
  sentence: (was: string, is: string) => string,
): string | undefined {
  const [was, is] = [textOf(before, 'before'), textOf(after, 'after')];
  return was === is ? undefined : sentence(was, is);
}

function grantSentence(versions: Versions): string | undefined {
  return contrasted(
    versions,
    ({ grant }) => grantText(grant) || 'has no grant control',
    (was, is) => `It now ${is}. Before: ${was}.`,
  );
}

function sessionSentence(versions: Versions, key: string): string | undefined {
  return contrasted(
    versions,
    ({ policy }) => sessionControlsOf(policy).find((control) => control.key === key)?.text ?? '',
    (was, is) => {
      if (was && is) return `Session control changed: ${is}. Before: ${was}.`;
      return `Session control ${is ? 'added' : 'removed'}: ${is || was}.`;
    },
  );
}

function conditionSentence(versions: Versions, definition: Definition): string | undefined {
  return contrasted(
    versions,
    ({ conditions }) => {
      const condition = conditions.find((one) => one.definition === definition);
      return condition ? plainText(conditionPhrase(condition)) : '';
    },
    (was, is) =>
      `${definition.label}: ${is ? `now ${is}` : 'no longer configured'}. Before: ${was || 'not configured'}.`,
  );
}

/** Guests and attribute filters are settings with several parts, and each is told as a whole. */
function settingSentence(comparison: Comparison, versions: Versions, path: string[]): string | undefined {
  const [, key = '', setting = ''] = path;
  const verb = setting.startsWith('exclude') ? 'excludes' : 'includes';
  return contrasted(
    versions,
    ({ policy }, side) => {
      const condition = policy.conditions[key];
      return listed(labelsAt(comparison[side], path, isRecord(condition) ? condition[setting] : undefined));
    },
    (was, is) => {
      const change = is ? `now ${verb} ${is}` : `no longer ${verb} ${was}`;
      return `${definitionAt(path)?.label}: ${change}.${was && is ? ` Before: ${was}.` : ''}`;
    },
  );
}

function sentenceAt(comparison: Comparison, versions: Versions, path: string[]): string | undefined {
  const [part, key = '', setting = '', deeper] = path;
  if (part === 'state')
    return contrasted(
      versions,
      ({ enforcement }) => ENFORCEMENT_LABELS[enforcement],
      (was, is) => `The state was ${was}, and is now ${is}.`,
    );
  if (part === 'sessionControls') return sessionSentence(versions, key);
  if (part === 'grantControls') {
    const keepsTerms = Object.values(versions).every(
      ({ policy }) => policy.grantControls?.termsOfUse?.length,
    );
    if (key === 'termsOfUse' && keepsTerms) return 'It now requires different terms of use.';
    return setting ? undefined : grantSentence(versions);
  }
  const definition = definitionAt(path);
  if (!definition) return undefined;
  if (definition !== IDENTITY && definition !== TARGET) return conditionSentence(versions, definition);
  if (!deeper) return undefined;
  return setting.endsWith('Filter')
    ? conditionSentence(versions, definition)
    : settingSentence(comparison, versions, path);
}

export function policySentences(
  comparison: Comparison,
  versions: Versions,
  differences: readonly Difference[],
): string[] {
  const sentences = differences
    .filter(({ kind }) => kind !== 'notCompared')
    .flatMap((difference) => sentenceAt(comparison, versions, difference.path) ?? sentencesOf(difference));
  return [...new Set(sentences)];
}
