import { contextBridge, ipcRenderer, webUtils } from "electron";
import { DESKTOP_BRIDGE, type Transport } from "../../core/host.ts";
import { SHELL_BRIDGE, type ShellBridge } from "../../core/shell.ts";
import { HOST_CHANNEL, SHELL_CHANNEL } from "./channel.ts";

const transport: Transport = (method, args) => ipcRenderer.invoke(HOST_CHANNEL, method, args);

const shell: ShellBridge<File> = {
  report: (state) => ipcRenderer.send(SHELL_CHANNEL, "report", state),
  listen: (listener) => void ipcRenderer.on(SHELL_CHANNEL, (_, request) => listener(request)),
  // Only a file that came from the user has a path, so the page cannot name one of its own choice.
  drop: (file) => ipcRenderer.send(SHELL_CHANNEL, "drop", webUtils.getPathForFile(file)),
  reopen: (path) => ipcRenderer.send(SHELL_CHANNEL, "reopen", path),
  close: () => ipcRenderer.send(SHELL_CHANNEL, "close"),
};

contextBridge.exposeInMainWorld(DESKTOP_BRIDGE, transport);
contextBridge.exposeInMainWorld(SHELL_BRIDGE, shell);
