import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError, messageOf } from '../../errors';
import type { Reply } from '../../workbench/api';
import type { SessionOptions } from '../../workbench/session';
import { loadAssets } from '../assets';
import { SECURITY_HEADERS } from '../content-policy';
import { WorkbenchProcess } from '../running/workbench-process';
import { forkWithNode } from './fork';

/** Files arrive in parts well below this. */
const MAX_BODY_BYTES = 32 * 1024 * 1024;

export interface WebHost {
  /** With the token, which is new on every run. */
  url: string;
  stop(): Promise<void>;
}

function send(response: ServerResponse, status: number, reply: Reply): void {
  response
    .writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'application/json; charset=utf-8' })
    .end(JSON.stringify(reply));
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.setHeader('Connection', 'close');
  send(response, status, { ok: false, message, expected: true });
}

/** Undefined where the body is past the limit. */
async function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString('utf8');
}

/** Serves the renderer and the operations to this machine's own browser. */
export async function startWebHost(options: SessionOptions, port: number): Promise<WebHost> {
  const token = randomBytes(24).toString('base64url');
  const expected = Buffer.from(`Bearer ${token}`);
  const assets = loadAssets();
  const workbench = new WorkbenchProcess(options, forkWithNode);

  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { host = '', origin, authorization = '' } = request.headers;
    // The Host check defeats DNS rebinding, and the Origin check requests from other sites.
    if (!['127.0.0.1', 'localhost'].some((name) => host === `${name}:${request.socket.localPort}`))
      return refuse(response, 403, 'Unknown host.');
    if (origin !== undefined && origin !== `http://${host}`) return refuse(response, 403, 'Unknown origin.');

    const path = (request.url ?? '').split('?')[0]!;
    if (!path.startsWith('/api/')) {
      const asset = request.method === 'GET' ? assets.get(path) : undefined;
      return asset
        ? void response.writeHead(200, asset.headers).end(asset.body)
        : refuse(response, 404, 'Not found.');
    }
    const given = Buffer.from(authorization);
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      return refuse(
        response,
        401,
        'This page has no valid token. Open the address that Rulebench printed when it started.',
      );
    }
    if (request.method !== 'POST') return refuse(response, 405, 'Operations take POST.');
    const body = await readBody(request);
    if (body === undefined) return refuse(response, 413, 'The request is too large.');
    send(response, 200, await workbench.call(path.slice('/api/'.length), JSON.parse(body)));
  };

  const server = createServer(
    (request, response) =>
      void handle(request, response).catch((error: unknown) => refuse(response, 400, messageOf(error))),
  );
  try {
    await new Promise<void>((resolve, reject) =>
      server.once('error', reject).listen(port, '127.0.0.1', resolve),
    );
  } catch (error) {
    await workbench.stop();
    throw new InputError(`Port ${port} cannot be used: ${messageOf(error)}`);
  }
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/?token=${token}`,
    async stop() {
      server.close().closeAllConnections();
      await workbench.stop();
    },
  };
}
