import { replay } from './operations/access';
import { audit, diff, gaps, impact, insights, lint } from './operations/analysis';
import { readImport } from './operations/imports';

export const JOBS = { readImport, replay, lint, audit, gaps, impact, diff, insights };

export type JobName = keyof typeof JOBS;
