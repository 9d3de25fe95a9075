import { execFileSync } from 'node:child_process';
import { loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { medianOfEach } from './statistics';
import type { STEPS } from './steps';
import type { SizeName } from './tenant/sizes';

type StepName = keyof typeof STEPS;

export type ResultOf<Name extends StepName> = Awaited<ReturnType<(typeof STEPS)[Name]>>;

/** At the largest size these run once. They last long enough to even out the machine's noise. */
const MINUTES_LONG: StepName[] = ['importAndSave', 'allGroups'];

const RUN_STEP = fileURLToPath(new URL('run-step.js', import.meta.url));

/** Runs the steps for one tenant, each in a new process. A step whose check fails throws. */
export class Run {
  constructor(
    private readonly size: SizeName,
    private readonly folder: string,
    private readonly repeats: number,
  ) {}

  once<Name extends StepName>(step: Name, ...variant: string[]): ResultOf<Name> {
    console.error(`${this.size}: ${[step, ...variant].join(' ')}, at a load of ${loadavg()[0]!.toFixed(1)}`);
    const output = execFileSync(process.execPath, [RUN_STEP, step, this.size, this.folder, ...variant], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    return JSON.parse(output) as ResultOf<Name>;
  }

  /** The median of each figure over the repeats. */
  typical<Name extends StepName>(step: Name): ResultOf<Name> {
    const isOnce = this.size === 'million' && MINUTES_LONG.includes(step);
    if (isOnce) return this.once(step);
    return medianOfEach(this.rounds(() => this.once(step) as object)) as ResultOf<Name>;
  }

  rounds<T>(round: () => T): T[] {
    return Array.from({ length: this.repeats }, round);
  }
}
