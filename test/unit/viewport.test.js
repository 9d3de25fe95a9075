import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROW_HEIGHT, viewportOf } from '../../renderer/ui/table/viewport';
import { SEED } from '../support/arbitraries';

const share = fc.oneof(fc.constantFrom(0, 1), fc.double({ min: 0, max: 1, noNaN: true }));
const tables = fc.record({
  total: fc.constantFrom(60, 61, 5000, 499_999, 1_000_000),
  height: fc.integer({ min: 90, max: 1500 }),
});

function scrolled({ total, height }, part) {
  const room = height - ROW_HEIGHT;
  const scrollTop = Math.floor(part * (viewportOf(total, 0, height).height - room));
  const viewport = viewportOf(total, scrollTop, height);
  const fetched = [viewport.offset, Math.min(viewport.limit, total - viewport.offset)];
  return { viewport, fetched, scrollTop, room };
}

test('the view is full of rows wherever it is, and wherever the last fetch was', () => {
  fc.assert(
    fc.property(tables, share, share, (table, now, before) => {
      const { viewport, scrollTop, room } = scrolled(table, now);
      const { fetched } = scrolled(table, before);
      const { start, end, top } = viewport.draw(...fetched);
      expect(top).toBeLessThanOrEqual(scrollTop + 0.01);
      expect(top + (end - start) * ROW_HEIGHT).toBeGreaterThanOrEqual(scrollTop + room - 0.01);
      expect(start).toBeGreaterThanOrEqual(fetched[0]);
      expect(end).toBeLessThanOrEqual(fetched[0] + fetched[1]);
      expect(end - start).toBeLessThanOrEqual(viewport.slots);
    }),
    { ...SEED, numRuns: 1000 },
  );
});

test('the ends of the scroll bar show the first and the last row', () => {
  fc.assert(
    fc.property(tables, (table) => {
      const first = scrolled(table, 0);
      expect(first.viewport.draw(...first.fetched)).toMatchObject({ start: 0, top: 0 });
      const { viewport, fetched } = scrolled(table, 1);
      const { start, end, top } = viewport.draw(...fetched);
      expect(end).toBe(table.total);
      expect(top + (end - start) * ROW_HEIGHT).toBeCloseTo(viewport.height);
    }),
    SEED,
  );
});
