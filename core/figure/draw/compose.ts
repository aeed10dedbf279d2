import { AXIS_SIDES, type Axis, bySide, OPPOSITE, type Side } from "../../calculus/side.ts";
import { argumentCount } from "../../calculus/wiring.ts";
import type { NetExpr, NetExprOf } from "../../language/syntax.ts";
import { composed } from "../convert/pieces.ts";
import { definitionOf, isRepetition, NONE, reachOf } from "../reach.ts";
import { countOf, type SymbolicWidth, sideWidth } from "../widths.ts";
import { drawItem, drawPiece, opened, type Region, type Rim, turnedAxis, withoutTurns } from "./operands.ts";
import { agree, pairUp, sew, totalOf } from "./seam.ts";
import { Sketch } from "./sketch.ts";
import { mayVanish } from "./vanishing.ts";

/** How far an expression is taken apart: its wiring into wires, only into its operands, or not at all. */
export type Detail = "wires" | "operands" | "whole";

/** Draws each operand of an expression in a region of its own, and joins the neighbours. */
export class Composer {
  constructor(
    private readonly sketch: Sketch,
    private readonly detail: Detail,
  ) {}

  draw(operand: NetExpr, region: Region): Rim {
    const { sketch, detail } = this;
    const { scope } = sketch.context;
    const whole = opened(operand, scope);
    if (whole.kind === "compose" && detail !== "whole" && this.canOpen(whole)) return this.row(whole, region);
    const { net, orientation } = withoutTurns(operand);
    const definition = definitionOf(net, scope);
    if (detail === "wires" && net.kind === "reference" && definition?.kind === "wiring")
      if (net.args.length <= argumentCount(definition.piece))
        return drawPiece(definition.piece, net, orientation, region, sketch);
    return drawItem(operand, region, sketch);
  }

  private vanishes(net: NetExpr): boolean {
    return mayVanish(net, this.sketch.context.head);
  }

  private isBare(net: NetExpr, axis: Axis): boolean {
    const reach = reachOf(net, this.sketch.context.scope);
    return reach[AXIS_SIDES[axis].entry] === NONE && reach[AXIS_SIDES[axis].exit] === NONE;
  }

  /** Where every part may vanish, none tells how wide the wires between them are. */
  private canOpen(net: NetExprOf<"compose">): boolean {
    return !this.vanishes(net) || net.parts.every((part) => this.isBare(part, net.axis));
  }

  private row({ axis, parts }: NetExprOf<"compose">, region: Region): Rim {
    const { sketch } = this;
    const { entry, exit } = AXIS_SIDES[axis];
    const ruler = sketch.rulers[axis === "above" ? "y" : "x"];
    const regions = parts.map(
      (_, index): Region => ({
        ...region,
        [entry]: index === 0 ? region[entry] : ruler.mark(),
        [exit]: index === parts.length - 1 ? region[exit] : ruler.mark(),
      }),
    );
    for (const [index, next] of regions.slice(1).entries()) ruler.order(regions[index][exit], next[entry], 0);
    const bare = parts.every((part) => this.isBare(part, axis));
    const sure = parts.map((part) => bare || !this.vanishes(part));
    const firm = parts.map((part, index) => (sure[index] ? this.draw(part, regions[index]) : undefined));
    const elastic: number[] = [];
    const rims = parts.map((part, index) => {
      const own = firm[index];
      if (own) return own;
      const neighbours = [firm[index - 1]?.[exit], firm[index + 1]?.[entry]];
      if (this.vanishesWithItsWires(part, axis, neighbours)) return this.draw(part, regions[index]);
      elastic.push(index);
      return drawItem(asRepetition(part, axis), regions[index], sketch, true);
    });
    const widths = elastic.map((index) =>
      [entry, exit].map((side) => this.widthAt(side, index, axis, parts, firm, rims[index])),
    );
    for (const [place, index] of elastic.entries())
      for (const [end, side] of [entry, exit].entries()) rims[index][side][0].width = widths[place][end];
    for (const [index, next] of rims.slice(1).entries()) {
      const channel = { axis, start: regions[index][exit], end: regions[index + 1][entry] };
      sew(pairUp(rims[index][exit], next[entry], sketch.context), channel, sketch);
    }
    return bySide((side) => {
      if (side === entry || side === exit) return rims[side === entry ? 0 : rims.length - 1][side];
      return rims.flatMap((rim) => rim[side]);
    });
  }

  /** Whether a neighbour's side is sure to be empty when the part has no copies, so that nothing has to pass it. */
  private vanishesWithItsWires(part: NetExpr, axis: Axis, neighbours: readonly (Rim[Side] | undefined)[]): boolean {
    const { context } = this.sketch;
    const { entry, exit } = AXIS_SIDES[axis];
    if (neighbours.some((tips) => tips?.length === 0) && this.isBare(part, axis)) return true;
    if (runsAlong(part, axis)) return false;
    const trial = new Sketch(context);
    const region = bySide((side) => trial.rulers[side === "north" || side === "south" ? "y" : "x"].mark());
    const rim = new Composer(trial, this.detail).draw(part, region);
    return [entry, exit].some((side, index) => neighbours[index] && agree(neighbours[index], rim[side], context));
  }

  /** The bundle at one end of a part that may vanish: that of the nearest part which is there. */
  private widthAt(
    side: Side,
    index: number,
    axis: Axis,
    parts: readonly NetExpr[],
    firm: readonly (Rim | undefined)[],
    own: Rim,
  ): SymbolicWidth {
    const { context } = this.sketch;
    const { entry, exit } = AXIS_SIDES[axis];
    const step = side === entry ? -1 : 1;
    const facing = firm[index + step]?.[OPPOSITE[side]];
    if (facing) return totalOf(facing, context);
    const behind = firm[index - step]?.[side];
    if (behind && [entry, exit].every((end) => agree(own[end], behind, context))) return totalOf(behind, context);
    const seam = side === entry ? index : index + 1;
    const before = firm.findLastIndex((rim, place) => rim && place < seam);
    const run = before >= 0 ? parts.slice(before, seam) : parts.slice(seam, firm.findIndex(Boolean) + 1);
    return sideWidth(composed(axis, run, run[0].span), before >= 0 ? exit : entry);
  }
}

function runsAlong(part: NetExpr, axis: Axis): boolean {
  const { net, orientation } = withoutTurns(part);
  return isRepetition(net) && turnedAxis(net.axis, orientation).axis === axis;
}

/** Only a repetition lets wires pass when it vanishes, and only along its own axis. */
function asRepetition(part: NetExpr, axis: Axis): NetExpr {
  const { span } = part;
  return runsAlong(part, axis) ? part : { kind: "repeat", axis, count: countOf(1, span).expr, part, span };
}
