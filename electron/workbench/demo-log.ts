import { DOMAIN } from '../../resources/demo/ids';
import type { Tenant } from '../tenant/tenant';

/** Set for the demo's log, also where it was written to files and imported. Its domain is reserved, so no tenant has it. */
export function inventedLogNote({ snapshot: { signIns } }: Tenant): string | undefined {
  const isDemo = signIns.textColumn('userPrincipalName')?.folded.some((upn) => upn.endsWith(`@${DOMAIN}`));
  return isDemo
    ? "The demo's log is invented, verdicts and all. None of it comes from Microsoft."
    : undefined;
}
