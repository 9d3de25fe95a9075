/** Decision diagrams, against plain lists of points. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SignInSets } from '../../electron/analysis/space/sign-ins';
import { SEED } from '../support/arbitraries.js';

const SIZES = [3, 2, 4];
const POINTS = SIZES.reduce(
  (all, size) => all.flatMap((point) => [...Array(size).keys()].map((value) => [...point, value])),
  [[]],
);

const region = fc.tuple(
  ...SIZES.map((size) =>
    fc.array(fc.boolean(), { minLength: size, maxLength: size }).filter((values) => values.includes(true)),
  ),
);
const regions = fc.array(region, { maxLength: 3 });
const isIn = (one, point) => point.every((value, input) => one[input][value]);

test('every operation gives the points that a list would', () => {
  fc.assert(
    fc.property(regions, regions, region, (first, second, within) => {
      const sets = new SignInSets(SIZES);
      const [a, b] = [first, second].map((some) => sets.anyOf(some.map((one) => sets.inRegion(one))));
      const [inA, inB] = [first, second].map((some) => (point) => some.some((one) => isIn(one, point)));
      const pointsOf = (set) => POINTS.filter((point) => set.has(point));
      const left = POINTS.filter((point) => inA(point) && !inB(point));

      expect(pointsOf(a.and(b))).toEqual(POINTS.filter((point) => inA(point) && inB(point)));
      expect(pointsOf(a.or(b))).toEqual(POINTS.filter((point) => inA(point) || inB(point)));
      expect(pointsOf(a.minus(b))).toEqual(left);
      expect(a.minus(b)).toBe(b.or(a.not()).not());
      expect(a.minus(b).first()).toEqual(left[0]);
      expect(a.minus(b).meets(within)).toBe(left.some((point) => isIn(within, point)));
      expect(pointsOf(a.minus(b).regardlessOf([1]))).toEqual(
        POINTS.filter(([x, , z]) => left.some((point) => point[0] === x && point[2] === z)),
      );
      for (const [input, size] of SIZES.entries()) {
        const wider = within.with(input, Array(size).fill(true));
        const occurs = (value) => left.some((point) => point[input] === value && isIn(wider, point));
        expect(a.minus(b).valuesOf(input, within)).toEqual([...Array(size).keys()].map(occurs));
      }
    }),
    { ...SEED, numRuns: 200 },
  );
});

test('work past the limit gives no answer, and spoils no later one', () => {
  const sets = new SignInSets(SIZES);
  const [a, b] = [sets.having(0, [true, false, true]), sets.having(2, [false, true, true, false])];
  expect(sets.within(2, () => a.and(b))).toBeUndefined();
  expect(sets.within(100, () => a.and(b).first())).toEqual([0, 0, 1]);
});
