import { InvalidPattern } from './cursor';
import { translate } from './translate';

export type Pattern =
  | { kind: 'regex'; regex: RegExp }
  /** .NET would refuse it. */
  | { kind: 'invalid'; cause: string }
  /** Valid in .NET, but without an equal in JavaScript. */
  | { kind: 'unsupported'; feature: string };

/** Compiles a .NET pattern to search as -match does: unanchored, ignoring case. */
export function compilePattern(source: string): Pattern {
  try {
    const { javaScript, unsupported } = translate(source);
    if (unsupported) return { kind: 'unsupported', feature: unsupported };
    return { kind: 'regex', regex: new RegExp(javaScript, 'iu') };
  } catch (error) {
    if (error instanceof InvalidPattern) return { kind: 'invalid', cause: error.message };
    // JavaScript's own limits say nothing about .NET's.
    if (error instanceof RangeError || error instanceof SyntaxError)
      return { kind: 'unsupported', feature: 'this many groups' };
    throw error;
  }
}
