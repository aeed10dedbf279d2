import type { Recovery } from "../../core/host.ts";
import { choose } from "./choice.tsx";

export function askAboutChange(name: string): Promise<"keep" | "load" | undefined> {
  return choose({
    title: `${name} has changed on disk`,
    description: "You have unsaved changes here too. If you load the file, Undo brings your version back.",
    action: ["keep", "Keep my version"],
    aside: ["load", "Load the file"],
  });
}

export function askAboutOverwriting(name: string): Promise<"elsewhere" | "overwrite" | undefined> {
  return choose({
    title: `Save over the changes to ${name}?`,
    description: "The file was changed outside this window. Overwriting it loses those changes.",
    action: ["elsewhere", "Save as…"],
    aside: ["overwrite", "Overwrite"],
  });
}

export function askAboutRecovery({ name, path, keptAt }: Recovery): Promise<"recover" | "discard" | undefined> {
  const time = new Date(keptAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return choose({
    title: `Recover the unsaved changes to ${name}?`,
    description: `Netloom closed before ${path || "this design"} was saved. The last edit is from ${time}. Cancel keeps the changes for the next start.`,
    action: ["recover", "Recover"],
    aside: ["discard", "Discard"],
  });
}
