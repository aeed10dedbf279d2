import { choose } from "./choice.tsx";

export function askAboutUnsaved(name: string): Promise<"save" | "discard" | undefined> {
  return choose({
    title: `Save the changes to ${name}?`,
    description: "They are lost if you go on without saving.",
    action: ["save", "Save"],
    aside: ["discard", "Don’t save"],
  });
}
