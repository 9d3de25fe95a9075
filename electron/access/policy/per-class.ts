import type { SignIn } from '../sign-in/sign-in';
import { ClassKey } from './conditions/class-key';
import type { Classifier } from './conditions/condition';

const MOST_CLASSES = 50_000;

/** Works a value out for the first sign-in of each class. */
export function oncePerClass<T>(
  classifier: Classifier<SignIn>,
  compute: (signIn: SignIn) => T,
): (signIn: SignIn) => T {
  let start = new ClassKey();
  let classes = 0;
  return (signIn) => {
    // A stated fact may overrule anything.
    if (signIn.scenario.facts) return compute(signIn);
    if (classes >= MOST_CLASSES) [start, classes] = [new ClassKey(), 0];
    const key = classifier.classOf(signIn, start);
    if (key.value === undefined) {
      key.value = compute(signIn);
      classes++;
    }
    return key.value as T;
  };
}
