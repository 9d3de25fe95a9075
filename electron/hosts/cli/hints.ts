/** The flags that settle what an answer leaves open. */
import { AS_IF_ALL_ON } from '../../access/explain/not-enforced';
import type { MissingInput, OpenQuestion } from '../../access/sign-in/missing';
import type { GlobalFlags } from './context';

const FLAGS: Record<MissingInput, string> = {
  principal: '--user USER',
  guestType: '--guest KIND|none',
  homeTenant: '--home-tenant ID',
  apps: '--app APP',
  userAction: '--action ACTION',
  authenticationContexts: '--context ID',
  platform: '--platform PLATFORM',
  client: '--client CLIENT',
  location: '--location NAME|trusted|elsewhere',
  ip: '--ip ADDRESS',
  country: '--country CODE',
  signInRisk: '--sign-in-risk LEVEL',
  userRisk: '--user-risk LEVEL',
  insiderRisk: '--insider-risk LEVEL',
  workloadRisk: '--workload-risk LEVEL',
  agentRisk: '--agent-risk LEVEL',
  flow: '--flow FLOW|none',
};

export const TRY_ALL_ON = 'Add --all-on to see what the policies would do.';

/** What opens an answer about policies that are not judged as enforced, or not as exported. */
export function enforcementLines(notEnforced: string | undefined, { allOn }: GlobalFlags): string[] {
  if (allOn) return [AS_IF_ALL_ON, ''];
  return notEnforced ? [`${notEnforced} ${TRY_ALL_ON}`, ''] : [];
}

/** A fact's id can hold a rule or a name from the export, which no shell may run when it is pasted. */
function quoted(text: string): string {
  return /^[\w:@.=-]+$/.test(text) ? text : `'${text.replaceAll("'", `'"'"'`)}'`;
}

export function hintOf(missing: OpenQuestion): { flag: string; question: string } {
  const flag = 'fact' in missing ? `--fact ${quoted(`${missing.fact}=yes`)} (or =no)` : FLAGS[missing.input];
  return { flag, question: missing.question };
}
