/** The capturing groups of a pattern in the order written: a name, a number, or undefined for a plain group. */
export type Captures = readonly (string | undefined)[];

/**
 * For each name and number that a reference may use, the places of its groups. .NET numbers the plain
 * groups first, and gives the named ones the numbers that are left.
 */
export function groupsByName(captures: Captures): Map<string, number[]> {
  const groups = new Map<string, number[]>([['0', []]]);
  let number = 1;
  captures.forEach((written, place) => {
    const name = written ?? String(number++);
    groups.set(name, [...(groups.get(name) ?? []), place]);
  });
  for (const [name, places] of [...groups]) {
    if (/^\d/.test(name)) continue;
    while (groups.has(String(number))) number++;
    groups.set(String(number), places);
  }
  return groups;
}
