import { isUtf8 } from 'node:buffer';
import { FileError } from '../files/file-error';

export interface Decoded {
  text: string;
  /** Set where the encoding had to be guessed: a piece of the text that shows whether the guess was right. */
  doubtful?: { encoding: string; example: string };
}

/** Windows-1252 at 0x80 to 0x9f, where it differs from Latin-1. Node's own decoder does not tell the two apart in every version. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  // Without a mark: every export starts with mostly ASCII, whose other byte is zero.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 200);
  sample.forEach((byte, i) => (zeros[i & 1]! += byte === 0 ? 1 : 0));
  if (zeros[1]! > sample.length / 4 && zeros[0] === 0) return 'le';
  return zeros[0]! > sample.length / 4 && zeros[1] === 0 ? 'be' : undefined;
}

/** Undefined for a file that is not text. `codePage` counts only for a file that is neither UTF-8 nor UTF-16. */
export function decodeText(bytes: Uint8Array, codePage?: string): Decoded | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (/^(fffe0000|0000feff)/.test(buffer.toString('hex', 0, 4)))
    throw new FileError('It is saved as UTF-32. Save it as UTF-8.');
  // Marks can be doubled, or stand mid-file where one export was appended to another.
  const clean = (text: string): string => (text.includes('\ufeff') ? text.replace(/^\ufeff+/gm, '') : text);

  const order = utf16Order(bytes);
  if (order) {
    const whole = buffer.subarray(0, buffer.length & ~1);
    return { text: clean((order === 'le' ? whole : Buffer.from(whole).swap16()).toString('utf16le')) };
  }
  if (buffer.subarray(0, 4096).filter((byte) => byte < 9).length > 4) return undefined;
  if (isUtf8(buffer)) return { text: clean(buffer.toString('utf8')) };
  if (codePage) return { text: fromCodePage(buffer, codePage) };

  // A stray byte in UTF-8 spoils one character, where text in a code page spoils nearly all that are not ASCII.
  const asUtf8 = buffer.toString('utf8');
  const sample = asUtf8.replace(/[\p{ASCII}]+/gu, '').slice(0, 2000);
  const mostlyUtf8 = sample.split('\ufffd').length - 1 < sample.length / 4;
  const text = mostlyUtf8 ? clean(asUtf8) : fromCodePage(buffer, 'windows-1252');
  const at = text.search(mostlyUtf8 ? /\ufffd/ : /\P{ASCII}/u);
  return {
    text,
    doubtful: {
      encoding: mostlyUtf8 ? 'UTF-8' : 'Windows-1252',
      example: text.slice(Math.max(0, at - 12), at + 20).replace(/\s+/g, ' '),
    },
  };
}

function fromCodePage(buffer: Buffer, codePage: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(codePage);
  } catch {
    throw new FileError(`"${codePage}" is not an encoding. Use a name such as windows-1250 or shift_jis.`);
  }
  if (decoder.encoding !== 'windows-1252') return decoder.decode(buffer);
  return buffer
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}
