import { replay } from './operations/access';
import { diff, impact, insights, lint, rollout } from './operations/analysis';
import { audit } from './operations/audit';
import { failures } from './operations/diagnosis';
import { gaps } from './operations/gaps';
import { readImport } from './operations/imports';

export const JOBS = { readImport, replay, failures, lint, audit, gaps, impact, rollout, diff, insights };

export type JobName = keyof typeof JOBS;
