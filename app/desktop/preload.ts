import { contextBridge, ipcRenderer } from "electron";
import { DESKTOP_BRIDGE, type Transport } from "../../core/host.ts";
import { HOST_CHANNEL } from "./channel.ts";

const transport: Transport = (method, args) => ipcRenderer.invoke(HOST_CHANNEL, method, args);

contextBridge.exposeInMainWorld(DESKTOP_BRIDGE, transport);
