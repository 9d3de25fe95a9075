/** Reads a pattern by .NET's grammar and writes JavaScript that finds the same values. */
import { groupsByName } from './captures';
import { literal, readClass, readEscapedCharacter, WORD } from './characters';
import { Cursor, InvalidPattern } from './cursor';

const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const END_OR_LAST_NEWLINE = '(?=\\n?$)';
const ANCHORS: Record<string, string> = {
  A: '^',
  G: '^',
  z: '$',
  Z: END_OR_LAST_NEWLINE,
  b: BOUNDARY,
  B: `(?!${BOUNDARY})`,
};

const NAME = `\\d+|(?!\\d)[${WORD}]+`;
const REFERENCE = new RegExp(`\\\\k?(?:<(${NAME})>|'(${NAME})')`, 'uy');
const GROUP_NAMES = `(?![>'])(${NAME})?(?:-(${NAME}))?`;
const ANGLED_GROUP = new RegExp(`\\?<${GROUP_NAMES}>`, 'uy');
const QUOTED_GROUP = new RegExp(`\\?'${GROUP_NAMES}'`, 'uy');
const QUANTIFIER = /[*+?]|\{(\d+)(?:,(\d*))?\}/y;
const MOST_REPEATS = 2 ** 31 - 1;

interface Translation {
  javaScript: string;
  /** A feature that JavaScript lacks, which makes `javaScript` useless. */
  unsupported?: string;
}

/** Throws `InvalidPattern` where .NET would refuse the pattern. */
export function translate(source: string): Translation {
  const first = new Translator(source);
  const translation = first.translate();
  // A reference may name a group that comes later, so it can be judged only on a second reading.
  return first.hasReference ? new Translator(source, groupsByName(first.captures)).translate() : translation;
}

const withoutLeadingZeros = (name: string): string => name.replace(/^0+(?=\d)/, '');

class Translator {
  readonly captures: (string | undefined)[] = [];
  hasReference = false;
  private readonly cursor: Cursor;
  /** The inline options in force, such as x. */
  private options = new Set<string>();
  /** The groups that have matched exactly once by here. Only on these do the two engines' references agree. */
  private matched: readonly number[] = [];
  private lookbehinds = 0;

  constructor(
    source: string,
    private readonly groups?: ReadonlyMap<string, number[]>,
  ) {
    this.cursor = new Cursor(source);
  }

  translate(): Translation {
    const javaScript = this.readAlternatives().join('|');
    if (!this.cursor.atEnd) throw new InvalidPattern('a ) closes nothing');
    return { javaScript, unsupported: this.cursor.unsupported };
  }

  private readAlternatives(): string[] {
    const before = this.matched;
    const alternatives = [this.readSequence()];
    while (this.cursor.skip('|')) {
      this.matched = before;
      alternatives.push(this.readSequence());
      this.matched = before;
    }
    return alternatives;
  }

  private readSequence(): string {
    const { cursor } = this;
    let sequence = '';
    for (this.skipComments(); !cursor.atEnd && !cursor.peek(/[|)]/y); this.skipComments()) {
      const stray = cursor.peek(QUANTIFIER);
      if (stray) throw new InvalidPattern(`${stray[0]} has nothing to repeat`);
      const options = cursor.take(/\(\?([imnsx+-]+)\)/iy)?.[1];
      if (options) this.switchOptions(options);
      else sequence += this.readRepeated();
    }
    return sequence;
  }

  private skipComments(): void {
    this.cursor.take(this.options.has('x') ? /(?:\(\?#[^)]*\)|[ \t\n\f\r]|#[^\n]*)+/y : /(?:\(\?#[^)]*\))+/y);
  }

  private switchOptions(change: string): void {
    this.options = new Set(this.options);
    let on = true;
    for (const letter of change.toLowerCase()) {
      if (letter === '+' || letter === '-') on = letter === '+';
      else if (on) this.options.add(letter);
      else if (letter === 'i') this.cursor.cannotRun('a case-sensitive part');
      else this.options.delete(letter);
    }
  }

  private readRepeated(): string {
    const before = this.matched;
    const atom = this.readAtom();
    this.skipComments();
    const quantifier = this.cursor.take(QUANTIFIER);
    if (!quantifier) return atom;

    const [written, least = '0', most] = quantifier;
    if (Math.max(Number(least), Number(most ?? 0)) > MOST_REPEATS)
      throw new InvalidPattern(`the count in ${written} is too large`);
    if (most && Number(least) > Number(most)) throw new InvalidPattern(`${written} runs backwards`);
    this.matched = before;
    this.skipComments();
    const lazy = this.cursor.skip('?') ? '?' : '';
    // .NET repeats anchors and lookarounds too. JavaScript does so only inside a group.
    const isAssertion = /^(\^|\$|\(\?<?[=!])/.test(atom);
    return `${isAssertion ? `(?:${atom})` : atom}${written}${lazy}`;
  }

  private readAtom(): string {
    const { cursor, options } = this;
    if (cursor.skip('(')) return this.readGroup();
    if (cursor.skip('.')) return options.has('s') ? '[^]' : '[^\\n]';
    if (cursor.skip('^')) return options.has('m') ? '(?<![^\\n])' : '^';
    if (cursor.skip('$')) return options.has('m') ? '(?![^\\n])' : END_OR_LAST_NEWLINE;
    return readClass(cursor) ?? (cursor.sees('\\') ? this.readEscape() : literal(cursor.takeCharacter()));
  }

  private readEscape(): string {
    const { cursor } = this;
    const anchor = cursor.take(/\\([AGzZbB])/y)?.[1];
    if (anchor) return ANCHORS[anchor]!;
    const named = cursor.take(REFERENCE);
    if (named) return this.referTo(named[1] ?? named[2]!);

    // \12 is a reference if there is such a group, and otherwise a character in octal.
    const number = cursor.peek(/\\([1-9]\d*)/y)?.[1];
    if (number && (number.length === 1 || this.hasGroup(number))) {
      cursor.skip(`\\${number}`);
      return this.referTo(number);
    }
    cursor.skip('\\');
    return literal(readEscapedCharacter(cursor));
  }

  /** On the first reading, any group may be still to come. */
  private hasGroup(name: string): boolean {
    this.hasReference = true;
    return this.groups?.has(withoutLeadingZeros(name)) ?? true;
  }

  private requireGroup(name: string): void {
    if (!this.hasGroup(name)) throw new InvalidPattern(`there is no group ${name} to refer to`);
  }

  private referTo(name: string): string {
    this.requireGroup(name);
    const [place, ...others] = this.groups?.get(withoutLeadingZeros(name)) ?? [];
    if (place === undefined || others.length > 0 || !this.matched.includes(place) || this.lookbehinds > 0)
      this.cursor.cannotRun('a reference to a group that may not match exactly once');
    return `\\k<g${place}>`;
  }

  /** Reads on from after the opening parenthesis. */
  private readGroup(): string {
    const { cursor } = this;
    if (!cursor.sees('?')) return this.options.has('n') ? `(?:${this.readBody()})` : this.readCapture();
    if (cursor.skip('?(')) return this.readConditional();

    const options = cursor.take(/\?([imnsx+-]*):/iy)?.[1];
    if (options !== undefined) return `(?:${this.readBody(options)})`;
    const lookaround = cursor.take(/\?<?[=!]/y)?.[0];
    if (lookaround) return this.readLookaround(lookaround);
    if (cursor.skip('?>')) {
      cursor.cannotRun('an atomic group');
      return `(?:${this.readBody()})`;
    }
    const named = cursor.take(ANGLED_GROUP) ?? cursor.take(QUOTED_GROUP);
    if (named) return this.readNamedGroup(named[1], named[2]);
    throw new InvalidPattern(
      cursor.sees('?#') ? 'a comment is never closed' : 'it has a kind of (? group that .NET does not know',
    );
  }

  private readBody(options = ''): string {
    return this.readBranches(options).join('|');
  }

  /** Reads to the end of a group, which also ends the options that were set in it. */
  private readBranches(options = ''): string[] {
    const outer = this.options;
    this.switchOptions(options);
    const branches = this.readAlternatives();
    if (!this.cursor.skip(')')) throw new InvalidPattern('a ( is never closed');
    this.options = outer;
    return branches;
  }

  private readCapture(name?: string): string {
    const place = this.captures.push(name) - 1;
    const body = this.readBody();
    this.matched = [...this.matched, place];
    return this.groups ? `(?<g${place}>${body})` : `(?:${body})`;
  }

  private readNamedGroup(name: string | undefined, balanced: string | undefined): string {
    if (name !== undefined && /^0+$/.test(name)) throw new InvalidPattern('a group cannot be numbered 0');
    if (balanced !== undefined) {
      this.requireGroup(balanced);
      this.cursor.cannotRun('a balancing group');
    }
    return name === undefined ? `(?:${this.readBody()})` : this.readCapture(withoutLeadingZeros(name));
  }

  private readLookaround(opening: string): string {
    const before = this.matched;
    const behind = opening.includes('<') ? 1 : 0;
    this.lookbehinds += behind;
    const body = this.readBody();
    this.lookbehinds -= behind;
    this.matched = before;
    return `(${opening}${body})`;
  }

  /** (?(condition)yes|no), where the condition is a group's number or name, or a pattern. */
  private readConditional(): string {
    const { cursor } = this;
    cursor.cannotRun('a conditional group');
    if (cursor.peek(/\d/y)) {
      const number = cursor.take(/(\d+)\)/y)?.[1];
      if (!number) throw new InvalidPattern("a condition that starts with a digit must be a group's number");
      this.requireGroup(number);
    } else if (cursor.peek(/\?(?:[#']|<[^=!])/y)) {
      throw new InvalidPattern('a condition cannot be a comment or a named group');
    } else if (cursor.sees('?')) {
      this.readGroup();
    } else {
      this.readBody();
    }
    if (this.readBranches().length > 2) throw new InvalidPattern('a conditional group has more than one |');
    return '(?:)';
  }
}
