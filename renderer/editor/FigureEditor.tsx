import { type ReactNode, useEffect, useMemo } from "react";
import { elementAt } from "../../core/figure/model.ts";
import { padded } from "../../core/figure/plane.ts";
import { toScreen } from "../../core/scene/camera.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { useProblems } from "../state/problems.ts";
import { useView } from "../state/view.ts";
import { Canvas } from "./Canvas.tsx";
import { DRAW } from "./commands.ts";
import { currentDrawing, type Drawing, useDrawing } from "./drawing.ts";
import { BodyField } from "./fields.tsx";
import { cameraOn, resetEditor, select, useEditor } from "./store.ts";

/** In grid units, between the field on an item and its pins. */
const PIN_ROOM = 0.7;

const TOOLS = [DRAW.turnLeft, DRAW.turnRight, DRAW.mirror, DRAW.flip, DRAW.toFrame, DRAW.delete];
const ZOOMS = [DRAW.zoomOut, DRAW.fit, DRAW.zoomIn];

/** Mount one for each equation: the selection and the camera last as long as it does. */
export function FigureEditor({ title }: { readonly title: string }): ReactNode {
  const drawing = useDrawing();
  const problems = useProblems();
  const revealed = useView((view) => view.revealed);
  const isBusy = useEditor(({ gesture }) => gesture?.preview !== undefined);

  useEffect(() => resetEditor, []);
  useEffect(() => {
    const figure = currentDrawing()?.figure;
    const element = revealed && figure && elementAt(figure, revealed);
    if (element) select([element]);
  }, [revealed]);

  const faulty = useMemo(() => {
    if (!drawing) return [];
    const spans = problems.flatMap(({ span }) => (span?.source.text === drawing.span.source.text ? [span] : []));
    return spans.flatMap((span) => elementAt(drawing.figure, span) ?? []);
  }, [problems, drawing]);

  const isBlank = drawing?.figure.items.length === 0 && drawing.figure.wires.length === 0;
  return (
    <>
      <header className="title-bar">
        <h1>{title}</h1>
        {[TOOLS, ZOOMS].map((commands) => (
          <div key={commands[0].label} className="tool-group">
            {commands.map((command) => (
              <CommandButton key={command.label} command={command} />
            ))}
          </div>
        ))}
      </header>
      {drawing && (
        <Canvas drawing={drawing} faulty={faulty}>
          {isBlank && !isBusy && (
            <div className="empty">
              <h2>This frame is the net</h2>
              <p>
                Take a cell, a net or a gate from the palette and place it here. Then drag from its pins to other pins,
                or to the frame.
              </p>
            </div>
          )}
          <TypingOnItem drawing={drawing} />
        </Canvas>
      )}
    </>
  );
}

function TypingOnItem({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const editor = useEditor();
  const placed = drawing.geometry.items.find(({ item }) => item.id === editor.typingOn);
  if (!placed) return null;
  const { x, y, width, height } = toScreen(cameraOn(drawing, editor), padded(placed.rect, -PIN_ROOM));
  return (
    <div className="typing" style={{ left: x + width / 2, top: y + height / 2, minWidth: Math.max(0, width) }}>
      <BodyField
        key={placed.item.id}
        drawing={drawing}
        item={placed.item}
        onDone={() => useEditor.setState({ typingOn: undefined })}
      />
    </div>
  );
}
