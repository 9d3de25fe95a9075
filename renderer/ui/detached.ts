import { hasContext, setContext } from 'svelte';

const DETACHED = Symbol();

/** What is drawn below this component is about objects of a workbook, which the open snapshot need not hold. */
export function detach(): void {
  setContext(DETACHED, true);
}

export function isDetached(): boolean {
  return hasContext(DETACHED);
}
