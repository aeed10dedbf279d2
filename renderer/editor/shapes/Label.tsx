import type { ReactNode } from "react";
import { Text } from "react-konva";
import type { Side } from "../../../core/calculus/side.ts";
import type { Point } from "../../../core/figure/model.ts";
import { STEPS } from "../../../core/figure/plane.ts";
import { FONTS } from "../../theme.ts";
import { ADVANCE, LABEL_SIZE } from "./labels.ts";

/** Browsers set type badly below a pixel, so it is set at this size and scaled down to the grid. */
const SET_AT = 16;
const GAP = 0.42;

interface Props {
  readonly text: string;
  readonly at: Point;
  /** The side of `at` on which the text lies. Where absent, it is centred there. */
  readonly towards?: Side;
  /** In grid units. */
  readonly size?: number;
  /** A longer text is cut short. */
  readonly room?: number;
  readonly colour: string;
  readonly bold?: boolean;
}

export function Label({ text, at, towards, size = LABEL_SIZE, room = Infinity, colour, bold }: Props): ReactNode {
  const letters = [...text];
  const fitting = Math.max(2, Math.floor(room / (size * ADVANCE)));
  const shown = letters.length > fitting ? [...letters.slice(0, fitting - 1), "…"] : letters;
  const width = shown.length * size * ADVANCE;
  const step = towards ? STEPS[towards] : { x: 0, y: 0 };
  if (text === "") return null;
  return (
    <Text
      text={shown.join("")}
      x={at.x - width / 2 + step.x * (width / 2 + GAP)}
      y={at.y - size / 2 + step.y * (size / 2 + GAP)}
      scaleX={size / SET_AT}
      scaleY={size / SET_AT}
      fontSize={SET_AT}
      fontFamily={FONTS.mono}
      fontStyle={bold ? "600" : "normal"}
      fill={colour}
    />
  );
}
