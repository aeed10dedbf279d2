import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname } from "node:path";
import { json } from "node:stream/consumers";
import { readAsset } from "../assets.ts";
import { Reach } from "../files/reach.ts";
import { answer, fileService, listFolder, type Methods } from "../files/service.ts";
import { realTarget } from "../files/write.ts";

export interface ServerOptions {
  /** The folder of the built window. */
  readonly assets: string;
  /** The window reaches this folder, that of `file`, and all below them. */
  readonly folder: string;
  readonly file?: string;
  /** Taken if it is free. A browser keeps the theme, the panes and the recent files for one port. */
  readonly preferredPort?: number;
}

export interface RunningServer {
  /** Holds the token, in its fragment. */
  readonly url: string;
  close(): Promise<void>;
}

const CALL_PREFIX = "/host/";

/** Serves the window on a free port of 127.0.0.1. Files are given only to a page that has the token. */
export async function startServer({ assets, folder, file, preferredPort = 0 }: ServerOptions): Promise<RunningServer> {
  const reach = new Reach();
  const home = file ? dirname(await realTarget(file)) : folder;
  await reach.open(folder);
  await reach.open(home);
  const methods: Methods = { ...fileService(reach, file), list: (path = home) => listFolder(reach, path) };
  const token = randomBytes(24).toString("base64url");

  const server = createServer();
  const listen = (port: number): Promise<unknown> => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(preferredPort).catch(() => listen(0));
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${address}`;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<ServerResponse> {
    const { headers } = request;
    if (headers.host !== address || (headers.origin ?? origin) !== origin) return response.writeHead(403).end();
    const { pathname } = new URL(request.url ?? "/", origin);
    if (request.method === "POST" && pathname.startsWith(CALL_PREFIX)) {
      if (!sameSecret(headers.authorization ?? "", `Bearer ${token}`)) return response.writeHead(401).end();
      const reply = await answer(methods, pathname.slice(CALL_PREFIX.length), await json(request));
      return response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify(reply));
    }
    const asset = request.method === "GET" ? await readAsset(assets, pathname) : undefined;
    return asset ? response.writeHead(200, asset.headers).end(asset.body) : response.writeHead(404).end();
  }

  server.on("request", (request, response) => respond(request, response).catch(() => response.writeHead(400).end()));
  return {
    url: `${origin}/#${token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

function sameSecret(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
