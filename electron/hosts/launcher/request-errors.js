/** Loaded into Electron's installer, which says only "fetch failed" of an unknown host, a refusal or an untrusted certificate. */
import { subscribe } from 'node:diagnostics_channel';

subscribe('undici:request:error', (message) => {
  const { request, error } = /** @type {{ request: { origin: string }, error: NodeJS.ErrnoException }} */ (
    message
  );
  console.error(`${new URL(request.origin).host}: ${error.message || error.code}`);
});
