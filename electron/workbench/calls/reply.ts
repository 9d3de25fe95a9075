import { InputError, messageOf } from '../../errors';

/** `expected` tells a fault in the input from a fault in Rulebench. */
export type Reply = ({ ok: true; value: unknown } | { ok: false; message: string; expected: boolean }) & {
  /** Something that the user should hear of, whatever the call was. */
  notice?: string;
};

export const WORK_INTERRUPTED = 'This was interrupted before it finished.';

export async function replyTo(work: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, message: messageOf(error), expected: error instanceof InputError };
  }
}
