/** The same fault in many objects is one thing to read. Each keeps its own id, under which it is dismissed. */
import { grouped } from '../../grouped';
import { type Phrase, plainText } from '../../tenant/directory';
import { KIND_NOUNS } from '../../tenant/snapshot';
import { counted } from '../../words';
import type { Finding } from './finding';

export type Merged<T extends Finding> = T & { repeats?: T[] };

/** FNV-1a, 32 bits. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** Equal for findings that say the same, whichever objects have them. */
export function sharedIdOf({ code, severity, subject, message, fix }: Omit<Finding, 'sharedId'>): string {
  const said = JSON.stringify([severity, subject.kind, message, fix]);
  return `${code}:all:${shortHash(said)}`;
}

/** Evidence that all have is given once, and the rest under each one's name. */
function evidenceOf(repeats: readonly [Finding, ...Finding[]]): Phrase[] {
  const isInAll = (line: Phrase): boolean =>
    repeats.every(({ evidence }) => evidence.some((other) => plainText(other) === plainText(line)));
  const common = repeats[0].evidence.filter(isInAll);
  const isOwn = (line: Phrase): boolean => !common.some((other) => plainText(other) === plainText(line));
  const each = repeats.flatMap(({ subject, evidence, replacement }): Phrase[] => [
    ['- ', subject],
    ...evidence.filter(isOwn).map((line) => ['    ', ...line]),
    ...(replacement ? [[`    New rule: ${replacement.replace(/\s*\n\s*/g, ' ')}`]] : []),
  ]);
  return [...common, ...each];
}

export function mergeRepeats<T extends Finding>(findings: readonly T[]): Merged<T>[] {
  return grouped(findings, ({ sharedId }) => sharedId).flatMap((repeats): Merged<T>[] => {
    const [first] = repeats;
    const count = new Set(repeats.map(({ subject }) => subject.key)).size;
    if (count === 1 || !first.subject.kind) return repeats;
    const name = `Each of ${counted(count, ...KIND_NOUNS[first.subject.kind])}`;
    return [
      {
        ...first,
        id: first.sharedId,
        subject: { key: first.subject.kind, name },
        evidence: evidenceOf(repeats),
        detail: undefined,
        witness: undefined,
        rule: undefined,
        replacement: undefined,
        repeats,
      },
    ];
  });
}
