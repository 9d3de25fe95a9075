import { isDeepStrictEqual } from 'node:util';
import { asGraphPolicy } from '../access/policy/graph-json';
import { type Draft, policyOfDraft } from '../importers/drafts';
import { fold } from '../table/cell';
import type { Policy } from '../tenant/snapshot';
import type { Tenant } from '../tenant/tenant';

/** Graph's body gives a strength by its id alone, so what a draft says of it besides is compared too. */
function differsInStateAlone(draft: Policy | undefined, policy: Policy): boolean {
  if (!draft) return false;
  const bodyOf = (one: Policy): unknown => asGraphPolicy({ ...one, state: undefined });
  const [drafted, exported] = [draft, policy].map((one) => one.grantControls?.authenticationStrength ?? {});
  return (
    isDeepStrictEqual(bodyOf(draft), bodyOf(policy)) &&
    isDeepStrictEqual({ ...exported, ...drafted }, { ...exported })
  );
}

/** The drafts and the policies to switch on, as one list. `unedited` has the keys of those that differ from the snapshot's in their state alone. */
export function changedPolicies(
  { snapshot: held, directory }: Tenant,
  { drafts, enable }: { drafts: Draft[]; enable: string[] },
): { policies: Policy[]; unedited: string[] } {
  const byKey = new Map(drafts.map(policyOfDraft).map((policy) => [policy.key, policy]));
  for (const written of enable) {
    const draft = [...byKey.values()].find(({ key, displayName }) =>
      [key, displayName].map(fold).includes(fold(written)),
    );
    const policy = draft ?? held.policies[directory.require('policies', written)]!;
    byKey.set(policy.key, { ...(byKey.get(policy.key) ?? policy), state: 'enabled' });
  }
  // A draft that changes nothing but the state is the policy that the log knows.
  const onlySwitched = held.policies.filter((policy) => differsInStateAlone(byKey.get(policy.key), policy));
  for (const policy of onlySwitched)
    byKey.set(policy.key, { ...policy, state: byKey.get(policy.key)?.state });
  return { policies: [...byKey.values()], unedited: onlySwitched.map(({ key }) => key) };
}
