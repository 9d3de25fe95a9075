/**
 * Whether whatever manages a device can deliver a policy. From Microsoft's pages on Defender for Endpoint
 * security settings management and on assigning apps, and Graph's deviceManagementConfigurationTechnologies.
 */
import { assuming, definite, NO, unknown, type Verdict, YES } from '../rules/verdict';
import type { IntunePolicy } from '../tenant/snapshot';
import { intentOf } from './intents';
import type { Manager } from './managed-device';
import { isForManagedApps, isForUnenrolledWindows } from './policy-types';

function technologiesOf({ technologies }: IntunePolicy): string[] | undefined {
  return technologies?.split(',').map((name) => name.trim().toLowerCase());
}

function throughDefender(policy: IntunePolicy): Verdict {
  const { platforms, type = '', template, category } = policy;
  if (template?.toLowerCase() === 'device control') return NO;
  const technologies = technologiesOf(policy);
  if (technologies) return definite(technologies.includes('microsoftsense'));
  const mayBeEndpointSecurity = platforms !== undefined || /^$|configurationPolic/i.test(type);
  return category === 'configuration' && mayBeEndpointSecurity
    ? unknown(
        'Defender manages this device, and the export does not say whether Defender delivers this policy. Export it with technologies.',
      )
    : NO;
}

export function isForConfigurationManager(policy: IntunePolicy): boolean {
  return technologiesOf(policy)?.join() === 'configmanager';
}

function throughIntune(policy: IntunePolicy, manager: Manager): Verdict {
  if (!isForConfigurationManager(policy))
    return definite(technologiesOf(policy)?.join() !== 'microsoftsense');
  return manager === 'coManaged'
    ? unknown('Configuration Manager delivers this policy to its collections, which no export has.')
    : NO;
}

function withoutEnrolment(policy: IntunePolicy): Verdict {
  const mayBeAvailable =
    policy.assignments?.some((one) => (intentOf(one) ?? 'available') === 'available') ?? true;
  const mayArrive =
    (policy.category === 'app' && mayBeAvailable) || technologiesOf(policy)?.includes('configmanager');
  return mayArrive
    ? unknown(
        'This device is listed in Intune without being enrolled. Its page in Intune shows whether this reaches it.',
      )
    : NO;
}

export function isDeliveredBy(policy: IntunePolicy, manager: Manager): Verdict {
  if (manager === 'defender') return throughDefender(policy);
  if (isForUnenrolledWindows(policy)) return definite(manager === 'elsewhere');
  if (isForManagedApps(policy)) return YES;
  if (manager === 'elsewhere') return withoutEnrolment(policy);
  const verdict = throughIntune(policy, manager);
  return manager === 'coManaged' && verdict.answer === 'yes'
    ? assuming(verdict, 'co-managed-workloads')
    : verdict;
}
