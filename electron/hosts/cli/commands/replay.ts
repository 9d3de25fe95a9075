import { policySetOf } from '../../../access/policy/policy-set';
import { Replay } from '../../../access/replay/replay';
import type { Answer } from '../../../rules/verdict';
import { counted } from '../../../words';
import { rowsIn } from '../../../workbench/browse/scopes';
import { perform } from '../../../workbench/calls/operation';
import { openFrom, type SourceFlags } from '../context';
import { aligned } from '../layout';
import { answerWord, heading, type Output } from '../output';
import * as operations from '../../../workbench/operations/access';

const MOST_LISTED = 100;

type Discrepancy = Record<'signIn' | 'user' | 'policy' | 'microsoft' | 'cause', string> & { ours: Answer };

export async function replay(flags: SourceFlags): Promise<Output> {
  const { session, snapshot } = await openFrom(flags);
  const totals = await perform(session, operations.replay, { snapshot });
  const tenant = await session.tenant(snapshot);
  const replayer = new Replay(policySetOf(tenant));
  const verdicts = (agreement: 'disagreed' | 'undecided'): Discrepancy[] =>
    rowsIn(tenant, 'signIns', { type: 'replay', agreement })
      .rows()
      .slice(0, MOST_LISTED)
      .flatMap((row) => {
        const { key, name } = tenant.directory.refAt('signIns', row);
        const found = replayer.explain(row).policies.filter((policy) => policy.agreement === agreement);
        return found.map(({ policy, result, ours, cause }) => ({
          signIn: key,
          user: name,
          policy: policy.name,
          microsoft: result,
          ours,
          cause: cause!,
        }));
      });
  const disagreements = verdicts('disagreed');
  const tallies = (['agreed', 'disagreed', 'undecided'] as const).map(
    (word) => `${totals[word].toLocaleString('en-US')} ${word}`,
  );
  return {
    json: { ...totals, disagreements },
    isProse: true,
    text: () => [
      `${counted(totals.signIns, 'sign-in')} with ${counted(totals.verdicts, 'policy verdict')}: ${tallies.join(', ')}.`,
      ...totals.notes,
      ...(totals.invented ? [totals.invented] : []),
      ...(disagreements.length > 0
        ? [
            '',
            ...aligned([
              heading('Sign-in', 'User', 'Policy', 'The log', 'Applies here', 'Likely cause'),
              ...disagreements.map((one) => [
                one.signIn,
                one.user,
                one.policy,
                one.microsoft,
                answerWord(one.ours),
                one.cause,
              ]),
            ]),
          ]
        : []),
      ...(totals.undecided > 0
        ? [
            '',
            ...heading('Why undecided'),
            ...new Set(verdicts('undecided').map(({ cause }) => `  ${cause}`)),
          ]
        : []),
    ],
    failed: totals.disagreed > 0,
  };
}
