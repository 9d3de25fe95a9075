/** A value that follows another once it has stopped changing, for work that is too slow for every keystroke. */
export function settled<T>(read: () => T, pauseMs = 500): { readonly value: T | undefined } {
  let value = $state.raw<T>();
  $effect(() => {
    const next = read();
    value = undefined;
    const timer = setTimeout(() => (value = next), pauseMs);
    return () => clearTimeout(timer);
  });
  return {
    get value() {
      return value;
    },
  };
}
