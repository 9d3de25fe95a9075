/**
 * Where a sign-in is interrupted to register security information, the strengths on that user action take
 * the place of those on all resources. Microsoft Learn: concept-authentication-strength-how-it-works.
 */
import type { Verdict } from '../../../rules/verdict';
import type { Scenario } from '../../sign-in/scenario';
import { strengthIdsOf } from '../controls';
import type { CompiledPolicy } from '../policy';

export function strengthsThatGiveWay(
  judged: readonly { compiled: CompiledPolicy; applies: Verdict }[],
  { userAction }: Scenario,
): string[] {
  if (userAction !== 'registerSecurityInformation') return [];
  const strengthsOn = (kind: 'userAction' | 'allResources', answers: string[]): string[] =>
    judged
      .filter(
        ({ compiled, applies }) => compiled.enforcement === 'enabled' && answers.includes(applies.answer),
      )
      .filter(({ compiled }) => compiled.target.include.some((target) => target.kind === kind))
      .flatMap(({ compiled }) => strengthIdsOf(compiled.grant));
  const onRegistering = strengthsOn('userAction', ['yes']);
  if (onRegistering.length === 0) return [];
  return strengthsOn('allResources', ['yes', 'unknown']).filter((id) => !onRegistering.includes(id));
}
