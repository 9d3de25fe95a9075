import { evidenceLines } from '../../../access/explain/why-text';
import type { Diagnosis } from '../../../analysis/diagnosis';
import { InputError } from '../../../errors';
import { decodeText } from '../../../importers/formats/text';
import { plainText } from '../../../tenant/directory';
import { resolveChoice } from '../../../workbench/browse/choices';
import { invoke } from '../../../workbench/calls/operation';
import * as operations from '../../../workbench/operations/diagnosis';
import { LONGEST_TEXT, TEXT_TOO_LONG } from '../../../workbench/pasted-incident';
import { openOptionalFrom, type SourceFlags, withTextOf } from '../context';
import { aligned } from '../layout';
import { heading, type Output, styled, titled, warn } from '../output';

const MOST_POLICIES = 5;
const MOST_BYTES_PER_CHARACTER = 4;
const WHO = { user: 'The user', admin: 'An admin', policy: 'Last resort' };

async function standardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    total += chunk.length;
    if (total > LONGEST_TEXT * MOST_BYTES_PER_CHARACTER) throw new InputError(TEXT_TOO_LONG);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function pastedText(path: string | undefined): Promise<string> {
  if (path !== undefined && path !== '-') return withTextOf(path, (text) => text);
  if (process.stdin.isTTY)
    warn(`Paste the error, and then press ${process.platform === 'win32' ? 'Ctrl+Z and Enter' : 'Ctrl+D'}.`);
  const bytes = await standardInput();
  const decoded = bytes.length === 0 ? { text: '' } : decodeText(bytes);
  if (!decoded) throw new InputError('Standard input is not text.');
  return decoded.text;
}

function policyLines({ policy, isLogged, demand, scope }: Diagnosis['policies'][number]): string[] {
  return [
    '',
    `${isLogged ? '' : 'Possibly '}${styled('bold', policy.name)}: it ${demand}`,
    ...scope.flatMap(evidenceLines).map((line) => `  ${line}`),
  ];
}

function linesOf({
  headline,
  facts,
  policies,
  device,
  mfa,
  attempt,
  advice,
  notes,
  needsUser,
  forUser,
  forTicket,
}: Diagnosis): string[] {
  const more = policies.length - MOST_POLICIES;
  return [
    ...heading(plainText(headline)),
    ...notes,
    ...(needsUser ? ['The text names no user. --user narrows down the policies.'] : []),
    ...policies.slice(0, MOST_POLICIES).flatMap(policyLines),
    ...(more > 0 ? ['', `--json lists ${more} more.`] : []),
    ...titled('The device', device?.details.map(plainText) ?? []),
    ...titled('Who asked for MFA', mfa ? [mfa.text] : []),
    ...titled('The attempt', attempt),
    ...titled('What would fix it', aligned(advice.map(({ by, text }) => [WHO[by], plainText(text)]))),
    ...titled('The sign-in', aligned(facts)),
    ...titled('For the user', [forUser]),
    ...titled('For the ticket', forTicket.split('\n')),
  ];
}

export async function diagnose(
  path: string | undefined,
  flags: SourceFlags & { user?: string },
): Promise<Output> {
  const text = await pastedText(path);
  const { session, snapshot } = await openOptionalFrom(flags);
  const tenant = await session.tenant(snapshot);
  const user =
    flags.user && (tenant.snapshot.users.size > 0 ? resolveChoice(tenant, 'users', flags.user) : flags.user);
  const diagnosis = await invoke(session, operations.diagnose, { snapshot, text, user });
  const {
    code,
    conditionalAccess,
    ending,
    signIn,
    policies,
    device,
    mfa,
    attempt,
    notes,
    forUser,
    forTicket,
  } = diagnosis;
  const facts = Object.fromEntries(diagnosis.facts);
  return {
    json: {
      code: code ?? null,
      conditionalAccess,
      summary: plainText(diagnosis.headline),
      ending,
      signIn: signIn ? (facts['Request id'] ?? signIn.key) : null,
      policies: policies.map(({ policy, isLogged, unmet, scope }) => ({
        id: policy.key,
        displayName: policy.name,
        logged: isLogged,
        unmet,
        scope: scope.flatMap(evidenceLines),
      })),
      device: device && {
        finding: device.finding,
        details: device.details.map(plainText),
        ownDevices: device.ownDevices.map(({ ref, passes }) => ({
          id: ref.key,
          displayName: ref.name,
          passes,
        })),
      },
      mfa: mfa && { askedBy: mfa.askers, summary: mfa.text },
      attempt,
      advice: diagnosis.advice.map((one) => plainText(one.text)),
      facts,
      notes,
      forUser,
      forTicket,
    },
    isProse: true,
    text: () => linesOf(diagnosis),
  };
}
