/** The kinds of badge. Each has an icon and a word as well as a colour. */
export type Look =
  'yes' | 'no' | 'unknown' | 'granted' | 'challenged' | 'blocked' | 'applies' | 'failed' | 'warning';
