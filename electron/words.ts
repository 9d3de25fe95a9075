/** "1 user", "1,200 users". The first use of a locale is slow, so small numbers go without. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count < 1000 ? count : count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

/** "a", "a and b", "a, b and c". Past `most` entries the rest are counted. */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and', most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A pattern that matches just this text, also under the u flag. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
