import { randomUUID } from "node:crypto";
import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { startServer } from "../../app/web/server.ts";
import { DESKTOP_BRIDGE, type Host } from "../../core/host.ts";
import { scratchFolder } from "../setup/folder.ts";
import { startDesktop } from "./desktop/fake-electron.ts";

/** Each starts a host on `file`, and gives this process the globals that its page would have. */
const HOSTS = {
  async desktop(file: string): Promise<void> {
    const { transport, dialog } = await startDesktop({ args: [file] });
    dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: [file] });
    dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: "" });
    vi.stubGlobal(DESKTOP_BRIDGE, transport);
  },
  async server(file: string): Promise<void> {
    vi.stubEnv("NETLOOM_DATA", await scratchFolder());
    const { url, close } = await startServer({ assets: dirname(file), folder: dirname(file), file });
    onTestFinished(close);
    const { fetch } = globalThis;
    vi.stubGlobal("location", new URL(url));
    vi.stubGlobal("fetch", (path: string, init: RequestInit) => fetch(new URL(path, url), init));
  },
};

afterEach(() => void vi.unstubAllGlobals().unstubAllEnvs());

describe.each(Object.entries(HOSTS))("Host, on the %s", (_, start) => {
  async function open(): Promise<{ host: Host; folder: string; file: string }> {
    const folder = join(await scratchFolder(), "my désigns");
    const file = join(folder, "a.ltn");
    await mkdir(folder);
    await writeFile(file, "first");
    await start(file);
    vi.resetModules();
    return { host: (await import("../../renderer/host.ts")).host, folder, file };
  }

  test("opens, saves and notices changes", async () => {
    const { host, folder, file } = await open();
    expect(await host.startupPath()).toBe(file);
    expect(await host.read(file)).toEqual({ name: "a.ltn", id: file, text: "first" });
    const stamp = await host.stamp(file);
    expect(await host.write(file, "and ⊖ or\r\n")).toEqual({ name: "a.ltn", id: file, text: "and ⊖ or\r\n" });
    expect(await readFile(file, "utf8")).toBe("and ⊖ or\r\n");
    expect(await host.stamp(file)).not.toBe(stamp);
    expect(await host.readIfPresent(join(folder, "none.ltn"))).toBeNull();
    await expect(host.read(join(folder, "none.ltn"))).rejects.toThrow(/none\.ltn.*no such file/);
  });

  test("supplies and reads imports", async () => {
    const { host, folder, file } = await open();
    expect(await host.supplyImport("a.ltn", file, "other")).toBe("a-2.ltn");
    expect(await host.readImport("a-2.ltn", file)).toMatchObject({ id: join(folder, "a-2.ltn"), text: "other" });
  });

  test("lets the user pick a file", async () => {
    const { host, file } = await open();
    const { picker } = host;
    if (picker.kind === "folders") expect((await picker.list()).entries).toMatchObject([{ path: file }]);
    else expect([await picker.pickToOpen(), await picker.pickToSave("b.ltn")]).toEqual([file, null]);
  });

  test("hands unsaved work to the next window, once", async () => {
    const { host, file } = await open();
    const [gone, next] = [randomUUID(), randomUUID()];
    await host.keepRecovery(gone, "a.ltn", file, "first", "edited");
    expect(await host.claimRecovery(next)).toMatchObject({ path: file, text: "edited" });
    expect(await host.claimRecovery(next)).toBeNull();
  });

  test("reaches nothing outside the opened folder, and refuses arguments that are not text", async () => {
    const { host, folder, file } = await open();
    const outside = join(folder, "../b.ltn");
    await writeFile(outside, "private");
    await symlink(dirname(folder), join(folder, "up"));
    for (const path of [`${folder}/../b.ltn`, `${folder}/up/b.ltn`]) {
      for (const call of [host.read, host.stamp, host.readIfPresent])
        await expect(call(path)).rejects.toThrow("outside");
      await expect(host.write(path, "changed")).rejects.toThrow("outside");
    }
    await expect(host.supplyImport("../c.ltn", file, "new")).rejects.toThrow("outside");
    await expect(host.write(file, 1 as never)).rejects.toThrow("wrong arguments");
    expect([await readFile(outside, "utf8"), await readFile(file, "utf8")]).toEqual(["private", "first"]);
  });
});
