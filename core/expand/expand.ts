import { type Box, type Hierarchy, type Term, termParts } from "../calculus/term.ts";
import { bottomUp } from "../graph.ts";
import type { Design } from "../language/design.ts";
import { parseAll, parseNet } from "../language/parse-expression.ts";
import { sourceOf } from "../language/source.ts";
import type { NetExpr } from "../language/syntax.ts";
import { Expander } from "./expander.ts";
import type { Value } from "./value.ts";

/** What errors call the text of a net that was asked for, in the place of a file's name. */
export const NET_SOURCE = "NET";

/** Expands a net expression such as `Mult[32]` into shared boxes. */
export function expandNet(design: Design, net: string): Hierarchy {
  return expandExpression(new Expander(design), parseAll(sourceOf(NET_SOURCE, net), parseNet));
}

export function expandExpression(expander: Expander, net: NetExpr, variables?: ReadonlyMap<string, Value>): Hierarchy {
  const body = expander.settle(() => expander.term(net, expander.context(variables)));
  const isNamed = net.kind === "reference" && body.kind === "box";
  const top = isNamed ? body.box : { name: "", family: "", body, sides: body.sides, soft: false, origin: net.span };
  return { top, boxes: bottomUp(top, (box) => boxesIn(box.body)) };
}

function boxesIn(term: Term, found: Box[] = []): Box[] {
  if (term.kind === "box") found.push(term.box);
  for (const part of termParts(term)) boxesIn(part, found);
  return found;
}
