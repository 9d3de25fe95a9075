import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { IdleWork } from '../../electron/hosts/running/idle-work';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function* chores(done, ...names) {
  for (const name of names) {
    if (name === 'fault') throw new Error(name);
    yield done.push(name);
  }
}

test('chores wait for as long as calls keep coming', () => {
  const [idle, done] = [new IdleWork(), []];
  idle.start(chores(done, 'a', 'b'));
  for (let call = 0; call < 10; call++) {
    vi.advanceTimersByTime(200);
    idle.postpone();
  }
  expect(done).toEqual([]);
  vi.runAllTimers();
  expect(done).toEqual(['a', 'b']);
});

test('newer chores replace older ones, and a fault ends only the chores', () => {
  const [idle, done] = [new IdleWork(), []];
  idle.start(chores(done, 'old'));
  idle.start(chores(done, 'new', 'fault', 'never'));
  vi.runAllTimers();
  expect([done, vi.getTimerCount()]).toEqual([['new'], 0]);
});
