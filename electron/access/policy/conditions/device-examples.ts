import type { Rule } from '../../../rules/compile';
import { evaluateOne } from '../../../rules/evaluate/single';
import { isImpossible } from '../../../rules/solve/prove';
import { findObject, type Goal, witnessSubject } from '../../../rules/solve/search';
import type { Row } from '../../../table/cell';
import { UNMANAGED } from '../device-filter';

const MOST_KINDS = 24;

/** Devices on which the filters so far come out alike. */
interface DeviceKind {
  goals: Goal[];
  example: Row;
}

const goalOf = (rule: Rule, answer: 'yes' | 'no'): Goal => ({
  condition: rule.root.condition,
  answers: [answer],
});

/** One unmanaged device for each way in which these filters can see one. Anyone with a password can register such a device. */
export function unmanagedDevices(
  filters: readonly Rule[],
  now: number,
): { devices: Row[]; cutShort: boolean } {
  const texts = [UNMANAGED, ...filters].map(({ text }) => text);
  const all = [goalOf(UNMANAGED, 'yes')];
  const any = findObject(all, now, texts);
  const kinds: DeviceKind[] = any.result === 'found' ? [{ goals: all, example: any.object }] : [];
  const devices = (): Row[] => kinds.map(({ example }) => example);

  let cutShort = false;
  for (const filter of filters) {
    for (const kind of [...kinds]) {
      const { goals } = kind;
      const own = evaluateOne(filter, witnessSubject(kind.example), now).answer;
      for (const answer of (['no', 'yes'] as const).filter((other) => other !== own)) {
        const otherGoals = [...goals, goalOf(filter, answer)];
        const other = findObject(otherGoals, now, texts);
        if (other.result === 'undecided') cutShort ||= !isImpossible(otherGoals, now);
        // Nobody can register a device with an ownership or join type of their own invention.
        if (other.result !== 'found' || other.hasUndocumentedValue) continue;
        if (kinds.length === MOST_KINDS) return { devices: devices(), cutShort: true };
        kinds.push({ goals: otherGoals, example: other.object });
        // A filter that does not split a kind adds nothing to what defines it.
        if (own !== 'unknown') kind.goals = [...goals, goalOf(filter, own)];
      }
    }
  }
  return { devices: devices(), cutShort };
}
