import { randomUUID } from 'node:crypto';
import { InputError } from '../errors';
import type { Progress } from '../importers';
import { Inventory, SNAPSHOT_GONE } from '../store/inventory';
import type { SnapshotEntry } from '../store/snapshot-files';
import type { Snapshot } from '../tenant/snapshot';
import { EMPTY_SNAPSHOT, Tenant } from '../tenant/tenant';

export interface SessionOptions {
  dataDir: string;
  /** Fixes system.now, in milliseconds since 1970. */
  now?: number;
  /** Unless a call says otherwise, report-only and disabled policies count as on. */
  allOn?: boolean;
  /** The process that shows the windows, where that is not this one. */
  hostPid?: number;
}

const MOST_OPEN = 2;
/** A tenant keeps what it has worked out, so the clock moves on for it only now and then. */
export const CLOCK_STEP_MS = 3_600_000;

/** What operations share: the inventory, the clock and the snapshots that are open. */
export class Session {
  readonly inventory: Inventory;
  /** Where long work reports. */
  onProgress: (progress: Progress) => void = () => undefined;
  /** Called with each tenant as it comes into use. */
  onOpen: (tenant: Tenant) => void = () => undefined;
  private readonly open = new Map<string, Tenant>();
  private readonly unsaved = new Map<string, Tenant>();
  private readonly state = new Map<object, unknown>();

  constructor(readonly options: SessionOptions) {
    this.inventory = new Inventory(options.dataDir);
  }

  get now(): number {
    return this.options.now ?? Date.now();
  }

  /** A piece of state that an operation keeps between calls, made on first use. */
  own<T>(create: () => T): T {
    if (!this.state.has(create)) this.state.set(create, create());
    return this.state.get(create) as T;
  }

  /** Makes a snapshot usable without saving it, and returns its id. */
  adopt(snapshot: Snapshot): string {
    const id = randomUUID();
    this.unsaved.set(id, new Tenant(snapshot, this.now));
    return id;
  }

  /** Without an id, a tenant that holds nothing. */
  async tenant(id: string | undefined, allOn = this.options.allOn ?? false): Promise<Tenant> {
    return (await this.asExported(id)).withAllOn(allOn);
  }

  close(id: string): void {
    this.open.delete(id);
  }

  private async asExported(idOrName: string | undefined): Promise<Tenant> {
    if (idOrName === undefined) return new Tenant(EMPTY_SNAPSHOT, this.now);
    const unsaved = this.unsaved.get(idOrName);
    if (unsaved) return unsaved;

    // Another thread or process may have deleted it, or given its name to another.
    const entry = await this.inventory.find(idOrName);
    if (!entry) throw new InputError(SNAPSHOT_GONE);
    const { id } = entry;
    let tenant = this.open.get(id) ?? this.load(entry);
    if (this.now - tenant.now > CLOCK_STEP_MS) tenant = new Tenant(tenant.snapshot, this.now);
    if (tenant !== this.open.get(id)) this.onOpen(tenant);
    this.open.delete(id);
    this.open.set(id, tenant);
    if (this.open.size > MOST_OPEN) this.close(this.open.keys().next().value!);
    return tenant;
  }

  private load(entry: SnapshotEntry): Tenant {
    this.onProgress({ label: `Opening ${entry.name}`, done: 0, total: 1 });
    return new Tenant(this.inventory.open(entry), this.now);
  }
}
