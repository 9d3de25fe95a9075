import { type Document, isScalar, LineCounter, parseAllDocuments, visit } from 'yaml';
import { messageOf } from '../../errors';
import { FileError } from '../files/file-error';
import { LIMITS, TOO_MUCH_YAML } from '../files/limits';

export function looksLikeYaml(text: string): boolean {
  const first = /^(?!#).*\S.*$/m.exec(text.slice(0, 4096))?.[0] ?? '';
  return /^(---|- |['"]?[\w@.#]+['"]?:(\s|$))/.test(first);
}

/** The offset of a key that a map has twice. The parser's own check, `uniqueKeys`, takes quadratic time. */
export function repeatedKey(document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) offset ??= key.range?.[0];
        seen.add(key.value);
      }
    },
  });
  return offset;
}

export function parseYaml(text: string): unknown {
  if (text.length > LIMITS.yamlBytes) throw new FileError(TOO_MUCH_YAML);
  try {
    const lineCounter = new LineCounter();
    return parseAllDocuments(text, { logLevel: 'error', uniqueKeys: false, lineCounter }).map((document) => {
      const [error] = document.errors;
      if (error)
        throw new FileError(
          `It is not valid YAML: ${error.message.split(' at line')[0]}.`,
          error.linePos?.[0].line,
        );
      const repeated = repeatedKey(document);
      if (repeated !== undefined)
        throw new FileError(
          'It is not valid YAML: Map keys must be unique.',
          lineCounter.linePos(repeated).line,
        );
      return document.toJS() as unknown;
    });
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`It is not valid YAML: ${messageOf(error)}.`);
  }
}
