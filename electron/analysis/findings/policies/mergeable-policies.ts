import { effectText } from '../../../access/explain/describe-policy';
import { CLIENT, PLATFORM } from '../../../access/policy/conditions/choices';
import { contentOf, type Definition } from '../../../access/policy/conditions/condition';
import { IDENTITY } from '../../../access/policy/conditions/identity';
import { TARGET } from '../../../access/policy/conditions/target';
import type { CompiledPolicy } from '../../../access/policy/policy';
import { grouped } from '../../../grouped';
import type { ObjectIssue } from '../finding';
import type { FindingKind } from '../kind';
import { coversSignInsOf } from './coverage';
import { isFullyRead, unresolvedNames } from './doubts';
import { isEnabled } from './in-use';

/** The conditions that take a list, with the kinds of entry that can stand in one list together. */
const LISTS: readonly { definition: Definition; noun: string; kinds: string[] }[] = [
  { definition: TARGET, noun: 'target resources', kinds: ['app', 'bundle'] },
  { definition: IDENTITY, noun: 'users and groups', kinds: ['user', 'group'] },
  { definition: CLIENT, noun: 'client apps', kinds: ['oneOf'] },
  { definition: PLATFORM, noun: 'platforms', kinds: ['oneOf'] },
];

/** Equal for policies that are the same, but for what they include in one condition. */
function allButIncludes({ conditions, grant, policy }: CompiledPolicy, definition: Definition): string {
  return JSON.stringify([
    conditions.map((one) => contentOf(one.definition === definition ? { ...one, include: [] } : one)),
    grant.controls.map(({ id }) => id),
    grant.controls.length > 1 && grant.operator,
    policy.sessionControls,
  ]);
}

/** Where one covers the other, that one is redundant instead. */
const addsTo = (a: CompiledPolicy, b: CompiledPolicy): boolean =>
  !coversSignInsOf(a, b) && !coversSignInsOf(b, a);

export const mergeablePolicies: FindingKind = {
  title: 'Several policies could be one',
  why: 'Each copy must be changed with the others, and a tenant can have only so many policies.',
  when: 'Enabled policies have the same controls, conditions and exclusions, and differ only in the apps, users and groups, client apps or platforms that they include.',
  bad: 'Require MFA: Sales, Ledger\nRequire MFA: Sales, CRM',
  better: 'Require MFA: Sales, Ledger and CRM',
  find({ applicable }) {
    const known = applicable.filter(
      (policy) => isEnabled(policy) && isFullyRead(policy) && unresolvedNames(policy).length === 0,
    );
    return LISTS.flatMap(({ definition, noun, kinds }) => {
      const withList = known.filter(({ conditions }) =>
        conditions.some(
          (one) => one.definition === definition && one.include.every(({ kind }) => kinds.includes(kind)),
        ),
      );
      return grouped(withList, (policy) => allButIncludes(policy, definition)).flatMap((alike) =>
        alike.flatMap((policy): ObjectIssue | [] => {
          const partner = alike.find((other) => addsTo(policy, other));
          if (!partner) return [];
          return {
            severity: 'info',
            subject: policy.ref,
            detail: definition.name,
            message: `It ${effectText(policy)}, and differs from another policy only in the ${noun} that it includes.`,
            evidence: [['It is like ', partner.ref, '.']],
            fix: `Unless you want to change them apart, add all those ${noun} to one policy. Switch the others off only after that.`,
          };
        }),
      );
    });
  },
};
