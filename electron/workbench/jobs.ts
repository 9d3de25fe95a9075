import { replay } from './operations/access';
import { readImport } from './operations/imports';

export const JOBS = { readImport, replay };

export type JobName = keyof typeof JOBS;
