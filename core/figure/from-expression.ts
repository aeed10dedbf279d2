import { UPRIGHT } from "../calculus/orientation.ts";
import type { Scope } from "../language/design.ts";
import type { NetEquation } from "../language/syntax.ts";
import { EMPTY_FIGURE, type Figure } from "./model.ts";
import { placeItem } from "./placement.ts";
import { along } from "./plane.ts";

/** The equation as a drawing that stands for the same net at all values of its parameters. It never fails. */
export function expressionToFigure({ head, body }: NetEquation, scope: Scope): Figure {
  if (body.kind === "figure") return body.figure;
  const item = { id: "whole", body: { kind: "net", net: body }, at: { x: 4, y: 4 }, orientation: UPRIGHT } as const;
  const { pins } = placeItem(item, { head, scope });
  return {
    ...EMPTY_FIGURE,
    items: [item],
    terminals: pins.map(({ side, point }, index) => ({ id: `t${index}`, side, at: point[along(side)] })),
    wires: pins.map(({ end }, index) => ({
      from: end,
      to: { node: `t${index}` },
      order: "kept",
      via: [],
      shaped: false,
    })),
  };
}
