import { getContext, setContext } from 'svelte';

interface Awaited {
  readonly answered: boolean;
}

const KEY = Symbol('first answers');

/** Calls back once every query that this component and its children go on to make has had an answer. */
export function onFirstAnswers(callback: () => void): void {
  const queries: Awaited[] = [];
  setContext(KEY, queries);
  let called = false;
  $effect(() => {
    if (called || !queries.every(({ answered }) => answered)) return;
    called = true;
    callback();
  });
}

/** Makes a query one of those that the nearest `onFirstAnswers` waits for. */
export function countInFirstAnswers(query: Awaited): void {
  getContext<Awaited[] | undefined>(KEY)?.push(query);
}
