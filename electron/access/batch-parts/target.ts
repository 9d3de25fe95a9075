import type { Answer } from '../../rules/verdict';
import { fold } from '../../table/cell';
import { conditionHolds } from '../conditions/criterion';
import { SignIn } from '../sign-in';
import { grouped, type Judge, tallyOf, type Use } from './judge';
import { byKey, type KeyOf } from './key';

/** All that a target reads of a sign-in, but for the client app. */
const targetKey: KeyOf = ({ identity, scenario }, start) =>
  start
    .and(identity)
    .and(scenario.exactAudiences)
    .and(scenario.userAction)
    .andAll(scenario.authenticationContexts)
    .andAll(scenario.apps);

/** The client app counts only for the few policies that name it, so the others are judged without it. */
export function targetJudge(uses: readonly Use[], policies: number): Judge {
  const groups = grouped(uses);
  const conditions = groups.map(([first]) => first!.condition);
  const named = conditions.map(
    ({ include, exclude }) => new Set([...include, ...exclude].map(({ id }) => id)),
  );

  const withoutClient = byKey(targetKey, ({ tenant, scenario }): Answer[] => {
    const signIn = new SignIn(tenant, { ...scenario, clientApp: undefined });
    return conditions.map((condition) => conditionHolds(condition, signIn).answer);
  });
  const tallyFor = byKey(
    (signIn, start) => targetKey(signIn, start).and(signIn.scenario.clientApp),
    (signIn) => {
      const client = `app:${fold(signIn.scenario.clientApp ?? '')}`;
      const answers = withoutClient(signIn).map((answer, i) =>
        named[i]!.has(client) ? conditionHolds(conditions[i]!, signIn).answer : answer,
      );
      return tallyOf(groups, answers, policies);
    },
  );
  return (signIn, tally) => tally.limitBy(tallyFor(signIn));
}
