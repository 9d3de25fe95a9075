import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 optimises a function after little use. Most commands end within a second, before that work has paid,
 * and run an eighth faster if it waits. It is measured on that version alone.
 */
export function optimiseLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
}
