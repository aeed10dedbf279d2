import { readFile } from "node:fs/promises";
import { extname, join, posix } from "node:path";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  // The text editor writes style sheets of its own.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export interface Asset {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array<ArrayBuffer>;
}

/** One file of the built window, as both hosts serve it. `urlPath` is a URL's `pathname`. */
export async function readAsset(folder: string, urlPath: string): Promise<Asset | undefined> {
  const name = urlPath === "/" ? "index.html" : posix.normalize(`/${urlPath.replaceAll("\\", "/")}`);
  const type = TYPES[extname(name)];
  const body = type && (await readFile(join(folder, name)).catch(() => undefined));
  if (!body) return undefined;
  const headers = {
    "Content-Type": type,
    "Content-Security-Policy": CONTENT_POLICY,
    // These two let the window share memory with its workers, by which it stops them.
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
  };
  return { headers, body };
}
