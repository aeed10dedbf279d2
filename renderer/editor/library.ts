import { cardsOf } from "../../core/language/cards.ts";
import type { CellDefinition, NetFamily } from "../../core/language/design.ts";
import { loadDesign } from "../../core/language/load.ts";
import type { Source } from "../../core/language/source.ts";
import { LIBRARY, sampleImporter } from "../samples.ts";

/** A net that the library offers. */
export interface LibraryNet {
  readonly net: NetFamily | CellDefinition;
  /** Its title in the gallery, or nothing. */
  readonly title: string;
}

/** Its cells and its families with ports. The other families are only their parts. */
function isOffered(net: NetFamily | CellDefinition): boolean {
  return net.kind === "cell" || net.ports !== undefined;
}

/** Those that the gallery shows come first. */
async function netsOf(source: Source): Promise<LibraryNet[]> {
  const { main } = await loadDesign(source, sampleImporter);
  const titles = new Map(cardsOf(source).map(({ net, title }) => [net.split("[")[0], title]));
  return main
    .nets()
    .flatMap((net) => ("scope" in net && net.scope === main && isOffered(net) ? [net] : []))
    .map((net) => ({ net, title: titles.get(net.name) ?? "" }))
    .sort((a, b) => Number(a.title === "") - Number(b.title === ""));
}

let nets: Promise<LibraryNet[]> | undefined;

export function libraryNets(): Promise<LibraryNet[]> {
  nets ??= Promise.all([...LIBRARY.values()].map(netsOf)).then((files) => files.flat());
  return nets;
}
