/** All that reaches a user, group or device, and who is excluded from what. */
import { z } from 'zod';
import { effectLabel } from '../../access/explain/describe-policy';
import { notEnforced } from '../../access/explain/not-enforced';
import { policySetOf } from '../../access/policy/policy-set';
import { registerOf } from '../../analysis/exclusions';
import { standingOfDevice } from '../../analysis/reach/device';
import { standingOfGroup } from '../../analysis/reach/group';
import { assignmentsOfGroup } from '../../analysis/reach/group-assignments';
import { graphOfGroup, graphOfMember, type MembershipGraph } from '../../analysis/reach/membership-graph';
import { type StandingOf, standingOfUser } from '../../analysis/reach/standing';
import { extentOf } from '../../tenant/coverage';
import type { Tenant } from '../../tenant/tenant';
import { operation, keptJob } from '../calls/operation';
import { allOn, intended, name, snapshot } from '../calls/schemas';
import { marksWithReasons } from './reviews';

const subjectKind = z.enum(['users', 'groups', 'devices', 'managedDevices']);

/** Undefined for a managed device whose Entra record is not in the export. */
function viewOf(
  tenant: Tenant,
  kind: z.infer<typeof subjectKind>,
  row: number,
): { graph: MembershipGraph; standingOf: StandingOf } | undefined {
  const { directory, snapshot: held } = tenant;
  const { key } = directory.refAt(kind, row);
  if (kind === 'users')
    return { graph: graphOfMember(tenant, kind, row), standingOf: standingOfUser(tenant, key) };
  if (kind === 'groups')
    return { graph: graphOfGroup(tenant, row), standingOf: standingOfGroup(tenant, key) };
  const device =
    kind === 'devices' ? row : directory.indexOf('devices', held.managedDevices.text('deviceKey', row) ?? '');
  if (device === undefined) return undefined;
  return { graph: graphOfMember(tenant, 'devices', device), standingOf: standingOfDevice(tenant, device) };
}

export const reach = operation(
  { snapshot, kind: subjectKind, key: name },
  async (session, { kind, ...args }) => {
    const tenant = await session.tenant(args.snapshot, false);
    const { directory, snapshot: held } = tenant;
    const row = directory.require(kind, args.key);
    const { key } = directory.refAt(kind, row);
    const view = viewOf(tenant, kind, row);
    const managed = kind === 'devices' ? held.managedDevices.find('deviceKey', key) : [];
    return {
      graph: view?.graph,
      policies:
        view &&
        policySetOf(tenant).policies.map((policy) => ({
          policy: policy.ref,
          enforcement: policy.enforcement,
          effect: effectLabel(policy),
          ...view.standingOf(policy),
        })),
      policyNotes: extentOf(tenant, 'policies').notes,
      /** The records for which `assignments` has the answer. */
      inIntune:
        kind === 'users' || kind === 'managedDevices'
          ? [{ kind, key }]
          : managed.map((one) => ({
              kind: 'managedDevices' as const,
              key: directory.refAt('managedDevices', one).key,
            })),
      groupAssignments: kind === 'groups' ? assignmentsOfGroup(tenant, key) : undefined,
      intuneNotes: extentOf(
        tenant,
        'intunePolicies',
        ...(kind === 'devices' ? (['managedDevices'] as const) : []),
      ).notes,
    };
  },
);

export const exclusions = keptJob(
  { snapshot, allOn, intended, user: name.optional(), mostPeople: z.int().min(0).default(200) },
  async (session, args) => {
    const tenant = await session.tenant(args.snapshot, args.allOn);
    const set = policySetOf(tenant);
    return {
      notEnforced: notEnforced(set.policies),
      ...registerOf(set, {
        marks: marksWithReasons(session, args.intended),
        mostPeople: args.mostPeople,
        user: args.user === undefined ? undefined : tenant.directory.require('users', args.user),
        onProgress: (done, total) =>
          session.onProgress({ label: 'Looking for what covers each exclusion', done, total }),
      }),
    };
  },
  (session, args) => ({ snapshots: [args.snapshot], other: [...marksWithReasons(session, args.intended)] }),
);
