/** Sums up a set of sign-ins as a few regions, each of which can be said in one sentence. */
import { CLIENT, PLATFORM } from '../../access/policy/conditions/choices';
import type { Definition } from '../../access/policy/conditions/condition';
import { DEVICE } from '../../access/policy/conditions/device';
import { IDENTITY } from '../../access/policy/conditions/identity';
import { LOCATION } from '../../access/policy/conditions/location';
import { TARGET } from '../../access/policy/conditions/target';
import type { SignInSpace } from '.';
import type { Point, Region, SignIns } from './sign-ins';

export interface Found {
  region: Region;
  /** Its most ordinary sign-in that is in no earlier region. */
  example: Point;
}

export interface Cover {
  found: Found[];
  /** What they do not hold, where it takes more regions than were asked for. */
  left: SignIns;
}

/** A region is first made wide in what a reader cares most about. */
const WIDEST_FIRST: readonly Definition[] = [TARGET, PLATFORM, CLIENT, LOCATION, IDENTITY, DEVICE];

function regionAround(space: SignInSpace, point: Point, outside: SignIns): Region {
  const region = space.sets.everywhere.map((values, input) =>
    values.map((_, value) => value === point[input]),
  );
  const order = [...new Set([...WIDEST_FIRST.map((one) => space.input(one)), ...space.inputs])];
  // Values that add only impossible sign-ins come last, so that they keep no real one out.
  for (const mustAddSignIns of [true, false]) {
    for (const { position, definition } of order) {
      const own = region[position] ?? [];
      if (own.every(Boolean)) continue;
      const barred = outside.valuesOf(position, region);
      // People are counted by the kinds of a region, so it has no kind that cannot make its sign-ins.
      const real =
        mustAddSignIns || definition === IDENTITY ? space.possible.valuesOf(position, region) : undefined;
      region[position] = own.map((isIn, value) => isIn || (!barred[value] && (real?.[value] ?? true)));
    }
  }
  return region;
}

/** Regions that together hold all of `wanted`, and no possible sign-in outside `allowed`. */
export function coverOf(space: SignInSpace, wanted: SignIns, allowed: SignIns, most: number): Cover {
  const { toApps } = space;
  const [outsideApps, outsideActions] = [toApps, toApps.not()].map((part) =>
    space.possible.minus(allowed.and(part)),
  ) as [SignIns, SignIns];
  const found: Found[] = [];
  let left = wanted;
  while (found.length < most) {
    const example = left.and(space.usual).first() ?? left.and(space.ordinary).first() ?? left.first();
    if (!example) break;
    // Signing in to an app and registering something are said apart.
    const region = regionAround(space, example, toApps.has(example) ? outsideApps : outsideActions);
    found.push({ region, example });
    left = left.minus(space.sets.inRegion(region));
  }
  return { found, left };
}

/** The region with every further app for which all of it is `allowed`. */
export function withMoreApps(space: SignInSpace, region: Region, allowed: SignIns): Region {
  if (!space.toApps.meets(region)) return region;
  const { position } = space.input(TARGET);
  const barred = space.possible.minus(allowed.and(space.toApps)).valuesOf(position, region);
  return region.map((values, input) =>
    input === position ? values.map((isIn, value) => isIn || !barred[value]) : values,
  );
}
