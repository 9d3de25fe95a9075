/** Where a sign-in is when the admin names a location in place of an address or a country. */
import { assuming, definite, NO, type Verdict, YES } from '../../../rules/verdict';
import { fold } from '../../../table/cell';
import { isComplete } from '../../../tenant/completeness';
import type { NamedLocation } from '../../../tenant/snapshot';
import type { Tenant } from '../../../tenant/tenant';
import { ELSEWHERE, TRUSTED } from '../../sign-in/scenario';
import { rangesOf } from './address-ranges';
import { rangeIndexOf } from './range-index';

/** Yes where all of the first lies in the second, no where none does, and otherwise undefined. */
type Containment = (inner: NamedLocation, outer: NamedLocation, tenant: Tenant) => boolean | undefined;

const byRanges: Containment = (inner, outer, tenant) => {
  if ([inner, outer].some((one) => rangesOf(one).length !== one.ipRanges?.length)) return undefined;
  const index = rangeIndexOf(tenant);
  const rangesWithin = (some: NamedLocation, other: NamedLocation): number =>
    rangesOf(some).filter(({ network, prefixLength }) =>
      index.holding(network).some((range) => range.location === other && range.prefixLength <= prefixLength),
    ).length;
  const within = rangesWithin(inner, outer);
  if (within === rangesOf(inner).length) return true;
  return within === 0 && rangesWithin(outer, inner) === 0 ? false : undefined;
};

const byCountries: Containment = (inner, outer) => {
  const [own, others] = [inner, outer].map(
    ({ countries, includeUnknownCountries }) =>
      countries && [...countries.map(fold), ...(includeUnknownCountries ? ['none'] : [])],
  );
  if (!own || !others) return undefined;
  if (own.every((country) => others.includes(country))) return true;
  return own.some((country) => others.includes(country)) ? undefined : false;
};

function liesIn(inner: NamedLocation, outer: NamedLocation, tenant: Tenant): Verdict | undefined {
  if (inner.type === 'country' && outer.type === 'ip') return assuming(NO, 'outside-ip-locations');
  const contains = inner.type === outer.type && { ip: byRanges, country: byCountries }[String(inner.type)];
  const answer = contains ? contains(inner, outer, tenant) : undefined;
  return answer === undefined ? undefined : definite(answer);
}

/** Whether a sign-in from the chosen location is in the one with this id. Undefined where that does not follow. */
export function isInByChoice(chosen: string, id: string, tenant: Tenant): Verdict | undefined {
  if (chosen === ELSEWHERE) return NO;
  if (fold(chosen) === id) return YES;
  const { directory, snapshot } = tenant;
  const outer = directory.document('namedLocations', id);
  const candidates =
    chosen === TRUSTED
      ? snapshot.namedLocations.filter(({ type, isTrusted }) => type === 'ip' && isTrusted !== false)
      : [directory.document('namedLocations', chosen)];
  if (chosen === TRUSTED && !isComplete(snapshot, 'namedLocations')) return undefined;
  const [first, ...others] = candidates.map((inner) => inner && outer && liesIn(inner, outer, tenant));
  return others.every((other) => other?.answer === first?.answer) ? first : undefined;
}
