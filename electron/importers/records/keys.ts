import { fold } from '../../table/cell';

/** A template's stand-in for one object's id, such as %HomeCountryId%. Its policies refer to the object by it. */
export function isNamedPlaceholder(id: string): boolean {
  return /^(<.*>|%.*%|\{\{.*\}\})$/.test(id);
}

/** Text that tools put where an id belongs. */
export function isPlaceholder(id: string): boolean {
  return /^(|[0-]+|REMOVETHISLINE|null|n\/a)$/i.test(id) || isNamedPlaceholder(id);
}

/** Hands out keys that are unique whatever their case. */
export class KeyMaker {
  private readonly taken = new Map<string, number>();

  claim(wanted: string): string {
    const folded = fold(wanted);
    const count = (this.taken.get(folded) ?? 0) + 1;
    this.taken.set(folded, count);
    return count === 1 ? wanted : this.claim(`${wanted}#${count}`);
  }
}
