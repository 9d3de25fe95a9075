import { joinPhrases } from '../../../access/explain/describe-policy';
import { CLIENT, PLATFORM } from '../../../access/policy/conditions/choices';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { PLATFORM_LABELS } from '../../../access/sign-in/scenario';
import { AZURE_MANAGEMENT, EXCHANGE, SHAREPOINT, TEAMS } from '../../../tenant/catalogue';
import type { Phrase } from '../../../tenant/directory';
import type { Tenant } from '../../../tenant/tenant';
import { eachPolicy } from '../each';
import type { FindingKind } from '../kind';
import { admits } from '../policies/reach';

/** Microsoft Learn: concept-token-protection, and its deployment guides. */
const SUPPORTED_RESOURCES = [
  EXCHANGE,
  SHAREPOINT,
  TEAMS,
  AZURE_MANAGEMENT,
  '9cdead84-a844-4324-93f2-b2e6bb768d07', // Azure Virtual Desktop
  '0af06dc6-e4b5-4f28-818e-e78e62d137a5', // Windows 365
  '270efc09-cd0d-444b-a71f-39af4910ec45', // Windows Cloud Login
];

function unsupportedIn(policy: CompiledPolicy, tenant: Tenant): Phrase[] {
  const { include } = policy.target;
  const resources = include.filter((one) =>
    one.kind === 'app'
      ? !one.unresolved && !SUPPORTED_RESOURCES.includes(one.id)
      : one.kind === 'allResources' || one.kind === 'bundle',
  );
  const platforms = (['android', 'linux'] as const).filter(
    (platform) => admits(policy, PLATFORM, { platform }, tenant) === 'yes',
  );
  // Browsers are supported for Azure management alone.
  const reachesBrowsers =
    admits(policy, CLIENT, { client: 'browser' }, tenant) === 'yes' &&
    include.some(({ id, lost }) => id !== AZURE_MANAGEMENT && !lost);
  return [
    ...resources.map(({ label }) => label),
    ...platforms.map((platform) => [PLATFORM_LABELS[platform]]),
    ...(reachesBrowsers ? [['browsers']] : []),
  ];
}

export const tokenProtectionScope: FindingKind = {
  title: 'Token protection reaches more than it supports',
  why: 'A client that cannot bind its token may be blocked. Microsoft warns against browsers and against the Office 365 bundle in such a policy.',
  when: 'A policy with token protection reaches Android, Linux, browsers or a resource that Microsoft does not list as supported.',
  bad: 'Token protection: Office 365, any platform, any client',
  better: 'Token protection: Exchange Online and SharePoint Online, Windows, mobile apps and desktop clients',
  find: eachPolicy((policy, { tenant }) => {
    const unsupported = policy.grant.inSession?.takes === 'boundToken' ? unsupportedIn(policy, tenant) : [];
    if (unsupported.length === 0) return undefined;
    return {
      severity: 'warning',
      message: 'It requires token protection where that is not supported, so people may be blocked there.',
      evidence: [['It reaches ', ...joinPhrases(unsupported, 'and', 6), '.']],
      fix: 'Move token protection to a policy of its own, for desktop clients on Windows and the supported resources, such as Exchange Online and SharePoint Online.',
    };
  }),
};
