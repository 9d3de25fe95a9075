/** Names a class of sign-ins. It is spelled part by part down a tree, so that spelling a known one allocates nothing. */
export class ClassKey {
  /** What has been worked out for the class. */
  value: unknown = undefined;
  /** Most keys go on in one way only, which spares a look-up. */
  private firstPart: unknown = undefined;
  private first: ClassKey | undefined = undefined;
  private others: Map<unknown, ClassKey> | undefined = undefined;
  private numbered: ClassKey[] | undefined = undefined;

  and(part: unknown): ClassKey {
    if (this.first === undefined) {
      this.firstPart = part;
      return (this.first = new ClassKey());
    }
    if (part === this.firstPart) return this.first;
    let key = (this.others ??= new Map()).get(part);
    if (key === undefined) this.others.set(part, (key = new ClassKey()));
    return key;
  }

  andAll(parts: readonly unknown[] | undefined): ClassKey {
    let key = this.and(parts?.length);
    for (let i = 0; parts && i < parts.length; i++) key = key.and(parts[i]);
    return key;
  }

  /** The quickest way on, for a small whole number. */
  andNumber(part: number): ClassKey {
    return ((this.numbered ??= [])[part] ??= new ClassKey());
  }
}
