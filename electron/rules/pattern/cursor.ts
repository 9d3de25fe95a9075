/** .NET would refuse the pattern. The message says why. */
export class InvalidPattern extends Error {}

/** A place in a pattern that is being read. */
export class Cursor {
  /** The first feature met that JavaScript lacks. Reading goes on, since the rest may still be invalid. */
  unsupported?: string;
  private position = 0;

  constructor(private readonly source: string) {}

  get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  /** Steps over the text if it comes next. */
  skip(text: string): boolean {
    const found = this.sees(text);
    if (found) this.position += text.length;
    return found;
  }

  /** `syntax` needs the sticky flag. */
  peek(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.position;
    return syntax.exec(this.source);
  }

  take(syntax: RegExp): RegExpExecArray | null {
    const found = this.peek(syntax);
    if (found) this.position += found[0].length;
    return found;
  }

  takeCharacter(): string {
    const [character = ''] = this.source.slice(this.position, this.position + 2);
    this.position += character.length;
    return character;
  }

  cannotRun(feature: string): void {
    this.unsupported ??= feature;
  }
}
