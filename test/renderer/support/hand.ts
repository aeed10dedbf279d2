import { resolveFigure } from "../../../core/figure/geometry.ts";
import type { Point } from "../../../core/figure/model.ts";
import type { Random } from "../../../core/random.ts";
import { type Command, isEnabled } from "../../../renderer/commands/command.ts";
import { DRAW } from "../../../renderer/editor/commands.ts";
import type { Drawing } from "../../../renderer/editor/drawing.ts";
import type { Gesture, Pointer } from "../../../renderer/editor/gestures/gesture.ts";
import { begin } from "../../../renderer/editor/gestures/idle.ts";
import { placingWithImport } from "../../../renderer/editor/importing.ts";
import type { LibraryNet } from "../../../renderer/editor/library.ts";
import { paletteOf } from "../../../renderer/editor/parts.ts";
import { cornersOf, gripAt } from "../../../renderer/editor/picking.ts";
import { nameTerminal } from "../../../renderer/editor/ports.ts";
import { resetEditor, setGesture, useEditor } from "../../../renderer/editor/store.ts";
import { currentDocument, redo, undo } from "../../../renderer/state/design.ts";
import { showStatement } from "../../../renderer/state/view.ts";

const PIXELS_PER_UNIT = 20;
/** A larger figure is taken back, since routing it again and again would use up the time. */
const MOST_ITEMS = 12;
/** These reach for a dialog, a field or the system's clipboard. */
const NEED_A_WINDOW: readonly Command[] = [DRAW.cut, DRAW.copy, DRAW.paste, DRAW.place, DRAW.extract];
const COMMANDS = Object.values<Command>(DRAW).filter((command) => !NEED_A_WINDOW.includes(command));

const pointerAt = (at: Point): Pointer => ({
  at,
  screen: { left: at.x * PIXELS_PER_UNIT, top: at.y * PIXELS_PER_UNIT },
});
const held = (): Gesture | undefined => useEditor.getState().gesture;

/** Handles the editor at random, by the calls that the canvas, the palette and the keys make. */
export class Hand {
  constructor(
    private readonly random: Random,
    private readonly library: readonly LibraryNet[],
  ) {}

  /** Makes one gesture, and leaves the editor idle. */
  async play(drawing: Drawing | undefined): Promise<void> {
    if (!drawing || this.chance(0.03)) return this.turnToEquation();
    if (drawing.figure.items.length > MOST_ITEMS) return undo();
    const { drag, click, place, press, name, retrace } = this;
    await this.pick([drag, drag, drag, drag, click, click, place, place, press, press, press, press, name, retrace])(
      drawing,
    );
  }

  private fraction(): number {
    return this.random.below(1000) / 1000;
  }

  private chance(share: number): boolean {
    return this.fraction() < share;
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.random.below(choices.length)];
  }

  /** Mostly on or near something, as a person aims. */
  private aim({ geometry: { frame, items, terminals, wires } }: Drawing): Point {
    const anywhere = {
      x: frame.x - 2 + this.fraction() * (frame.width + 4),
      y: frame.y - 2 + this.fraction() * (frame.height + 4),
    };
    const kinds = [
      [anywhere],
      items.map(({ rect }) => ({ x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 })),
      items.flatMap(({ pins }) => pins.map(({ point }) => point)),
      terminals.map(({ point }) => point),
      wires.map(({ middle }) => middle),
      [...cornersOf(frame), ...items.flatMap(({ rect }) => cornersOf(rect)), { ...anywhere, y: frame.y }],
    ];
    const { x, y } = this.pick(this.pick(kinds.filter((points) => points.length > 0)));
    return { x: x + (this.fraction() - 0.5) * 0.4, y: y + (this.fraction() - 0.5) * 0.4 };
  }

  private turnToEquation(): void {
    resetEditor();
    showStatement(this.pick(currentDocument().statements.filter(({ kind }) => kind === "net")).span);
  }

  private buttonDown(drawing: Drawing, pointer: Pointer): void {
    const keys = { button: this.chance(0.03) ? 1 : 0, shiftKey: this.chance(0.25), altKey: this.chance(0.15) };
    setGesture(begin(drawing, pointer, keys));
  }

  /** Carries the gesture under way to its end. The canvas draws each preview, so that must work too. */
  private carry(drawing: Drawing): void {
    while (held()) {
      const pointer = pointerAt(this.aim(drawing));
      setGesture(held()?.move(pointer));
      const { preview, context = drawing.context } = held() ?? {};
      if (preview) resolveFigure(preview, context);
      if (this.chance(0.15)) this.pressKey();
      else setGesture(held()?.release(pointer));
    }
  }

  private pressKey(): unknown {
    return this.pick(COMMANDS.filter(isEnabled)).run();
  }

  private readonly drag = (drawing: Drawing): void => {
    this.buttonDown(drawing, pointerAt(this.aim(drawing)));
    this.carry(drawing);
  };

  private readonly click = (drawing: Drawing): void => {
    const pointer = pointerAt(this.aim(drawing));
    this.buttonDown(drawing, pointer);
    setGesture(held()?.release(pointer));
    this.carry(drawing);
  };

  private readonly place = (drawing: Drawing): void => {
    setGesture(placingWithImport(drawing, this.pick(paletteOf(drawing.context, this.chance(0.1) ? this.library : []))));
    this.carry(drawing);
  };

  private readonly press = (drawing: Drawing): unknown => {
    useEditor.setState({ pointed: gripAt(drawing.geometry, this.aim(drawing), useEditor.getState().selection) });
    return this.pressKey();
  };

  private readonly name = (drawing: Drawing): void => {
    const { terminals } = drawing.figure;
    if (terminals.length > 0) nameTerminal(drawing, this.pick(terminals).id, this.pick(["a", "b", "p", "q", "carry"]));
  };

  private readonly retrace = (): void => (this.chance(0.6) ? undo() : redo());
}
