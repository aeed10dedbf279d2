import { execFile, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { READY_LINE } from "./channel.ts";

/** Runs the desktop shell until its window closes. Rejects, saying why, if the window never opened. */
export async function runDesktop(mainScript: string, file: string | undefined): Promise<void> {
  const binary = await electronBinary();
  // Editors built on Electron set this in their terminals, and it would turn the shell into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const shell = spawn(binary, file ? [mainScript, file] : [mainScript], { env, stdio: ["ignore", "pipe", "inherit"] });
  let opened = false;
  createInterface(shell.stdout).on("line", (line) => {
    opened ||= line === READY_LINE;
  });
  await new Promise((resolve) => shell.on("close", resolve).on("error", resolve));
  if (!opened) throw new Error("Electron did not start");
}

/** The package fetches its binary on first use and is loud when it cannot, so another process does the asking. */
async function electronBinary(): Promise<string> {
  const entry = electronPackage();
  console.error("Opening the desktop window. The first start downloads Electron.");
  try {
    const { stdout } = await promisify(execFile)(process.execPath, ["-p", "require(process.argv[1])", entry]);
    return stdout.trim().split("\n").at(-1) ?? "";
  } catch {
    throw new Error("Electron's binary could not be downloaded");
  }
}

function electronPackage(): string {
  try {
    return createRequire(import.meta.url).resolve("electron");
  } catch {
    throw new Error("Electron is not installed");
  }
}
