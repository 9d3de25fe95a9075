import type { SignIn } from '../sign-in/sign-in';

const MOST_KEYS = 50_000;

/** A key is spelled part by part down a tree, so that spelling a known one allocates nothing. */
export class Key {
  value: unknown = undefined;
  /** Most keys go on in one way only, which spares a look-up. */
  private firstPart: unknown = undefined;
  private first: Key | undefined = undefined;
  private others: Map<unknown, Key> | undefined = undefined;

  and(part: unknown): Key {
    if (this.first === undefined) {
      this.firstPart = part;
      return (this.first = new Key());
    }
    if (part === this.firstPart) return this.first;
    let key = (this.others ??= new Map()).get(part);
    if (key === undefined) this.others.set(part, (key = new Key()));
    return key;
  }

  andAll(parts: readonly unknown[] | undefined): Key {
    let key = this.and(parts?.length);
    for (let i = 0; parts && i < parts.length; i++) key = key.and(parts[i]);
    return key;
  }
}

/** Two sign-ins have the same key only if the conditions give both the same answers. */
export type KeyOf = (signIn: SignIn, start: Key) => Key;

/** Computes a value once for each key. */
export function byKey<T>(keyOf: KeyOf, compute: (signIn: SignIn) => T): (signIn: SignIn) => T {
  let start = new Key();
  let keys = 0;
  return (signIn) => {
    if (keys >= MOST_KEYS) [start, keys] = [new Key(), 0];
    const key = keyOf(signIn, start);
    if (key.value === undefined) {
      key.value = compute(signIn);
      keys++;
    }
    return key.value as T;
  };
}
