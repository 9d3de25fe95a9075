import { parse as parseLenient, type ParseError, printParseErrorCode, visit } from 'jsonc-parser';
import { FileError, lineAt } from '../files/file-error';
import { LIMITS, TOO_DEEP } from '../files/limits';

export const JSON_START = /^\s*(\{|\[\s*([[{"\]]|$)|\/[/*])/;

export interface ParsedJson {
  value: unknown;
  format: 'JSON' | 'JSON Lines';
  badLines: FileError[];
}

const LENIENT_UP_TO = 20_000_000;

function attempt(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** Reads one document, JSON Lines, or documents that were appended to one another. */
export function parseJson(text: string): ParsedJson {
  const whole = attempt(text);
  if (whole) return { ...whole, format: 'JSON', badLines: [] };

  const lines = text.split(/\r\n?|\n/);
  const opening = lines.filter((line) => line.trim()).slice(0, 2);
  if (
    opening.length === 2 &&
    opening.every((line) => /^\s*\{\s*"/.test(line)) &&
    opening.some((line) => attempt(line))
  )
    return parseLines(lines);

  const parts = text.split(/(?<=^[}\]]\s*\n)(?=[{[])/m).map(attempt);
  if (parts.every((part) => part !== undefined))
    return { value: parts.map((part) => part.value), format: 'JSON', badLines: [] };

  throwAtFirstFault(text);
  // Only comments and trailing commas are left, as in a file edited by hand.
  if (text.length > LENIENT_UP_TO)
    throw new FileError('It is not valid JSON: it has comments or trailing commas.');
  return {
    value: parseLenient(text, [] as ParseError[], { allowTrailingComma: true }),
    format: 'JSON',
    badLines: [],
  };
}

function parseLines(lines: readonly string[]): ParsedJson {
  const value: unknown[] = [];
  const badLines: FileError[] = [];
  lines.forEach((line, index) => {
    if (!line.trim()) return;
    const parsed = attempt(line);
    if (parsed) value.push(parsed.value);
    else badLines.push(new FileError('This line is not valid JSON, and was left out.', index + 1));
  });
  return { value, format: 'JSON Lines', badLines };
}

function throwAtFirstFault(text: string): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > LIMITS.nesting) throw new FileError(TOO_DEEP, lineAt(text, offset));
  };
  const leave = (): void => void depth--;
  const onError = (code: number, offset: number, length: number): never => {
    const cause = printParseErrorCode(code)
      .replace(/(?<!^)[A-Z]/g, ' $&')
      .toLowerCase();
    const cutShort = offset + length >= text.trimEnd().length;
    throw new FileError(
      `It is not valid JSON: ${cutShort ? 'it ends too early, as if cut short' : cause}.`,
      lineAt(text, offset),
    );
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
    { allowTrailingComma: true },
  );
}
