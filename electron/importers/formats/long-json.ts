/** Reads a long JSON list a piece at a time. No string holds the whole file, and each piece is freed once it is read. */
import { isUtf8 } from 'node:buffer';
import { isObject } from '../records/json-shape';

const PIECE_BYTES = 64 * 1024;
const LIST_KEY = /"([vV]alue)"\s*:\s*$/;

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** A piece of a long list that is not strict JSON. */
export class BadPiece extends Error {
  constructor(readonly offset: number) {
    super('It is not valid JSON.');
  }
}

/** Stands for an array in a parsed document. Iterating it parses the items, and may throw `BadPiece`. */
export class LongList implements Iterable<unknown> {
  onProgress?: (fraction: number) => void;

  /** `cuts` are the offsets of the opening bracket, of some commas between items, and of the closing bracket. */
  constructor(
    private readonly bytes: Buffer,
    private readonly cuts: readonly number[],
  ) {}

  *[Symbol.iterator](): Iterator<unknown> {
    for (let i = 1; i < this.cuts.length; i++) {
      const start = this.cuts[i - 1]! + 1;
      const items = parsed(`[${this.bytes.toString('utf8', start, this.cuts[i])}]`) as unknown[] | undefined;
      if (!items || (items.length === 0 && this.cuts.length > 2)) throw new BadPiece(start);
      this.onProgress?.(start / this.bytes.length);
      yield* items;
    }
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The offset of the quote that closes the string that opens here. */
function endOfString(bytes: Buffer, opening: number): number {
  const { length } = bytes;
  let at = opening + 1;
  while (at < length) {
    const byte = bytes[at]!;
    if (byte === QUOTE) break;
    at += byte === BACKSLASH ? 2 : 1;
  }
  return at;
}

/** From inside a list or object: its first own comma at or after `earliest`, or else its closing bracket. */
function nextCut(bytes: Buffer, from: number, earliest: number): number {
  const { length } = bytes;
  let depth = 0;
  for (let at = from; at < length; at++) {
    const byte = bytes[at]!;
    if (byte === QUOTE) at = endOfString(bytes, at);
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (depth-- === 0) return at;
    } else if (byte === COMMA && depth === 0 && at >= earliest) return at;
  }
  return length;
}

/** Where the list opens: it is the document itself, or the `value` of a page of Graph. */
function findList(bytes: Buffer): { opening: number; key?: string } | undefined {
  const head = bytes.toString('latin1', 0, PIECE_BYTES);
  const opening = head.indexOf('[');
  if (opening === -1) return undefined;
  const before = head.slice(0, opening);
  if (!before.trim()) return { opening };
  const key = LIST_KEY.exec(before)?.[1];
  return key ? { opening, key } : undefined;
}

function withoutByteOrderMark(file: Uint8Array): Buffer {
  const whole = Buffer.from(file.buffer, file.byteOffset, file.length);
  return whole.subarray(whole.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
}

/** Whether a file that starts so may be one that `openLongJson` reads. */
export function startsLongJson(start: Uint8Array): boolean {
  return findList(withoutByteOrderMark(start)) !== undefined;
}

/** The document with a `LongList` in place of its list. Undefined for a file of any other shape or encoding. */
export function openLongJson(
  file: Uint8Array,
  pieceBytes = PIECE_BYTES,
): { document: unknown; list: LongList } | undefined {
  const bytes = withoutByteOrderMark(file);
  const found = findList(bytes);
  if (!found || !isUtf8(bytes)) return undefined;

  const { opening, key } = found;
  const cuts = [opening];
  let end = opening;
  do cuts.push((end = nextCut(bytes, end + 1, end + pieceBytes)));
  while (bytes[end] === COMMA);
  if (bytes[end] !== CLOSE_LIST || bytes.length - end > PIECE_BYTES) return undefined;

  // The rest is parsed with a mark for the list, which proves that the list is where it seemed to be.
  const mark = crypto.randomUUID();
  const rest = parsed(`${bytes.toString('utf8', 0, opening)}"${mark}"${bytes.toString('utf8', end + 1)}`);
  const list = new LongList(bytes, cuts);
  if (rest === mark) return { document: list, list };
  return key && isObject(rest) && rest[key] === mark
    ? { document: { ...rest, [key]: list }, list }
    : undefined;
}
