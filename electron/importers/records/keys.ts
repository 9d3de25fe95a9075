import { fold } from '../../table/cell';

/** Text that tools put where an id belongs. */
export function isPlaceholder(id: string): boolean {
  return /^(|[0-]+|REMOVETHISLINE|<.*>|%.*%|\{\{.*\}\}|null|n\/a)$/i.test(id);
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
