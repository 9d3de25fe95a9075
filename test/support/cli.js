import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url));

/** A folder for one test, with the built command line pointed at an inventory inside it. */
export class Scratch {
  // The temporary folder is behind a link on macOS, and may have a short name on Windows.
  folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'rulebench-')));
  dataDir = join(this.folder, 'data');
  cli = CLI;

  path(name) {
    return join(this.folder, name);
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(
      this.path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
    return this.path(name);
  }

  /** A file that starts with this text and goes on in zeros, which most file systems do not store. */
  writeLarge(name, start, megabytes) {
    truncateSync(this.write(name, start), megabytes * 1024 * 1024);
    return this.path(name);
  }

  run(...args) {
    return spawnSync(process.execPath, [this.cli, '--data-dir', this.dataDir, ...args], {
      encoding: 'utf8',
      cwd: this.folder,
      maxBuffer: 1e9,
    });
  }

  json(...args) {
    const { stdout, stderr, status } = this.run(...args, '--json');
    if (status === 2) throw new Error(stderr);
    return { status, ...JSON.parse(stdout) };
  }

  spawn(...args) {
    return spawn(process.execPath, [this.cli, '--data-dir', this.dataDir, ...args], {
      cwd: this.folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  }

  async serve() {
    const child = this.spawn('serve', '--no-open');
    const [output] = await once(child.stdout, 'data');
    const stop = async () => {
      if (child.kill()) await once(child, 'exit');
    };
    const url = new URL(/http:\S+/.exec(String(output))[0]);
    const call = async (name, args) => {
      const headers = { authorization: `Bearer ${url.searchParams.get('token')}` };
      const response = await fetch(new URL(`/api/${name}`, url), {
        method: 'POST',
        headers,
        body: JSON.stringify(args),
      });
      const reply = await response.json();
      if (!reply.ok) throw new Error(reply.message);
      return reply.value;
    };
    const runJob = async (job, args) => {
      const id = await call('startJob', { job, args });
      for (;;) {
        const state = await call('awaitJob', { id });
        if ('result' in state) return state.result;
      }
    };
    return { url: url.href, pid: child.pid, call, runJob, stop };
  }

  remove() {
    // Windows holds the files of a process for a moment after it has ended.
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
