import open from 'open';
import { InputError } from '../../../errors';
import { startWebHost } from '../../web/server';
import { type GlobalFlags, openSession } from '../context';
import { type Output, warn } from '../output';

export async function serve(flags: GlobalFlags & { port?: string; open: boolean }): Promise<Output> {
  const port = Number(flags.port ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new InputError(`--port takes a number from 0 to 65535, not "${flags.port}".`);
  const host = await startWebHost(openSession(flags).options, port);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void host.stop());
  if (flags.open) {
    const failed = (): void => warn('No browser could be started. Open the address yourself.');
    open(host.url).then((browser) => browser.on('error', failed), failed);
  }
  return {
    json: { url: host.url },
    text: () => [
      `Rulebench is running at ${host.url}`,
      'Only this computer can reach it. Press Ctrl+C to stop.',
    ],
  };
}
