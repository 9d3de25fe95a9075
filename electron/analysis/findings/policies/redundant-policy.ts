import { effectText } from '../../../access/explain/describe-policy';
import { RISKS } from '../../../access/policy/conditions/choices';
import { isBlock } from '../../../access/policy/controls';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { sessionControlsOf } from '../../../access/policy/session';
import { aboutPolicy } from '../finding';
import type { FindingKind } from '../kind';
import { asksTheSame, coversSignInsOf, emptyConditionOf } from './coverage';
import { isFullyRead } from './doubts';
import { usesCondition } from './reach';

/** A block on everything for everyone is a mistake or a stopgap, and must not be leant on. */
function blocksEverything({ grant, users, target, conditions }: CompiledPolicy): boolean {
  const isForAll = users.include.some(({ kind }) => kind === 'allUsers');
  const isOnAll = target.include.some(({ kind }) => kind === 'allResources');
  return isBlock(grant) && isForAll && isOnAll && conditions.length === 2;
}

/** A risk policy is what clears the risk, and one for admin roles must outlast changes to the one for everyone. */
function hasOwnPurpose(narrow: CompiledPolicy, wide: CompiledPolicy): boolean {
  const traitsOf = (policy: CompiledPolicy): boolean[] => [
    ...RISKS.map((risk) => usesCondition(policy, risk)),
    policy.users.include.some(({ kind }) => kind === 'role'),
  ];
  const ofWide = traitsOf(wide);
  return traitsOf(narrow).some((has, i) => has && !ofWide[i]);
}

function makesRedundant(wide: CompiledPolicy, narrow: CompiledPolicy): boolean {
  const asksNoMore = asksTheSame(wide.grant, narrow.grant) && sessionControlsOf(narrow.policy).length === 0;
  if (wide === narrow || !asksNoMore || blocksEverything(wide) || hasOwnPurpose(narrow, wide)) return false;
  return coversSignInsOf(wide, narrow);
}

export const redundantPolicy: FindingKind = {
  title: 'Another policy already does this',
  why: 'It changes no outcome, and is one more thing to keep right.',
  when: 'One enabled policy covers all its sign-ins, and asks the same. Both must be in the export in full. A block makes only another block redundant, and a policy on risk or for admin roles is left alone beside a general one.',
  bad: 'Require MFA: all users, all resources\nRequire MFA: Sales, Exchange Online',
  better: 'Require MFA: all users, all resources',
  find({ tenant, policies }) {
    const enabled = policies.filter((policy) => policy.enforcement === 'enabled' && isFullyRead(policy));
    return enabled.flatMap((policy, position) => {
      // Of two equal policies, the later is the redundant one.
      const wider = enabled.find(
        (other, at) => makesRedundant(other, policy) && (at < position || !makesRedundant(policy, other)),
      );
      if (!wider || emptyConditionOf(policy, tenant.now)) return [];
      return aboutPolicy(policy, {
        severity: 'info',
        message: `It changes no outcome beside "${wider.ref.name}".`,
        evidence: [[wider.ref, ` applies to every sign-in that this one does, and ${effectText(wider)}.`]],
        fix: 'Keep it if it should still hold when the other policy changes. If not, set it to report-only, and delete it once the sign-in log shows no difference.',
      });
    });
  },
};
