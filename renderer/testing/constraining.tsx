import { create } from "zustand";
import type { Constraint } from "../../core/faults/constraint.ts";
import { endsOf } from "../../core/scene/signals/ends.ts";
import type { Course } from "../../core/scene/signals/tracer.ts";
import { ask } from "../dialogs/dialog.tsx";
import { light, useSignal } from "../navigator/signal.ts";
import { useNavigator } from "../navigator/store.ts";
import { notify } from "../state/view.ts";
import { changeTests } from "./archive.ts";
import { ConstraintForm } from "./ConstraintForm.tsx";
import { query } from "./query.ts";
import { currentRequest, useTesting } from "./store.ts";

export interface PickedWire {
  readonly name: string;
  readonly course: Course;
}

/** The signals of the next constraint. */
export const usePicked = create<{ readonly wires: readonly PickedWire[] }>(() => ({ wires: [] }));

export function dropPicked(): void {
  usePicked.setState({ wires: [] });
}

useNavigator.subscribe((now, before) => now.request !== before.request && dropPicked());

async function litWire(): Promise<PickedWire | undefined> {
  const { course } = useSignal.getState();
  const { shown } = useNavigator.getState();
  if (!course || !shown) return undefined;
  const { driver, readers } = endsOf(shown.layout, course);
  const end = driver ?? readers.at(0);
  if (!end) throw new Error("this wire meets no pin and no port");
  const at = "place" in end ? { gate: end.place.firstCell, pin: end.pin } : end;
  return { name: await query((jobs) => jobs.nameSignal(shown.request, at)), course };
}

/** Adds the lit signal to the picked ones, or takes it out again. */
export async function pickLitWire(): Promise<void> {
  const wire = await litWire();
  if (!wire) return;
  const { wires } = usePicked.getState();
  const others = wires.filter(({ name }) => name !== wire.name);
  usePicked.setState({ wires: others.length < wires.length ? others : [...wires, wire] });
  if (useSignal.getState().course === wire.course) light(undefined);
}

/** The picked wires and the lit one, or else the inputs of the chosen box. */
async function signalsInHand(): Promise<string[]> {
  const wires = [...usePicked.getState().wires, await litWire()].flatMap((wire) => wire?.name ?? []);
  const { shown } = useNavigator.getState();
  if (wires.length > 0 || !shown?.selection.parent) return [...new Set(wires)];
  const { firstCell, block } = shown.selection;
  return query((jobs) => jobs.nameInputs(shown.request, firstCell, Number(block.cellCount)));
}

function askForConstraint(first: Constraint): Promise<Constraint | undefined> {
  return ask<Constraint>((answer) => <ConstraintForm first={first} onDone={answer} />);
}

export async function constrain(): Promise<void> {
  const { net } = currentRequest();
  const signals = (await signalsInHand()).map((text) => ({ text }));
  const vectors = [{ kind: "fixed", bits: "*".repeat(signals.length) }] as const;
  const made = await askForConstraint({ mandatory: true, signals, vectors });
  if (!made) return;
  changeTests(net, ({ constraints }) => ({ constraints: [...constraints, made] }));
  dropPicked();
  light(undefined);
  useTesting.setState({ table: "constraints" });
  notify("The constraint applies from the next run.");
}

function replace(old: Constraint, ...replacements: Constraint[]): void {
  changeTests(currentRequest().net, ({ constraints }) => ({
    constraints: constraints.flatMap((each) => (each === old ? replacements : [each])),
  }));
}

export async function editConstraint(old: Constraint): Promise<void> {
  const edited = await askForConstraint(old);
  if (edited) replace(old, edited);
}

export function removeConstraint(old: Constraint): void {
  replace(old);
}
