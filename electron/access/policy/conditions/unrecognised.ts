import { unknown } from '../../../rules/verdict';
import { type Definition, ONE_EXAMPLE } from './condition';

/** The home of whatever a policy has that is new to us. It is unknown until the admin states the answer. */
export const UNRECOGNISED: Definition = {
  name: 'other',
  label: 'Other',
  policyKeys: [],
  selectionIn: () => undefined,
  inputOf: () => undefined,
  test: () => unknown('Rulebench does not know this condition.'),
  examples: () => ONE_EXAMPLE,
};
