import { memo, type ReactNode } from "react";
import { Layer, Stage } from "react-konva";
import { expressionToFigure } from "../../core/figure/from-expression.ts";
import { resolveFigure } from "../../core/figure/geometry.ts";
import { padded } from "../../core/figure/plane.ts";
import type { Scope } from "../../core/language/design.ts";
import { attempt } from "../../core/language/diagnostic.ts";
import { printHead } from "../../core/language/print.ts";
import { textOf } from "../../core/language/source.ts";
import type { NetEquation } from "../../core/language/syntax.ts";
import { fitted } from "../../core/scene/camera.ts";
import { STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { useSettled } from "../controls/settled.ts";
import { FigureShapes } from "../editor/shapes/FigureShapes.tsx";
import { useDesign } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { showStatement, useColours } from "../state/view.ts";
import { FAMILY, useTextBeside } from "./commands.ts";

const THUMBNAIL = { width: 84, height: 52 };
const NOTHING: readonly string[] = [];

/** All cases of the family in the editor, side by side. */
export function CaseStrip({ focused }: { focused: NetEquation }): ReactNode {
  const scope = useSettled(useDesign((state) => state.design?.main));
  const document = useDesign((state) => state.document);
  const isTextShown = useTextBeside((state) => state.isShown);
  const name = focused.head.name.text;
  if (!document || !scope) return null;
  const pictured = familyNamed(scope.document, name).equations;
  return (
    <nav className="cases" aria-label="Cases">
      <div>
        {[...familyNamed(document, name).equations.entries()].map(([position, equation]) => (
          <button
            key={position}
            type="button"
            className="case code"
            aria-label={`Case ${printHead(equation.head)}`}
            aria-current={equation === focused}
            onClick={() => showStatement(equation.span)}
          >
            {pictured[position] && <Thumbnail equation={pictured[position]} scope={scope} />}
            <span>
              {printHead({ ...equation.head, guard: undefined })}
              {equation.head.guard && <small>if {textOf(equation.head.guard.span)}</small>}
            </span>
          </button>
        ))}
      </div>
      <CommandButton command={STATEMENTS.newCase} />
      <CommandButton command={FAMILY.textBeside} pressed={isTextShown} />
    </nav>
  );
}

interface ThumbnailProps {
  readonly equation: NetEquation;
  readonly scope: Scope;
}

const Thumbnail = memo(
  ({ equation, scope }: ThumbnailProps): ReactNode => {
    const colours = useColours();
    const { head, body } = equation;
    const geometry = attempt([], () =>
      resolveFigure(body.kind === "figure" ? body.figure : expressionToFigure(equation, scope), { head, scope }),
    );
    if (!geometry) return null;
    const { x, y, scale } = fitted(THUMBNAIL, padded(geometry.frame, 1), 0);
    return (
      <Stage {...THUMBNAIL} offsetX={x} offsetY={y} scaleX={scale} scaleY={scale} listening={false}>
        <Layer>
          <FigureShapes {...{ geometry, colours }} selected={NOTHING} faulty={NOTHING} />
        </Layer>
      </Stage>
    );
  },
  (before, now) => textOf(before.equation.span) === textOf(now.equation.span),
);
