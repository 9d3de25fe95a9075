import { untrack } from 'svelte';

/** A value that follows another one frame behind, so that what hangs on it does not hold up the answer. */
export function afterPaint<T>(read: () => T): { readonly value: T } {
  let value = $state.raw(untrack(read));
  $effect(() => {
    const next = read();
    let timer: ReturnType<typeof setTimeout>;
    // A task queued from a frame's callback runs after that frame is painted.
    const frame = requestAnimationFrame(() => (timer = setTimeout(() => (value = next))));
    return () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    };
  });
  return {
    get value() {
      return value;
    },
  };
}
