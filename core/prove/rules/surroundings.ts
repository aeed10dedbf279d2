import type { Cell } from "../../calculus/cell.ts";
import type { Claim } from "../../expand/check-cases.ts";
import type { Connections, Part } from "../../figure/connections.ts";
import { Joins } from "../../figure/joins.ts";
import { endKey } from "../../figure/model.ts";
import type { FigureContext } from "../../figure/pins.ts";
import { attempt, fail } from "../../language/diagnostic.ts";
import { printExpr } from "../../language/print.ts";
import { connect, pinStarts } from "../../netlist/connect.ts";
import type { Netlist, NetlistPort } from "../../netlist/netlist.ts";
import { printValues } from "../../netlist/simulate.ts";
import { proveClaim } from "../claim.ts";
import { PROOF_SECONDS } from "./equation.ts";
import type { Circuit, Nets } from "./nets.ts";

/** A part's gates, unless they depend on a parameter. */
export function circuitOf(nets: Nets, part: Part, context: FigureContext): Circuit | undefined {
  const net = nets.fixedNet(part.item, context);
  const circuit = net && attempt([], () => nets.circuit(net));
  return circuit?.border.length === part.bits.length ? circuit : undefined;
}

/**
 * The gates of a figure, with `outputs` on some of its signals. What comes from an item that depends on a parameter is
 * one more input, so what is proved here holds at all values of the parameters.
 */
export function figureNetlist(
  nets: Nets,
  host: Connections,
  context: FigureContext,
  outputs: readonly NetlistPort[] = [],
): Netlist {
  const joins = new Joins();
  joins.take(host.count);
  const cells: Cell[] = [];
  const [kinds, wires]: number[][] = [[], []];
  for (const part of host.parts) {
    const circuit = circuitOf(nets, part, context);
    if (!circuit) continue;
    const { netlist, border } = circuit;
    const own = joins.take(netlist.signalCount);
    for (const [at, signal] of border.entries()) joins.join(own[signal], part.bits[at]);
    for (const kind of netlist.gateCell) kinds.push(cells.length + kind);
    for (const signal of netlist.pinSignal) wires.push(own[signal]);
    cells.push(...netlist.cells);
  }
  const numbers = new Map<number, number>();
  const signalOf = (wire: number): number => {
    const root = joins.find(wire);
    if (!numbers.has(root)) numbers.set(root, numbers.size);
    return numbers.get(root) as number;
  };
  const gateCell = Int32Array.from(kinds);
  const pinSignal = Int32Array.from(wires, signalOf);
  const pins = kinds.flatMap((kind) => cells[kind].pins);
  const driven = new Set(pinSignal.filter((_, pin) => pins[pin].formula));
  const read = outputs.map(({ name, signals }) => ({ name, signals: signals.map(signalOf) }));

  const unknown = host.parts.filter((part) => !circuitOf(nets, part, context));
  const inputs = [...host.border, ...[...unknown, ...host.parts].flatMap(({ plugs }) => plugs)].flatMap(
    ({ anchor, bits }) => {
      const free = [...new Set(bits.map(signalOf))].filter((signal) => !driven.has(signal));
      for (const signal of free) driven.add(signal);
      return free.length > 0 ? { name: endKey(anchor.end), signals: Int32Array.from(free.reverse()) } : [];
    },
  );
  const gates = { cells, gateCell, pinStart: pinStarts(cells, gateCell), pinSignal, signalCount: numbers.size };
  return connect(gates, inputs, read, {
    twoDrivers: () => fail("a signal of the figure would have two drivers"),
    noDriver: () => fail("a signal of the figure would have no driver"),
    cycle: () => fail("the figure would have a cycle that passes no flip-flop"),
  });
}

/** Fails, with inputs that show why, unless the assumption holds of `ports` whatever the figure's inputs are. */
export function requireAssumption(
  nets: Nets,
  host: Connections,
  context: FigureContext,
  assumption: Claim,
  ports: readonly NetlistPort[],
): void {
  const netlist = figureNetlist(nets, host, context, ports);
  const proof = proveClaim(netlist, assumption, { ports: netlist.outputs, seconds: PROOF_SECONDS });
  const text = printExpr(assumption.expr);
  if (proof.verdict === "unknown") fail(`no proof of the assumption ${text} was found in ${PROOF_SECONDS} s`);
  if (proof.verdict !== "refuted") return;
  const { inputs, outputs } = proof.counterexample;
  const given = ports.map(
    ({ name, signals }) => `${name}=0b${outputs.get(name)?.toString(2).padStart(signals.length, "0")}`,
  );
  fail(
    `the assumption ${text} does not hold here: with ${printValues(inputs) || "no inputs"} the place gets ${given.join(" ")}`,
  );
}
