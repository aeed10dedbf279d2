import type { Gate } from "../../core/calculus/cell.ts";
import { argumentCount, type Piece } from "../../core/calculus/wiring.ts";
import type { FigureContext } from "../../core/figure/pins.ts";
import type { NetDefinition, NetFamily } from "../../core/language/design.ts";
import { attempt } from "../../core/language/diagnostic.ts";
import { isLibraryPath } from "../../core/language/library.ts";
import { glyphsOf } from "../../core/language/meaning.ts";
import { printHead } from "../../core/language/print.ts";
import { parameterNames } from "../../core/language/resolve.ts";
import { isName } from "../../core/language/tokens.ts";
import { typedNet } from "../controls/parsing.ts";
import { familyHead } from "../state/family.ts";
import type { Part } from "./gestures/placing.ts";
import type { OfferedPart } from "./importing.ts";
import type { LibraryNet } from "./library.ts";

export interface PalettePart extends OfferedPart {
  readonly kind: "gate" | "cell" | "family" | "wiring" | "split";
  readonly gate?: Gate;
  /** The box-drawing character of a piece of wiring. */
  readonly glyph?: string;
  /** For a net of the library: the path that imports it, and its title in the gallery. */
  readonly library?: { readonly path: string; readonly title: string };
}

const SPLIT: PalettePart = { kind: "split", label: "split", body: { kind: "split", parts: [null, null] } };

function partFor(expression: string): Part {
  return { label: expression, body: { kind: "net", net: typedNet(expression) } };
}

/** A family takes the parameters of the equation that is being drawn, and that equation's own family half of them. */
function familyPart(family: NetFamily, { head }: FigureContext): PalettePart {
  const { name, parameterCount, scope } = family;
  const names = parameterNames(head);
  const args = Array.from({ length: parameterCount }, (_, index) => {
    if (index >= names.length) return isLibraryPath(scope.document.source.name) ? "4" : "1";
    return index === 0 && name === head.name.text ? `${names[0]}/2` : names[index];
  });
  const part = partFor(args.length > 0 ? `${name}[${args.join(", ")}]` : name);
  return { ...part, kind: "family", label: printHead(familyHead(family)), isGuess: args.length > 0 };
}

/** Its width is typed once it is placed. */
function wiringPart(name: string, piece: Piece): PalettePart {
  return {
    ...partFor(`${name}[${argumentCount(piece) === 2 ? "1, 1" : "1"}]`),
    kind: "wiring",
    glyph: glyphsOf(piece).at(-1),
    label: name,
    isGuess: true,
  };
}

const fileOf = (net: NetDefinition): string => ("scope" in net ? net.scope.document.source.name : "");

/** The library's nets, imported or not, except those whose names mean something else in this design. */
function libraryParts(library: readonly LibraryNet[], context: FigureContext): PalettePart[] {
  const visible = new Map(context.scope.nets().map((net) => [net.name, fileOf(net)]));
  return library.flatMap(({ net, title }): PalettePart[] => {
    const path = fileOf(net);
    if ((visible.get(net.name) ?? path) !== path) return [];
    const part: PalettePart = net.kind === "family" ? familyPart(net, context) : { ...partFor(net.name), kind: "cell" };
    return [{ ...part, library: { path, title }, needs: visible.has(net.name) ? undefined : net.scope }];
  });
}

/** All that can be placed in the figure, nearest names first. */
export function paletteOf(context: FigureContext, library: readonly LibraryNet[]): PalettePart[] {
  const parts = context.scope.nets().flatMap((net): PalettePart[] => {
    if (isLibraryPath(fileOf(net))) return [];
    // A net without parameters that held itself would never end.
    const isEndless = net.name === context.head.name.text && context.head.parameters.length === 0;
    if (isEndless) return [];
    if (net.kind === "wiring") return isName(net.name) ? [wiringPart(net.name, net.piece)] : [];
    if (net.kind === "family") return [familyPart(net, context)];
    return [{ ...partFor(net.name), kind: net.kind, gate: net.kind === "gate" ? net.cell.gate : undefined }];
  });
  return [...parts, SPLIT, ...libraryParts(library, context)];
}

/** All of a context that its palette depends on. */
export function namesIn({ head, scope }: FigureContext): string {
  const nets = scope
    .nets()
    .map((net) => [net.kind, fileOf(net), net.kind === "family" ? printHead(familyHead(net)) : net.name]);
  return JSON.stringify([printHead(head), nets]);
}

export function matching(parts: readonly PalettePart[], typed: string): PalettePart[] {
  const stem = typed.trim().split("[")[0].toLowerCase();
  return parts.filter(({ label, library }) =>
    [label, library?.title, library?.path.split(":")[1]].some((text) => text?.toLowerCase().includes(stem)),
  );
}

/** What Enter takes: the part that the typed name is or begins, or else the text as an expression. */
export function chosenBy(parts: readonly PalettePart[], typed: string, { scope, head }: FigureContext): OfferedPart {
  const text = typed.trim();
  const named = parts.find(({ label }) => label.split("[")[0] === text);
  const isKnown = attempt([], () => scope.net(text, head.span)) !== undefined;
  const begun = isKnown ? undefined : parts.find(({ label }) => label.toLowerCase().startsWith(text.toLowerCase()));
  // A member of a library family, such as `Sklansky[n + 1]`, needs the import as much as the family.
  const family = parts.find(({ label }) => label.split("[")[0] === text.split("[")[0]);
  return named ?? (text.includes("[") || !text ? undefined : begun) ?? { ...partFor(text), needs: family?.needs };
}
