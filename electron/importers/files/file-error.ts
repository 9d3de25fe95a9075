import { InputError } from '../../errors';

/** Why one file cannot be read. The rest of the import goes on. */
export class FileError extends InputError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
