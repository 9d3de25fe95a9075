/** A process for die-at.js to kill: the packaged app opens the workbook that it is given, and saves "new" over it. */
import { launch } from './packaged-app.js';

const desktop = await launch(process.argv[2]);
const { handle, name } = await desktop.call('file:requested');
await desktop.call('file:save', { handle, name, base64: btoa('new') });
process.exit(0);
