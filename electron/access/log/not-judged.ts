/** The logged sign-ins that this tenant's policies never judge. */
import { remembered } from '../../remembered';
import { fold } from '../../table/cell';
import type { Table } from '../../table/table';
import type { Tenant } from '../../tenant/tenant';
import { WINDOWS_SIGN_IN } from '../policy/service/exemptions';
import { isExternal, userKindsOf } from '../sign-in/guests';

export const NOT_JUDGED = {
  windows: 'Conditional Access does not judge signing in to Windows.',
  otherTenant: "It was a visit to another tenant, whose policies judged it. This tenant's had no say.",
};

export type NotJudged = keyof typeof NOT_JUDGED;

const tenantIds = new WeakMap<Table, string>();

/** The tenant whose own people sign in to its own apps. Empty where the log has no such sign-in. */
export function ownTenantIn(signIns: Table): string {
  return remembered(tenantIds, signIns, () => {
    for (let row = 0; signIns.has('homeTenantId') && row < signIns.size; row++) {
      const home = signIns.text('homeTenantId', row);
      if (home && home === signIns.text('resourceTenantId', row)) return fold(home);
    }
    return '';
  });
}

function isVisitElsewhere(
  { snapshot: { signIns, users }, directory }: Tenant,
  row: number,
  own: string,
): boolean {
  const home = signIns.text('homeTenantId', row);
  const visited = signIns.text('resourceTenantId', row);
  if (!home || !visited || fold(home) === fold(visited)) return false;
  if (own) return fold(home) === own;
  const user = directory.indexOf('users', signIns.text('userId', row) ?? '');
  return user !== undefined && !userKindsOf(users.fields(user)).kinds.some(isExternal);
}

/** Undefined for a sign-in that is judged here, or may be. */
export function whyNotJudged(
  tenant: Tenant,
  row: number,
  own = ownTenantIn(tenant.snapshot.signIns),
): NotJudged | undefined {
  if (tenant.snapshot.signIns.text('appId', row)?.toLowerCase() === WINDOWS_SIGN_IN) return 'windows';
  return isVisitElsewhere(tenant, row, own) ? 'otherTenant' : undefined;
}

export function judgedRows(tenant: Tenant): number[] {
  const rows = Array.from({ length: tenant.snapshot.signIns.size }, (_, row) => row);
  return rows.filter((row) => !whyNotJudged(tenant, row));
}

/** Nothing where none is left out. */
export function leftOutText(count: number): string[] {
  const [some, are] =
    count === 1 ? ['One more is', 'it'] : [`${count.toLocaleString('en-US')} more are`, 'them'];
  return count > 0
    ? [
        `${some} left out, since this tenant does not judge ${are}: signing in to Windows, or visiting another tenant.`,
      ]
    : [];
}
