import { InputError, messageOf } from '../../errors';

/** `expected` tells a fault in the input from a fault in Rulebench. */
export type Reply = { ok: true; value: unknown } | { ok: false; message: string; expected: boolean };

export async function replyTo(work: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, message: messageOf(error), expected: error instanceof InputError };
  }
}
