import { SIDES } from "../calculus/side.ts";
import { grouped } from "../integers.ts";
import { fail } from "./diagnostic.ts";
import { parseInteger } from "./parse-expression.ts";
import type { PinDeclaration, SizeDeclaration } from "./syntax.ts";
import type { Tokens } from "./tokens.ts";

const SHORTEST_SIDE = 2;
const LONGEST_SIDE = 1_000_000;

/** `size` is no keyword: a pin may have that name. */
export function atSize(tokens: Tokens): boolean {
  return tokens.peek().text === "size" && tokens.peek(1).kind === "integer";
}

/** `size 8, 6` */
export function parseSize(tokens: Tokens): SizeDeclaration {
  const first = tokens.next();
  const width = Number(parseInteger(tokens));
  tokens.expect(",", "between the width and the height");
  const height = Number(parseInteger(tokens));
  return { width, height, span: tokens.since(first) };
}

/** Each pin needs a grid point of its side, other than a corner. */
export function requireRoom(size: SizeDeclaration, pins: readonly PinDeclaration[]): void {
  for (const side of SIDES) {
    const dimension = side === "north" || side === "south" ? "width" : "height";
    const length = size[dimension];
    const count = pins.filter((pin) => pin.side === side).length;
    if (length < SHORTEST_SIDE || length > LONGEST_SIDE)
      fail(`a cell's ${dimension} is from ${SHORTEST_SIDE} to ${grouped(LONGEST_SIDE)}`, size.span);
    if (length <= count)
      fail(
        `the ${count} pins on the ${side} side need a ${dimension} of at least ${count + 1}, not ${length}`,
        size.span,
      );
  }
}
