/** Electron's security checklist: the window shows the app's own files, and can do nothing else. */
import { app, type IpcMainInvokeEvent, protocol, session, type WebContents } from 'electron';
import { loadAssets } from '../assets';

const SCHEME = 'rulebench';
const ORIGIN = `${SCHEME}://app`;

export const APP_URL = `${ORIGIN}/`;

/** Must run before the app is ready. */
export function prepareSecurity(): void {
  app.enableSandbox();
  // Chromium's own traffic, such as proxy discovery and DNS prefetch, does not pass through webRequest.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  // With any language set, the spell checker downloads its dictionary, even while it is switched off.
  app.on('session-created', (created) => {
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
    created.setSpellCheckerDictionaryDownloadURL(APP_URL);
  });
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}

export function secureSession(): void {
  const assets = loadAssets();
  protocol.handle(SCHEME, ({ url }) => {
    const asset = url.startsWith(APP_URL) ? assets.get(new URL(url).pathname) : undefined;
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });

  const { defaultSession } = session;
  // The Copy buttons need this one permission.
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: ![APP_URL, `blob:${APP_URL}`, 'data:'].some((own) => url.startsWith(own)) }),
  );
}

/** Only the top frame of our own window, showing our own page, may call operations. */
export function isTrustedSender(
  { sender, senderFrame }: IpcMainInvokeEvent,
  own: WebContents | undefined,
): boolean {
  return sender === own && senderFrame === own.mainFrame && senderFrame.url.startsWith(APP_URL);
}
