import { listenForNotices, messageOf } from './api';

interface Notice {
  id: number;
  text: string;
  failure: boolean;
}

const SHOWN_MS = 3500;

class Notices {
  list = $state.raw<Notice[]>([]);
  private nextId = 0;

  /** A failure stays until it is dismissed. */
  show(text: string, failure = false): void {
    const id = this.nextId++;
    this.list = [...this.list.filter((other) => other.text !== text), { id, text, failure }].slice(-4);
    if (!failure) setTimeout(() => this.dismiss(id), SHOWN_MS);
  }

  dismiss(id: number): void {
    this.list = this.list.filter((notice) => notice.id !== id);
  }
}

export const notices = new Notices();
listenForNotices((text) => notices.show(text, true));

/** Runs what a button does, and tells the user if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notices.show(messageOf(error), true);
  }
}

export function copy(text: string | Promise<string>): Promise<void> {
  return attempt(async () => {
    await navigator.clipboard.writeText(await text);
    notices.show('Copied.');
  });
}
