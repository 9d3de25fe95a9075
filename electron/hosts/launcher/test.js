/** `npm test`: the unit, conformance and command line tests, then the browser tests. */
import { runNode, setUp } from './setup.js';

setUp();
runNode('node_modules/vitest/vitest.mjs', 'run');
runNode('node_modules/@playwright/test/cli.js', 'test');
