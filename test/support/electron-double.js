/** Stands in for the `electron` module. It records what it is told, and refuses what Electron refuses too early or too late. */
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';

/** What the test sets before the app loads, and reads afterwards. */
export const system = {
  firstInstance: true,
  displays: [{ x: 0, y: 0, width: 1920, height: 1080 }],
  /** What the user picks in the next dialog. Undefined cancels it. */
  picked: undefined,
  dialogs: [],
  errors: [],
  switches: {},
  paths: {},
  schemes: [],
  protocols: new Map(),
  channels: new Map(),
  windows: [],
  popups: [],
  utilityProcesses: [],
};

let ready = false;
let becomeReady;
const whenReady = new Promise((resolve) => (becomeReady = resolve));

function requireReady(wanted, what) {
  if (ready !== wanted) throw new Error(`${what} can only be used ${wanted ? 'after' : 'before'} ready`);
}

/** Emits an event that can be cancelled, and says whether it was. */
export function prevented(emitter, name, ...args) {
  let result = false;
  emitter.emit(name, { preventDefault: () => (result = true) }, ...args);
  return result;
}

export async function start() {
  ready = true;
  becomeReady();
  await new Promise(setImmediate);
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  commandLine: {
    appendSwitch(name, value = true) {
      requireReady(false, 'appendSwitch');
      system.switches[name] = value;
    },
  },
  setPath(name, path) {
    requireReady(false, 'setPath');
    if (!statSync(path).isDirectory()) throw new Error(`${path} is not a folder`);
    system.paths[name] = path;
  },
  enableSandbox() {
    requireReady(false, 'enableSandbox');
    system.sandboxed = true;
  },
  requestSingleInstanceLock() {
    system.lockedIn = system.paths.userData;
    return system.firstInstance;
  },
  whenReady: () => whenReady,
  quit() {
    if (!prevented(app, 'will-quit')) app.exit(0);
  },
  exit(code) {
    system.exitCode = code;
    app.emit('quit');
  },
});

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    requireReady(false, 'registerSchemesAsPrivileged');
    system.schemes = schemes;
  },
  handle(scheme, handler) {
    requireReady(true, 'protocol.handle');
    system.protocols.set(scheme, handler);
  },
};

/** An object whose every named method keeps its argument under the same name in `given`. */
function recorder(...methods) {
  const given = {};
  return { given, ...Object.fromEntries(methods.map((name) => [name, (value) => (given[name] = value)])) };
}

let defaultSession;

export const session = {
  get defaultSession() {
    requireReady(true, 'session');
    if (defaultSession) return defaultSession;
    defaultSession = Object.assign(new EventEmitter(), {
      ...recorder(
        'setPermissionRequestHandler',
        'setPermissionCheckHandler',
        'setSpellCheckerEnabled',
        'setSpellCheckerLanguages',
        'setSpellCheckerDictionaryDownloadURL',
      ),
      webRequest: recorder('onBeforeRequest'),
    });
    app.emit('session-created', defaultSession);
    return defaultSession;
  },
};

/** Starts a download as a link in the page does, and gives the title of its save dialog. */
export function download(url, name) {
  const item = { getFilename: () => name, ...recorder('setSaveDialogOptions') };
  if (prevented(session.defaultSession, 'will-download', item)) return undefined;
  return item.given.setSaveDialogOptions?.title || url;
}

/** Gives a forked Node process the port that Electron gives a utility process, and takes Node's own channel away. */
const AS_UTILITY_PROCESS = `data:text/javascript,${encodeURIComponent(`
  import { EventEmitter } from 'node:events';
  if (process.send) {
    const send = process.send.bind(process);
    delete process.send;
    const port = (process.parentPort = Object.assign(new EventEmitter(), { postMessage: (message) => send(message) }));
    const early = [];
    process.on('message', (data) => port.emit('message', { data }) || early.push(data));
    port.once('newListener', () => queueMicrotask(() => early.forEach((data) => port.emit('message', { data }))));
    process.on('disconnect', () => process.exit());
  }
`)}`;

export const utilityProcess = {
  fork(script, args) {
    requireReady(true, 'utilityProcess.fork');
    const child = fork(script, args, {
      execArgv: ['--import', AS_UTILITY_PROCESS],
      serialization: 'advanced',
    });
    const utility = Object.assign(new EventEmitter(), {
      postMessage: (message) => child.send(message, () => undefined),
      kill: () => utility.pid !== undefined && child.kill(),
      /** For tests: ends as V8 does when it is out of memory. */
      runOutOfMemory() {
        utility.emit('error', 'FatalError', 'heap', '');
        child.kill('SIGKILL');
      },
    });
    child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'));
    child.on('message', (message) => utility.emit('message', message));
    child.on('exit', (code) => Object.assign(utility, { pid: undefined }).emit('exit', code ?? 1));
    system.utilityProcesses.push(utility);
    return utility;
  },
};

export const ipcMain = { handle: (channel, handler) => system.channels.set(channel, handler) };

export const nativeTheme = { shouldUseDarkColors: false };

export const screen = {
  getAllDisplays() {
    requireReady(true, 'screen');
    return system.displays.map((workArea) => ({ workArea }));
  },
};

export const dialog = {
  async showOpenDialog(_window, options) {
    system.dialogs.push(options);
    return { canceled: !system.picked, filePaths: system.picked ? [system.picked] : [] };
  },
  async showSaveDialog(_window, options) {
    system.dialogs.push(options);
    return { canceled: !system.picked, filePath: system.picked ?? '' };
  },
  showErrorBox: (title, content) => system.errors.push(`${title}: ${content}`),
};

export const Menu = {
  buildFromTemplate: (items) => ({ items, popup: () => system.popups.push(items) }),
  setApplicationMenu: (menu) => (system.menu = menu),
};

export class BrowserWindow extends EventEmitter {
  maximized = false;
  minimized = false;
  /** The window's side of IPC. */
  renderer = new EventEmitter();

  constructor(options) {
    super();
    requireReady(true, 'BrowserWindow');
    const { x = 0, y = 0, width, height, show = true } = options;
    Object.assign(this, { options, bounds: { x, y, width, height }, visible: show });
    this.webContents = Object.assign(
      new EventEmitter(),
      recorder('setWindowOpenHandler', 'setWebRTCIPHandlingPolicy'),
      {
        mainFrame: { url: '' },
        send: (channel, ...args) => this.renderer.emit(channel, { sender: this.renderer }, ...args),
      },
    );
    system.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  /** As on Wayland, `ready-to-show` never follows. */
  async loadURL(url) {
    this.guardedWhenLoaded = Boolean(defaultSession?.webRequest.given.onBeforeRequest);
    this.webContents.mainFrame.url = url;
  }

  show = () => (this.visible = true);
  focus = () => (this.focused = true);
  maximize = () => (this.maximized = true);
  restore = () => (this.minimized = false);
  isMaximized = () => this.maximized;
  isMinimized = () => this.minimized;
  getNormalBounds = () => this.bounds;

  close() {
    if (prevented(this, 'close')) return;
    this.emit('closed');
    app.emit('window-all-closed');
  }
}
