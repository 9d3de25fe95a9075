import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SAMPLES = process.env.RULEBENCH_SAMPLES && resolve(process.env.RULEBENCH_SAMPLES);

/** Each is named after its GitHub repository. */
export const SAMPLE_FOLDERS = [
  'AlexFilipin+ConditionalAccess',
  'Cloudshield-io+Conditional-Access-Framework',
  'JupiterOne+graph-azure',
  'JupiterOne+graph-microsoft-365',
  'SEKOIA-IO+intake-formats',
  'aaronparker+intune-baseline',
  'cisagov+ScubaGear',
  'ennnbeee+CES2026-IntuneCD',
  'j0eyv+ConditionalAccessBaseline',
  'jorgeasaurus+IntuneHydrationKit',
  'jsa2+caOptics',
  'pnp+proxy-samples',
];

export const sample = (...parts) => join(SAMPLES, ...parts);

/** Skips the running test, naming the samples that are absent. `skip` is Vitest's or Playwright's. */
export function needSamples(skip, ...paths) {
  const absent = paths.filter((path) => !SAMPLES || !existsSync(sample(path)));
  if (absent.length === 0) return;
  const reason = SAMPLES ? `RULEBENCH_SAMPLES lacks ${absent.join(', ')}.` : 'RULEBENCH_SAMPLES is not set.';
  if (process.env.RULEBENCH_REQUIRE_SAMPLES) throw new Error(reason);
  skip(true, reason);
}

export const sampleLines = (name) =>
  readFileSync(sample('verdicts', name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
