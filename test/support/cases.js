import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

export const casesIn = (name) =>
  parse(readFileSync(new URL(`../conformance/cases/${name}.yaml`, import.meta.url), 'utf8'), {
    merge: true,
    maxAliasCount: -1,
  });
