/** An office is in one country, and no export says which. */
import { LOCATION } from '../../access/policy/conditions/location';
import { grouped } from '../../grouped';
import type { SignInSpace } from '../space';
import { Bounds } from '../space/bounds';
import type { SignIns } from '../space/sign-ins';

export const COUNTRY_NOT_KNOWN =
  "It depends on the country that these addresses are in, which no export says. Try it in Why, or write the requirement for the country's location.";

export const COUNTRY_ASSUMED =
  'It works only from named ranges. This assumes that they are in a country that the policies let in.';

/** The sign-ins from a named range that differ from one of these in nothing but the country. */
function inAnyCountry(signIns: SignIns, space: SignInSpace): SignIns {
  const { position, values } = space.input(LOCATION);
  const inRanges = values
    .filter(({ examples }) => examples.every(({ isInRanges }) => isInRanges))
    .flatMap((value) => value.examples.map(({ scenario: { ip, facts } }) => ({ value, ip, facts })));
  const byAddress = grouped(inRanges, ({ ip, facts }) => JSON.stringify([ip, facts]));
  return space.sets.anyOf(
    byAddress.map((alike) => {
      const fromThere = space.where(LOCATION, (_, value) => alike.some((one) => one.value === value));
      return signIns.and(fromThere).regardlessOf([position]).and(fromThere);
    }),
  );
}

/** Of the sign-ins in a scope, some are sure only if they are among `these` from every country. */
export function whateverTheCountry(these: Bounds, inScope: Bounds, space: SignInSpace): Bounds {
  if (these.surely.isEmpty) return these;
  return new Bounds(these.surely.minus(inAnyCountry(inScope.minus(these).possibly, space)), these.possibly);
}
