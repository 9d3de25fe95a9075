import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, CHANNELS, type MenuCommand } from './bridge';

const bridge: Bridge = {
  call: (name, args) => ipcRenderer.invoke(CHANNELS.call, name, args),
  // The event itself stays here: it would hand the page the whole of ipcRenderer.
  onCommand: (listener) =>
    void ipcRenderer.on(CHANNELS.command, (_event, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('rulebench', bridge);
