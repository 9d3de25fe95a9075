import { parseAllDocuments } from 'yaml';
import { messageOf } from '../../errors';
import { FileError } from '../file-error';
import { LIMITS, megabytes } from '../limits';

export function looksLikeYaml(text: string): boolean {
  const first = /^(?!#).*\S.*$/m.exec(text.slice(0, 4096))?.[0] ?? '';
  return /^(---|- |['"]?[\w@.#]+['"]?:(\s|$))/.test(first);
}

export function parseYaml(text: string): unknown {
  if (text.length > LIMITS.yamlBytes)
    throw new FileError(`It is past the limit for YAML, ${megabytes(LIMITS.yamlBytes)}.`);
  try {
    return parseAllDocuments(text, { logLevel: 'error' }).map((document) => {
      const [error] = document.errors;
      if (error)
        throw new FileError(
          `It is not valid YAML: ${error.message.split(' at line')[0]}.`,
          error.linePos?.[0].line,
        );
      return document.toJS() as unknown;
    });
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`It is not valid YAML: ${messageOf(error)}.`);
  }
}
