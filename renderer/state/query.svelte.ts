import { untrack } from 'svelte';
import type { Progress } from '../../electron/importers';
import type {
  ArgsOf,
  JobArgsOf,
  JobName,
  JobResultOf,
  OperationName,
  ResultOf,
} from '../../electron/workbench/api';
import { call, messageOf, runJob } from './api';
import { countInFirstAnswers } from './first-answers.svelte';

/** The result of a call that follows its arguments. The last value stays in view while the next loads. */
export class Query<T> {
  value = $state.raw<T>();
  error = $state<string>();
  loading = $state(false);
  /** Whether it has ever settled, be it with a value, an error or nothing to ask. */
  answered = $state(false);
  cancelled = $state(false);
  progress = $state.raw<Progress>();
  /** Set for a job. */
  cancel?: () => void;
  private attempts = $state(0);

  /** It has an answer, has failed or was cancelled, so that work which waits for it can start. */
  get isOver(): boolean {
    return this.value !== undefined || this.error !== undefined || this.cancelled;
  }

  /** Read inside an effect, this makes `retry` run it again. */
  track(): number {
    return this.attempts;
  }

  retry(): void {
    this.attempts++;
  }

  settle(outcome: { value?: T; error?: string }): void {
    this.value = outcome.value;
    this.error = outcome.error;
    this.loading = this.cancelled = false;
    this.answered = true;
  }
}

function outcomeOf<T>(promise: Promise<T>): Promise<{ value?: T; error?: string }> {
  return promise.then(
    (value) => ({ value }),
    (error: unknown) => ({ error: messageOf(error) }),
  );
}

/**
 * One call is under way at a time. Of the changes made meanwhile only the last is sent, and the stale
 * answer is dropped, unless every answer is worth showing, as while a scroll bar is dragged.
 */
export function query<Name extends OperationName>(
  name: Name,
  args: () => ArgsOf<Name> | undefined,
  { showsEveryAnswer = false } = {},
): Query<ResultOf<Name>> {
  const result = new Query<ResultOf<Name>>();
  countInFirstAnswers(result);
  const wanted = $derived(JSON.stringify(args()) as string | undefined);
  let latest: string | undefined;
  let busy = false;

  async function catchUp(): Promise<void> {
    busy = true;
    while (latest !== undefined) {
      const sent = latest;
      const outcome = await outcomeOf(call(name, JSON.parse(sent) as ArgsOf<Name>));
      if (sent === latest) {
        result.settle(outcome);
        break;
      }
      if (showsEveryAnswer && latest !== undefined && outcome.value !== undefined)
        result.value = outcome.value;
    }
    busy = false;
  }

  $effect(() => {
    result.track();
    latest = wanted;
    if (latest === undefined) return result.settle({});
    result.loading = true;
    if (!busy) void catchUp();
  });
  return result;
}

/**
 * Long work, which is cancelled when its arguments change or its screen is left. Where only the marks on
 * exclusions have changed, the last result stays in view meanwhile.
 */
export function jobQuery<Name extends JobName>(
  name: Name,
  args: () => JobArgsOf<Name> | undefined,
): Query<JobResultOf<Name>> {
  const result = new Query<JobResultOf<Name>>();
  const wanted = $derived(JSON.stringify(args()) as string | undefined);
  let lastQuestion: string | undefined;
  $effect(() => {
    result.track();
    const question = wanted && JSON.stringify({ ...(JSON.parse(wanted) as object), intended: undefined });
    if (question !== lastQuestion || untrack(() => result.value) === undefined) result.settle({});
    lastQuestion = question;
    if (wanted === undefined) return undefined;
    const control = new AbortController();
    result.loading = true;
    result.progress = undefined;
    result.cancel = () => {
      control.abort();
      result.settle({});
      result.cancelled = true;
    };
    void outcomeOf(
      runJob(
        name,
        JSON.parse(wanted) as JobArgsOf<Name>,
        control.signal,
        (progress) => (result.progress = progress),
      ),
    ).then((outcome) => {
      if (!control.signal.aborted) result.settle(outcome);
    });
    return () => control.abort();
  });
  return result;
}
