import { LIMITS } from '../importers/files/limits';
import {
  countedSize,
  requireImportWithinLimits,
  sizeRefusal,
  START_BYTES,
} from '../importers/files/size-checks';
import { remembered } from '../remembered';
import type { Inventory } from '../store/inventory';
import type { SnapshotFiles } from '../store/snapshot-files';
import type { Part, StagedUpload } from '../store/staged-upload';
import type { Counts } from '../tenant/snapshot';

/** A part as the window sends it. Its `failure` is why the window could not read the file. */
export type SentPart = Omit<Part, 'bytes'> & { base64: string };

const NO_BYTES = new Uint8Array();

/** Files that the window is sending. The app never takes a path from it. */
export class Upload {
  readonly files: StagedUpload;
  /** Where the snapshot that is read from them is written. */
  staged?: SnapshotFiles;
  /** Set once it has been written. */
  counts?: Counts;
  private readonly tally = new Map<
    number,
    { size: number; sent: number; arrived: number; hasFailed: boolean }
  >();
  private totalBytes = 0;

  constructor(private readonly inventory: Inventory) {
    this.files = inventory.stageUpload();
  }

  /** Gives the numbers of the files of which no more is needed. */
  receive(parts: readonly SentPart[]): number[] {
    for (const { file, size, base64 } of parts) {
      const tally = remembered(this.tally, file, () => ({ size: 0, sent: 0, arrived: 0, hasFailed: false }));
      tally.sent += Buffer.byteLength(base64, 'base64');
      // A program may declare less than it sends, such as by counting characters.
      const known = Math.max(tally.size, size, tally.sent);
      this.totalBytes += countedSize(known) - countedSize(tally.size);
      tally.size = known;
    }
    requireImportWithinLimits(this.tally.size, this.totalBytes);
    const accepted = parts.flatMap((part) => this.accept(part) ?? []);
    this.files.append(accepted);
    return accepted.filter(({ failure }) => failure).map(({ file }) => file);
  }

  /** Makes room for a new reading of the files. */
  restage(): SnapshotFiles {
    if (this.staged) this.inventory.discard(this.staged);
    this.counts = undefined;
    return (this.staged = this.inventory.stage());
  }

  discard(): void {
    this.inventory.discard(this.files);
    if (this.staged) this.inventory.discard(this.staged);
  }

  private accept({ base64, failure: unopened, ...part }: SentPart): Part | undefined {
    const file = this.tally.get(part.file)!;
    if (file.hasFailed) return undefined;
    const bytes = Buffer.from(base64, 'base64');
    const isStart = file.arrived === 0 && bytes.length >= START_BYTES;
    const isJudged = isStart || file.size > LIMITS.fileBytes;
    const refusal = isJudged
      ? sizeRefusal(part.path, file.size, () => bytes.subarray(0, START_BYTES))
      : undefined;
    const failure = unopened ? `It cannot be opened: ${unopened}` : refusal;
    file.arrived += bytes.length;
    file.hasFailed = failure !== undefined;
    return { ...part, size: file.size, failure, bytes: failure ? NO_BYTES : bytes };
  }
}
