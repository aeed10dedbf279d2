import { NETLIST_ENDINGS, netlistEnding, stemOf } from "../../core/formats/netlist-endings.ts";
import { DESIGN_ENDING } from "../../core/host.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { sourceOf } from "../../core/language/source.ts";
import { isOpenable } from "../../core/shell.ts";
import { textOfFile } from "../../core/text/decode.ts";
import { openSample } from "../state/files.ts";
import { reporting } from "../state/view.ts";
import { desktop } from "./bridge.ts";

async function openDropped(files: readonly File[]): Promise<void> {
  const file =
    files.find(({ name }) => isOpenable(name)) ??
    fail(`only designs and netlists open here: ${[DESIGN_ENDING, ...NETLIST_ENDINGS].join(", ")}`);
  if (desktop) return desktop.drop(file);
  // A browser does not tell where the file lies, so it opens as a copy.
  const { name } = file;
  const text = textOfFile(name, new Uint8Array(await file.arrayBuffer()));
  const net = netlistEnding(name) ? stemOf(name) : "";
  await openSample({ source: sourceOf(name, text), net, pictured: net, title: name, sentence: "" });
}

/** Takes files ahead of the text pane, which would paste them, and of the browser, which would leave for them. */
export function acceptDrops(): void {
  const take = (event: DragEvent): void => {
    const { dataTransfer, target } = event;
    if (!dataTransfer?.types.includes("Files") || (target as Element).matches("input[type=file]")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") void reporting(() => openDropped([...dataTransfer.files]));
  };
  for (const type of ["dragover", "drop"] as const) addEventListener(type, take, { capture: true });
}
