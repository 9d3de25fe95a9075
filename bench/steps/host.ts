/** The built web host, on the benchmark's inventory. */
import { ok } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { ArgsOf, JobName, OperationName, Reply, ResultOf } from '../../electron/workbench/api';
import { CLI } from './command-line';
import { dataFolder, type Setting } from './step';

export class Host {
  constructor(readonly url: URL) {}

  async call<Name extends OperationName>(name: Name, args: ArgsOf<Name>): Promise<ResultOf<Name>> {
    const response = await fetch(new URL(`/api/${name}`, this.url), {
      method: 'POST',
      headers: { authorization: `Bearer ${this.url.searchParams.get('token')}` },
      body: JSON.stringify(args),
    });
    const reply = (await response.json()) as Reply;
    ok(reply.ok, reply.ok ? '' : reply.message);
    return reply.value as ResultOf<Name>;
  }

  async runJob(job: JobName, args: unknown): Promise<unknown> {
    const id = await this.call('startJob', { job, args });
    for (;;) {
      const state = await this.call('awaitJob', { id });
      if ('result' in state) return state.result;
    }
  }
}

export async function withHost<T>(setting: Setting, use: (host: Host) => Promise<T>): Promise<T> {
  const child = spawn(process.execPath, [CLI, '--data-dir', dataFolder(setting), 'serve', '--no-open'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [output] = await once(child.stdout, 'data');
    return await use(new Host(new URL(/http:\S+/.exec(String(output))![0])));
  } finally {
    if (child.kill()) await once(child, 'exit');
  }
}
