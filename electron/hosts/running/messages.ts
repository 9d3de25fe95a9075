import type { Progress } from '../../importers';
import type { Reply } from '../../workbench/api';

/** From a host to the workbench's process. */
export interface Call {
  id: number;
  name: string;
  args: unknown;
}

export interface Answered {
  id: number;
  reply: Reply;
}

/** From a job's thread to the workbench. */
export type JobMessage = { progress: Progress } | { reply: Reply };
