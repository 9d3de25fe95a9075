import type { SignIn } from '../sign-in/sign-in';
import { ClassKey } from './conditions/class-key';
import type { Classifier } from './conditions/condition';

/** Works a value out for the first sign-in of each class. Past `mostClasses` it starts afresh. */
export function oncePerClass<T>(
  classifier: Classifier<SignIn>,
  compute: (signIn: SignIn) => T,
  mostClasses = 50_000,
): (signIn: SignIn) => T {
  let start = new ClassKey();
  let classes = 0;
  return (signIn) => {
    // A stated fact may overrule anything.
    if (signIn.scenario.facts) return compute(signIn);
    if (classes >= mostClasses) [start, classes] = [new ClassKey(), 0];
    const key = classifier.classOf(signIn, start);
    if (key.value === undefined) {
      key.value = compute(signIn);
      classes++;
    }
    return key.value as T;
  };
}
