import { untrack } from 'svelte';
import type { Block, Workbook } from '../../electron/workbook/format';
import { call, plain } from '../state/api';
import { attempt, notices } from '../state/notices.svelte';
import { href, router } from '../state/router.svelte';
import { fileNameFor, saveFile, type WorkbookFile } from './files';
import { History } from './history.svelte';

const KEEP_DELAY_MS = 300;

function emptyWorkbook(): Workbook {
  return {
    formatVersion: 1,
    title: 'Untitled workbook',
    now: new Date().toISOString().replace(/\.\d+/, ''),
    blocks: [],
  };
}

/** The one workbook that is open. */
class OpenWorkbook {
  content = $state<Workbook>();
  file = $state.raw<WorkbookFile>();
  history = $state.raw(new History(''));
  /** What is to happen once the user has said what becomes of unsaved changes. */
  waiting = $state.raw<() => void>();
  /** The position of a block that another screen has added, until the page has scrolled to it. */
  toShow = $state<number>();
  private saved = $state('');
  private readonly text = $derived(JSON.stringify(this.content) ?? '');
  readonly unsaved = $derived(this.text !== this.saved);
  private recovered?: Promise<void>;
  private kept = false;

  /** Brings back unsaved work, and from then on keeps a copy of it. */
  start(): Promise<void> {
    $effect(() => {
      const { text, unsaved } = this;
      untrack(() =>
        this.history.record(text, document.activeElement?.matches('input, textarea, .cm-content') ?? false),
      );
      const timer = setTimeout(() => void attempt(() => this.keep(unsaved)), KEEP_DELAY_MS);
      return () => clearTimeout(timer);
    });
    return (this.recovered = attempt(async () => {
      const left = await call('unsavedWorkbook', {});
      if (!left) return;
      this.show(
        left.workbook,
        left.name && left.original ? { name: left.name, base64: left.original } : undefined,
      );
      this.saved = '';
      this.kept = true;
      notices.show('Your unsaved workbook is back, under Workbook.');
    }));
  }

  async keep(unsaved = this.unsaved): Promise<void> {
    if (!unsaved && !this.kept) return;
    this.kept = unsaved;
    await call('keepUnsaved', {
      unsaved: unsaved
        ? { workbook: this.content!, name: this.file?.name, original: this.file?.base64 }
        : null,
    });
  }

  create(): void {
    this.replace(emptyWorkbook());
  }

  close(): void {
    this.replace(undefined);
  }

  async open(file: WorkbookFile | null): Promise<void> {
    if (file) this.replace(await call('readWorkbook', file), file);
  }

  /** False where the user cancels. */
  async save(elsewhere = false): Promise<boolean> {
    const { content, file, text } = this;
    if (!content) return false;
    const base64 = await call('writeWorkbook', { workbook: content, original: file?.base64 });
    const saved = await saveFile({
      name: file?.name ?? fileNameFor(content.title),
      base64,
      handle: elsewhere ? undefined : file?.handle,
    });
    if (saved) [this.file, this.saved] = [saved, text];
    return saved !== null;
  }

  async add(blocks: Block[]): Promise<void> {
    await this.recovered;
    if (!this.content) this.show(emptyWorkbook());
    this.content!.blocks.push(...plain(blocks));
  }

  step(direction: 'undo' | 'redo'): void {
    if (this.content) this.content = JSON.parse(this.history.step(direction)) as Workbook;
  }

  private replace(workbook: Workbook | undefined, file?: WorkbookFile): void {
    const proceed = (): void => {
      this.waiting = undefined;
      this.show(workbook, file);
      router.go(href('workbook'));
    };
    if (this.unsaved) this.waiting = proceed;
    else proceed();
  }

  private show(workbook: Workbook | undefined, file?: WorkbookFile): void {
    this.content = workbook;
    this.file = file;
    this.saved = JSON.stringify(workbook) ?? '';
    this.history = new History(this.saved);
  }
}

export const workbook = new OpenWorkbook();
