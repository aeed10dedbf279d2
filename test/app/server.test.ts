import { existsSync } from "node:fs";
import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { type OutgoingHttpHeaders, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../app/web/server.ts";
import { scratchFolder } from "../setup/folder.ts";

interface Served {
  /** The folder that the server was opened on. */
  readonly opened: string;
  /** A design just outside it. */
  readonly outside: string;
  send(path: string, body?: string, headers?: OutgoingHttpHeaders): Promise<{ status?: number; body: string }>;
  call(method: string, ...args: unknown[]): Promise<unknown>;
}

async function serve(): Promise<Served> {
  const root = await scratchFolder();
  const [assets, opened, outside] = ["assets", "opened", "opened-not.ltn"].map((name) => join(root, name));
  await Promise.all([mkdir(assets), mkdir(opened)]);
  await writeFile(join(assets, "index.html"), "window");
  await writeFile(join(root, "other.js"), "private");
  await writeFile(outside, "private");
  const server = await startServer({ assets, folder: opened });
  onTestFinished(server.close);
  const { hostname, port, hash } = new URL(server.url);
  const send: Served["send"] = (path, body, headers) =>
    new Promise((resolve, reject) => {
      const all = { authorization: `Bearer ${hash.slice(1)}`, ...headers };
      request({ hostname, port, path, method: body ? "POST" : "GET", headers: all }, async (response) =>
        resolve({ status: response.statusCode, body: await text(response) }),
      )
        .on("error", reject)
        .end(body);
    });
  const call: Served["call"] = async (method, ...args) =>
    JSON.parse((await send(`/host/${method}`, JSON.stringify(args))).body);
  return { opened, outside, send, call };
}

test("writes, reads and lists designs in the opened folder", async () => {
  const { opened, call } = await serve();
  const path = join(opened, "a.ltn");
  await writeFile(join(opened, "notes.txt"), "");
  await call("write", path, "net A = and ⊖ or");
  expect(await call("read", path)).toEqual({ value: { name: "a.ltn", id: path, text: "net A = and ⊖ or" } });
  expect(await call("list")).toEqual({ value: { path: opened, entries: [{ name: "a.ltn", path, isFolder: false }] } });
});

test("answers only its own page", async () => {
  const { send } = await serve();
  expect((await send("/host/list", "[]")).status).toBe(200);
  expect((await send("/host/list", "[]", { authorization: "Bearer guess" })).status).toBe(401);
  expect((await send("/host/list", "[]", { origin: "http://elsewhere.invalid" })).status).toBe(403);
  expect((await send("/host/list", "[]", { host: "elsewhere.invalid" })).status).toBe(403);
  expect((await send("/host/list", "[]", { authorization: "" })).status).toBe(401);
  for (const origin of ["null", "http://127.0.0.1"])
    expect((await send("/host/list", "[]", { origin })).status).toBe(403);
  expect((await send("/", undefined, { host: "elsewhere.invalid" })).status).toBe(403);
  expect((await send("/host/list")).status).toBe(404);
});

test("each server has a token of its own, and takes another port where its usual one is busy", async () => {
  const folder = await scratchFolder();
  const start = async (preferredPort?: number): Promise<URL> => {
    const { url, close } = await startServer({ assets: folder, folder, preferredPort });
    onTestFinished(close);
    return new URL(url);
  };
  const first = await start();
  const second = await start(Number(first.port));
  expect(second.port).not.toBe(first.port);
  expect(first.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#[\w-]{32}$/);
  const headers = { authorization: `Bearer ${first.hash.slice(1)}` };
  const status = async (server: URL): Promise<number> =>
    (await fetch(new URL("/host/list", server), { method: "POST", headers, body: "[]" })).status;
  expect([await status(first), await status(second)]).toEqual([200, 401]);
});

test("reaches nothing outside the opened folder, through .. or a link", async () => {
  const { opened, outside, call, send } = await serve();
  await symlink(outside, join(opened, "link.ltn"));
  await symlink(`${outside}.new`, join(opened, "dangling.ltn"));
  const refused = { error: expect.stringContaining("outside") };
  for (const path of [outside, `${opened}/../opened-not.ltn`, `${opened}/link.ltn`, `${opened}/dangling.ltn`]) {
    expect(await call("read", path)).toEqual(refused);
    expect(await call("write", path, "changed")).toEqual(refused);
  }
  expect(await call("readImport", "../opened-not.ltn", join(opened, "a.ltn"))).toEqual(refused);
  await symlink(join(opened, ".."), join(opened, "up"));
  for (const way of ["..", "up"]) expect(await call("list", `${opened}/${way}`)).toEqual(refused);
  expect(await readFile(outside, "utf8")).toBe("private");
  expect(existsSync(`${outside}.new`)).toBe(false);
  expect((await send("/")).body).toBe("window");
  for (const path of ["/../other.js", "/%2e%2e/other.js", "/..%2fother.js", "/..\\other.js"]) {
    expect((await send(path)).status).toBe(404);
  }
});

test("refuses malformed calls", async () => {
  const { call, send } = await serve();
  expect(await call("constructor")).toEqual({ error: "there is no such call" });
  expect(await call("read", 1)).toEqual({ error: "wrong arguments for read" });
  expect(await call("write", "a.ltn")).toEqual({ error: "wrong arguments for write" });
  expect((await send("/host/read", "{")).status).toBe(400);
});

test("supplies an import without touching another file of its name", async () => {
  const { opened, call } = await serve();
  const from = join(opened, "main.ltn");
  expect(await call("supplyImport", "lib.ltn", from, "one")).toEqual({ value: "lib.ltn" });
  expect(await call("supplyImport", "lib.ltn", from, "one")).toEqual({ value: "lib.ltn" });
  expect(await call("supplyImport", "lib.ltn", from, "two")).toEqual({ value: "lib-2.ltn" });
  expect(await call("supplyImport", "main.ltn", from, "three")).toEqual({ value: "main-2.ltn" });
  expect(await readFile(join(opened, "lib.ltn"), "utf8")).toBe("one");
});
