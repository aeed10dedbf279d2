import { misfit } from "../calculus/compose.ts";
import { bySide, SIDES, type Side } from "../calculus/side.ts";
import type { Port, Sides } from "../calculus/term.ts";
import { concat, isPlain, type Width, wires } from "../calculus/width.ts";
import { describeWidth } from "../calculus/width-text.ts";
import { counted } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import type { PortDeclaration, PortsStatement } from "../language/syntax.ts";
import { type Context, evaluate } from "./evaluate.ts";
import { asWidth } from "./value.ts";

/** Lays a family's ports over the sides of its member `name`, which they must cover exactly. */
export function applyPorts(
  statement: PortsStatement,
  body: Sides,
  name: string,
  context: Context,
): { ports: Port[]; sides: Sides } {
  const declared = statement.ports.map((port) => declaredWidth(port, context));
  const taken = bySide((side) =>
    declared.reduce(
      (sum, width, index) => sum + (statement.ports[index].side === side ? (width?.length ?? 0n) : 0n),
      0n,
    ),
  );
  const offsets: Record<Side, bigint> = bySide(() => 0n);
  const ports = statement.ports.map(({ name, side, direction, reversed, span }, index): Port => {
    const rest = body[side].length - taken[side];
    const width = declared[index] ?? wires(rest > 0n ? rest : 0n);
    offsets[side] += width.length;
    return { name: name.text, side, direction, offset: offsets[side] - width.length, width, reversed, origin: span };
  });
  const covered = bySide((side) => concat(ports.filter((port) => port.side === side).map((port) => port.width)));
  for (const side of SIDES) {
    const cause = misfit(covered[side], body[side]);
    if (!cause) continue;
    const listed = ports.filter((port) => port.side === side);
    const list = listed.map((port) => `${port.name}: ${describeWidth(port.width)}`).join(", ");
    const counts = `the net has ${counted(body[side].length, "wire")} there, and its ports cover ${covered[side].length}`;
    fail(
      `the ports of ${name} do not fit its ${side} side: ${covered[side].length === body[side].length ? cause : counts}`,
      listed[0]?.origin ?? statement.head.span,
      [`ports: ${list || `none on the ${side} side`}`, `net:   ${describeWidth(body[side])}`],
    );
  }
  return { ports, sides: bySide((side) => (isPlain(covered[side]) ? body[side] : covered[side])) };
}

/** `undefined` for `_`. */
function declaredWidth({ width }: PortDeclaration, context: Context): Width | undefined {
  if (width === "rest") return undefined;
  return width ? asWidth(evaluate(width, context), width.span) : wires(1n);
}
