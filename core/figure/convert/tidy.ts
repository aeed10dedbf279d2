import { AXIS_SIDES, type Axis, type Side } from "../../calculus/side.ts";
import { printExpr } from "../../language/print.ts";
import type { NetExpr } from "../../language/syntax.ts";
import { mayVanish } from "../draw/vanishing.ts";
import { type FigureContext, writtenWidth } from "../pins.ts";
import { sameCount, spelledOut } from "../side-formulas.ts";
import { countOf, type SymbolicWidth, sideWidth } from "../widths.ts";
import { blamedOn } from "./block.ts";
import { ACROSS, composed, straight } from "./pieces.ts";

/** Without the straight wires that only check a width which is provably right. `own` are the items, left as written. */
export function tidied(net: NetExpr, own: ReadonlySet<NetExpr>, context: FigureContext): NetExpr {
  if (net.kind !== "compose" || own.has(net)) return net;
  const { axis, span } = net;
  const { entry, exit } = AXIS_SIDES[axis];
  const widthOf = (part: NetExpr | undefined, along: Axis): SymbolicWidth | undefined =>
    part?.kind === "reference" && part.name === (along === "above" ? "|" : "-") && !own.has(part)
      ? writtenWidth(part.args[0] ?? countOf(1, span).expr, context)
      : undefined;
  const repeats = (wires: NetExpr | undefined, neighbour: NetExpr | undefined, side: Side): boolean => {
    const width = widthOf(wires, axis);
    return !!width && !!neighbour && tells(neighbour, side, width, context);
  };
  const parts: NetExpr[] = [];
  for (const part of net.parts.map((each) => tidied(each, own, context))) {
    const last = parts.at(-1);
    const beside = [last, part].flatMap((each) => widthOf(each, ACROSS[axis]) ?? []);
    if (repeats(part, last, exit)) continue;
    const [wires, knee] = own.has(part) ? [] : passingKnee(part, ACROSS[axis]);
    const tucked = last && knee && repeats(wires, last, exit) && withKnee(last, knee, axis, own, context);
    if (tucked) {
      parts.splice(-1, 1, tucked);
    } else if (last && repeats(last, part, entry)) {
      parts.pop();
      parts.push(parts.length > 0 ? blamedOn(part, last.span, axis) : part);
    } else if (last && beside.length === 2) parts.splice(-1, 1, straight(ACROSS[axis], beside, last.span));
    else parts.push(part);
  }
  if (parts.length > 1 || net.parts.length === 1) return { ...net, parts };
  return blamedOn(parts[0], span, axis);
}

/** The two parts of `|, ┌` or of `- ; ┌`. */
function passingKnee(net: NetExpr, axis: Axis): readonly NetExpr[] {
  if (net.kind !== "compose" || net.axis !== axis || net.parts.length !== 2) return [];
  const [, knee] = net.parts;
  return knee.kind === "reference" && knee.name === "┌" ? net.parts : [];
}

/** A knee that follows `net` along `axis` needs no band of its own where it fits beside the lowest row of `net`. */
function withKnee(
  net: NetExpr,
  knee: NetExpr,
  axis: Axis,
  own: ReadonlySet<NetExpr>,
  context: FigureContext,
): NetExpr | undefined {
  const rows = axis === "beside" && net.kind === "compose" && net.axis === "above" && !own.has(net) ? net.parts : [net];
  const lowest = rows[rows.length - 1];
  if (!tells(lowest, "east", countOf(0, net.span), context)) return undefined;
  return composed("above", rows.with(-1, composed("beside", [lowest, knee], lowest.span)), net.span);
}

/** Whether the side of `net` is sure to be as wide as `width`, and to have its types. */
function tells(net: NetExpr, side: Side, width: SymbolicWidth, context: FigureContext): boolean {
  const asked = sideWidth(net, side);
  if (mayVanish(net, context.head)) return false;
  if (printExpr(asked.expr) === printExpr(width.expr)) return true;
  const [ours, theirs] = [width, asked].map((each) => spelledOut(each, context));
  if (ours.opaque || theirs.opaque) return false;
  return ours.typed ? printExpr(ours.expr) === printExpr(theirs.expr) : sameCount(ours, theirs, context);
}
