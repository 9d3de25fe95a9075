import type { Progress } from '../../importers';
import type { JobName, Reply } from '../../workbench/api';
import type { SessionOptions } from '../../workbench/session';

/** Node gives a small machine half of this, which is too little to import a million users and devices. */
export const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 4096 };

/** Without a `job`, the thread serves operations until it is stopped. */
export interface ThreadData {
  options: SessionOptions;
  job?: { name: JobName; input: unknown };
}

export interface Call {
  id: number;
  name: string;
  args: unknown;
}

export interface Answered {
  id: number;
  reply: Reply;
}

export type JobMessage = { progress: Progress } | { reply: Reply };
