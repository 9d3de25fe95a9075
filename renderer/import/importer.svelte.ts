import type { Progress } from '../../electron/importers';
import type { FileAnswers, Question } from '../../electron/importers/recognise/batch';
import type { SnapshotEntry } from '../../electron/store/snapshot-files';
import { call, messageOf, runJob } from '../state/api';
import { inventory } from '../state/inventory.svelte';
import { attempt } from '../state/notices.svelte';
import { href, router } from '../state/router.svelte';
import { type ChosenFile, pickFiles } from './chosen-files';
import { upload } from './upload';

type Stage =
  | { is: 'offering'; files: readonly ChosenFile[]; into: SnapshotEntry }
  | { is: 'working'; progress?: Progress }
  | { is: 'asking'; questions: Question[] }
  | { is: 'failed'; message: string };

function nameFor(files: readonly ChosenFile[]): string {
  const [first, ...others] = new Set(files.map(({ path }) => path.split('/')[0]!));
  return others.length === 0
    ? first!.replace(/\.\w{3,5}$/, '')
    : `Export of ${new Date().toLocaleDateString('sv')}`;
}

/** One import, from the chosen files to the saved snapshot. Until the last step the inventory is untouched. */
class Importer {
  stage = $state.raw<Stage>();
  private control = new AbortController();
  private id?: string;
  private name = '';
  private into?: string;

  chooseFiles(into?: SnapshotEntry): void {
    void pickFiles({ multiple: true }).then((files) => this.start(files, into));
  }

  chooseFolder(): void {
    void pickFiles({ webkitdirectory: true }).then((files) => this.start(files));
  }

  /** With a snapshot open, it first asks whether they join that. */
  async offer(files: readonly ChosenFile[]): Promise<void> {
    if (!inventory.current || files.length === 0) return this.start(files);
    this.cancel();
    this.stage = { is: 'offering', files, into: inventory.current };
  }

  async start(files: readonly ChosenFile[], into?: SnapshotEntry): Promise<void> {
    if (files.length === 0) return;
    this.cancel();
    this.name = into ? `${into.name} + ${nameFor(files)}` : nameFor(files);
    this.into = into?.id;
    await this.run(async (signal, report) => {
      const opened = await call('beginImport', {});
      this.id = opened.id;
      await upload(opened, files, signal, report);
      const { questions } = await runJob('readImport', { id: opened.id, into: this.into }, signal, report);
      if (questions.length > 0) this.stage = { is: 'asking', questions };
      else await this.save(opened.id);
    });
  }

  answer(answers: Record<string, FileAnswers>): Promise<void> {
    return this.run(async (signal, report) => {
      await runJob('readImport', { id: this.id!, answers, into: this.into }, signal, report);
      await this.save(this.id!);
    });
  }

  cancel(): void {
    this.control.abort();
    this.stage = undefined;
  }

  private async save(id: string): Promise<void> {
    const entry = await call('saveImport', { id, name: this.name });
    await inventory.refresh(entry.id);
    this.stage = undefined;
    // Whoever adds a log to explain a sign-in stays where they were.
    if (!this.into || !['why', 'replay'].includes(router.current.screen)) router.go(href('overview'));
  }

  private async run(
    steps: (signal: AbortSignal, report: (progress: Progress) => void) => Promise<void>,
  ): Promise<void> {
    const { signal } = (this.control = new AbortController());
    this.stage = { is: 'working' };
    try {
      await steps(signal, (progress) => signal.aborted || (this.stage = { is: 'working', progress }));
    } catch (error) {
      if (!signal.aborted) this.stage = { is: 'failed', message: messageOf(error) };
    }
    // The upload is dropped only once no job is writing to it, and kept while questions are open.
    const { id } = this;
    const discard = (): unknown => id && attempt(() => call('discardImport', { id }));
    if ((this.stage as Stage | undefined)?.is === 'asking') signal.addEventListener('abort', discard);
    else if (this.control.signal === signal) discard();
  }
}

export const importer = new Importer();
