import { effectText } from '../../../access/explain/describe-policy';
import { selectionsOf } from '../../../access/policy/conditions';
import { type Grant, isBlock } from '../../../access/policy/controls';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { sessionControlsOf } from '../../../access/policy/session';
import { aboutPolicy } from '../finding';
import type { FindingKind } from '../kind';
import { coversAll, emptyConditionOf } from './coverage';
import { isFullyRead } from './doubts';

function asksTheSame(a: Grant, b: Grant): boolean {
  const idsOf = ({ controls }: Grant): string[] => controls.map(({ id }) => id).sort();
  const isJoinedAlike = a.controls.length === 1 || (a.operator !== undefined && a.operator === b.operator);
  return a.controls.length > 0 && idsOf(a).join() === idsOf(b).join() && isJoinedAlike;
}

function makesRedundant(wide: CompiledPolicy, narrow: CompiledPolicy): boolean {
  const asksNoMore = asksTheSame(wide.grant, narrow.grant) && sessionControlsOf(narrow.policy).length === 0;
  if (wide === narrow || !(isBlock(wide.grant) || asksNoMore)) return false;
  return wide.conditions.every(({ definition, include, exclude }) => {
    const [own] = selectionsOf([narrow], definition);
    if (!own) return exclude.length === 0 && include.some(({ kind }) => kind === 'anything');
    return coversAll(definition, include, own.include) && coversAll(definition, own.exclude, exclude);
  });
}

export const redundantPolicy: FindingKind = {
  title: 'Another policy already does this',
  why: 'It changes no outcome, and is one more thing to keep right.',
  when: 'One enabled policy covers all its sign-ins, and blocks them or asks the same. Both must be in the export in full.',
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
        fix: 'Delete it, unless it is meant as a fallback.',
      });
    });
  },
};
