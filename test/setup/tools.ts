import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export function run(command: string): void {
  spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

/** Does nothing without apt or root. Test files run side by side, so `flock` makes them take turns. */
export function installDebianPackage(name: string): void {
  if (process.getuid?.() !== 0 || !onPath("apt-get")) return;
  run(`flock /var/lib/apt sh -c 'apt-get update; apt-get install -y --no-install-recommends ${name}'`);
}

/** Whether a command is there, once its Debian package has been tried. If not, says that its tests are skipped. */
export function ensureTool(command: string, debianPackage = command): boolean {
  if (!onPath(command)) installDebianPackage(debianPackage);
  if (onPath(command)) return true;
  process.stderr.write(`Skipped: the tests that need ${command}. Install ${debianPackage} to run them.\n`);
  return false;
}
