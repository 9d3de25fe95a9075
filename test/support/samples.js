import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const SAMPLES = process.env.RULEBENCH_SAMPLES && resolve(process.env.RULEBENCH_SAMPLES);

export const sample = (...parts) => join(SAMPLES, ...parts);

export const sampleLines = (name) =>
  readFileSync(sample('verdicts', name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
