import { vi } from "vitest";
import { Reach } from "../../../app/files/reach.ts";
import { answer, fileService } from "../../../app/files/service.ts";
import { DESKTOP_BRIDGE, type Transport } from "../../../core/host.ts";
import { scratchFolder } from "../../setup/folder.ts";

// Import this before the renderer, which looks for the bridge as it loads.

let transport: Transport;
Object.assign(globalThis, { [DESKTOP_BRIDGE]: ((method, args) => transport(method, args)) satisfies Transport });

export interface Desk {
  readonly folder: string;
  /** What the next file dialog answers. */
  picked: string;
}

/** Puts the real file service, on a new folder, behind the renderer's `host`. */
export async function connectHost(): Promise<Desk> {
  const desk = { folder: await scratchFolder(), picked: "" };
  vi.stubEnv("NETLOOM_DATA", await scratchFolder());
  const reach = new Reach();
  await reach.open(desk.folder);
  const pick = async (): Promise<string> => desk.picked;
  const methods = { ...fileService(reach, undefined), pickToOpen: pick, pickToSave: pick };
  transport = (method, args) => answer(methods, method, args);
  return desk;
}
