const patterns = new Map<string, RegExp>();

/** Builds each pattern once, as anyone would who runs it on many objects. */
export function matches(text: string, pattern: string): boolean {
  let built = patterns.get(pattern);
  if (!built) patterns.set(pattern, (built = new RegExp(pattern)));
  return built.test(text);
}
