import { fold } from '../../table/cell';
import { conditionHolds } from '../policy/conditions/condition';
import { SignIn } from '../sign-in/sign-in';
import { grouped, type Judge, tallyOf, type Use } from './judge';
import { byKey, type KeyOf } from '../bulk/key';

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
  const naming = new Map<string, number[]>();
  conditions.forEach(({ include, exclude }, i) => {
    for (const { id } of [...include, ...exclude]) naming.set(id, [...(naming.get(id) ?? []), i]);
  });

  const withoutClient = byKey(targetKey, ({ tenant, scenario }) => {
    const signIn = new SignIn(tenant, { ...scenario, clientApp: undefined });
    const answers = conditions.map((condition) => conditionHolds(condition, signIn).answer);
    return { answers, tally: tallyOf(groups, answers, policies) };
  });
  const tallyFor = byKey(
    (signIn, start) => targetKey(signIn, start).and(signIn.scenario.clientApp),
    (signIn) => {
      const usual = withoutClient(signIn);
      const answers = usual.answers.slice();
      for (const i of naming.get(`app:${fold(signIn.scenario.clientApp ?? '')}`) ?? [])
        answers[i] = conditionHolds(conditions[i]!, signIn).answer;
      return answers.every((answer, i) => answer === usual.answers[i])
        ? usual.tally
        : tallyOf(groups, answers, policies);
    },
  );
  return (signIn, tally) => tally.limitBy(tallyFor(signIn));
}
