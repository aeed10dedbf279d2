import { type ReactNode, useEffect } from "react";
import { elementAt } from "../../core/figure/model.ts";
import { padded, rectAt } from "../../core/figure/plane.ts";
import { toScreen } from "../../core/scene/camera.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { useView } from "../state/view.ts";
import { Canvas } from "./Canvas.tsx";
import { useClipboardKeys } from "./clipboard.ts";
import { DRAW } from "./commands.ts";
import { currentDrawing, type Drawing, useDrawing } from "./drawing.ts";
import { BodyField, PortField } from "./fields.tsx";
import { cameraOn, resetEditor, select, useEditor } from "./store.ts";

/** In grid units, between the field on an item and its pins. */
const PIN_ROOM = 0.7;

const TOOLS = [DRAW.turnLeft, DRAW.turnRight, DRAW.mirror, DRAW.flip, DRAW.toFrame, DRAW.delete];
const ZOOMS = [DRAW.zoomOut, DRAW.fit, DRAW.zoomIn];

/** Mount one for each equation: the selection and the camera last as long as it does. */
export function FigureEditor({ title }: { readonly title: string }): ReactNode {
  const drawing = useDrawing();
  const revealed = useView((view) => view.revealed);
  const isBusy = useEditor(({ gesture }) => gesture?.preview !== undefined);

  useClipboardKeys();
  useEffect(() => resetEditor, []);
  useEffect(() => {
    const figure = currentDrawing()?.figure;
    const element = revealed && figure && elementAt(figure, revealed);
    if (element) select([element]);
  }, [revealed]);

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
        <Canvas drawing={drawing}>
          {isBlank && !isBusy && (
            <div className="empty">
              <h2>This frame is the net</h2>
              <p>
                Take a cell, a net or a gate from the palette and place it here. Then drag from its pins to other pins,
                or to the frame.
              </p>
            </div>
          )}
          <TypingOver drawing={drawing} />
        </Canvas>
      )}
    </>
  );
}

function TypingOver({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const editor = useEditor();
  const placed = drawing.geometry.items.find(({ item }) => item.id === editor.typingOn);
  const terminal = drawing.geometry.terminals.find(({ end }) => end.node === editor.typingOn);
  const rect = placed ? padded(placed.rect, -PIN_ROOM) : terminal && padded(rectAt(terminal.point), 2);
  if (!rect) return null;
  const { x, y, width, height } = toScreen(cameraOn(drawing, editor), rect);
  const onDone = (): void => useEditor.setState({ typingOn: undefined });
  return (
    <div
      key={editor.typingOn}
      className="typing"
      style={{ left: x + width / 2, top: y + height / 2, minWidth: Math.max(0, width) }}
    >
      {placed && <BodyField item={placed.item} {...{ drawing, onDone }} />}
      {terminal && <PortField {...{ drawing, terminal, onDone }} />}
    </div>
  );
}
