import type { Design, NetFamily } from "../../core/language/design.ts";
import type { Source } from "../../core/language/source.ts";
import type { LibraryNet } from "../editor/library.ts";
import { ownFamilies } from "../family/preview.ts";
import { LIBRARY } from "../samples.ts";
import type { DesignSources } from "../state/design.ts";
import type { NetRequest } from "../worker/jobs.ts";

/** Before a net, it asks for the library's even where the design has one of that name. */
const FROM_LIBRARY = "netloom:";
const CLASSICS = ["RippleAdder[n]", "KoggeStone[n]"];
const OTHER_ARGUMENT = "4";
export const MOST_SERIES = 6;

/** Where the nets to compare come from. */
export interface Catalogue {
  readonly design: Design;
  readonly sources: DesignSources;
  readonly library: readonly LibraryNet[];
}

export interface Suggestion {
  readonly net: string;
  readonly origin: string;
}

function librarySources(main: Source): DesignSources {
  const files = [...LIBRARY];
  return { main, imports: files.flatMap(([, { id }]) => files.map(([path, source]) => ({ from: id, path, source }))) };
}

function isKnown({ main }: Design, name: string | undefined): boolean {
  return main.nets().some((net) => net.name === name);
}

/** A net is the design's, unless it begins with a name that only the library has. */
export function requestFor(text: string, { design, sources, library }: Catalogue): NetRequest {
  const isForced = text.startsWith(FROM_LIBRARY);
  const net = isForced ? text.slice(FROM_LIBRARY.length) : text;
  const name = net.match(/[\p{L}\d_]+/u)?.[0];
  const offered = library.find((each) => each.net.name === name);
  const isOwn = !offered || (!isForced && isKnown(design, name));
  return { net, sources: isOwn ? sources : librarySources(offered.net.scope.document.source) };
}

function memberText({ name, parameterCount }: NetFamily, first: string): string {
  return parameterCount === 0
    ? name
    : `${name}[${[first, ...Array(parameterCount - 1).fill(OTHER_ARGUMENT)].join(", ")}]`;
}

/** The design's families and then the library's, each with `first` as its first argument. */
export function suggestions({ design, library }: Catalogue, first: string): Suggestion[] {
  const own = ownFamilies(design).sort((a, b) => Number(!a.ports) - Number(!b.ports));
  return [
    ...own.map((family) => ({ net: memberText(family, first), origin: "this design" })),
    ...library.flatMap(({ net }) => {
      if (net.kind !== "family") return [];
      const prefix = own.some(({ name }) => name === net.name) ? FROM_LIBRARY : "";
      return [{ net: prefix + memberText(net, first), origin: net.scope.document.source.name }];
    }),
  ];
}

/** What is plotted at first: the design's families that have ports and one parameter, or else two adders. */
export function firstSeries({ design }: Catalogue): string[] {
  const own = ownFamilies(design).filter(({ ports, parameterCount }) => ports && parameterCount === 1);
  return own.length > 0 ? own.slice(0, MOST_SERIES).map((family) => memberText(family, "n")) : CLASSICS;
}
