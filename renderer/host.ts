import { DESKTOP_BRIDGE, type Host, type Transport } from "../core/host.ts";

const overHttp: Transport = async (method, args) => {
  const headers = { Authorization: `Bearer ${location.hash.slice(1)}` };
  const response = await fetch(`/host/${method}`, { method: "POST", headers, body: JSON.stringify(args) }).catch(
    () => undefined,
  );
  if (!response) return { error: "Netloom's server has stopped, so files are out of reach" };
  return response.ok ? response.json() : { error: "this tab is not at the full address that Netloom printed" };
};

const overBridge = (globalThis as { [DESKTOP_BRIDGE]?: Transport })[DESKTOP_BRIDGE];

function remote<Result>(method: string): (...args: (string | undefined)[]) => Promise<Result> {
  return async (...args) => {
    const given = args.filter((arg) => arg !== undefined);
    const reply = await (overBridge ?? overHttp)(method, given);
    if ("error" in reply) throw new Error(reply.error);
    return reply.value as Result;
  };
}

/** The desktop shell where the window runs in one, and otherwise the server that the page came from. */
export const host: Host = {
  startupPath: remote("startupPath"),
  read: remote("read"),
  readIfPresent: remote("readIfPresent"),
  stamp: remote("stamp"),
  readImport: remote("readImport"),
  write: remote("write"),
  supplyImport: remote("supplyImport"),
  movedImport: remote("movedImport"),
  keepRecovery: remote("keepRecovery"),
  dropRecovery: remote("dropRecovery"),
  claimRecovery: remote("claimRecovery"),
  picker: overBridge
    ? { kind: "native", pickToOpen: remote("pickToOpen"), pickToSave: remote("pickToSave") }
    : { kind: "folders", list: remote("list") },
};
