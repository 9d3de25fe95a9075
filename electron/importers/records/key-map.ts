import type { TableKind } from '../../tenant/snapshot';
import { foldKey } from './json-shape';
import { type Field, FIELDS } from './fields';
import { extension } from './values';

export interface KeyMeaning {
  field?: Field;
  /** For a key that holds a nested object. */
  inside?: KeyMap;
}

/** What each key of a record, or each header of a sheet, means. */
export class KeyMap {
  private readonly byFolded = new Map<string, KeyMeaning>();
  private readonly byWritten = new Map<string, KeyMeaning | null>();
  /** The fields of a nested object, which are all null where the object is. */
  readonly fields: Field[] = [];

  private entry(key: string): KeyMeaning {
    const folded = foldKey(key);
    if (!this.byFolded.has(folded)) this.byFolded.set(folded, {});
    return this.byFolded.get(folded)!;
  }

  add(alias: string, field: Field): void {
    this.entry(alias).field ??= field;
    this.fields.push(field);
    const [outer, inner] = alias.split('.');
    if (inner) (this.entry(outer!).inside ??= new KeyMap()).add(inner, field);
  }

  meaningOf(key: string): KeyMeaning | null {
    let meaning = this.byWritten.get(key);
    if (meaning === undefined) {
      meaning = this.resolve(key);
      if (this.byWritten.size < 10_000) this.byWritten.set(key, meaning);
    }
    return meaning;
  }

  private resolve(key: string): KeyMeaning | null {
    if (key.includes('@')) return null;
    const custom = /^extension_([0-9a-f]{32})__?(\w+)$/i.exec(key.trim());
    if (custom)
      return {
        field: { name: `extension_${custom[1]}_${custom[2]}`.toLowerCase(), read: extension, aliases: [] },
      };
    // The SDK and the AzureAD module put whatever their classes lack under these.
    if (/^(additionalProperties|extensionProperty)$/i.test(key)) return { inside: this };
    return this.byFolded.get(foldKey(key)) ?? null;
  }
}

const maps = new Map<TableKind, KeyMap>();

export function keyMapOf(kind: TableKind): KeyMap {
  let map = maps.get(kind);
  if (!map) {
    maps.set(kind, (map = new KeyMap()));
    for (const field of FIELDS[kind])
      for (const alias of [field.name, ...field.aliases]) map.add(alias, field);
  }
  return map;
}
