import type { Scenario } from '../../electron/access/sign-in/scenario';

/** An ordinary member reading mail in a browser. Every part of it shows in the form. */
export const STARTING_SCENARIO: Scenario = {
  identity: 'persona',
  apps: ['00000002-0000-0ff1-ce00-000000000000'],
  client: 'browser',
  platform: 'windows',
};
