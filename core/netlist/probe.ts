import { evaluate, type Logic, toLogic } from "./logic.ts";
import { type Netlist, UNDRIVEN } from "./netlist.ts";
import { type PortValues, portFields, writeLane } from "./simulate.ts";

/** Each is 0, 1 or `FLOATING`. */
export type Levels = Uint8Array;

/** The level of a signal that nothing drives. */
export const FLOATING = 2;

export interface Snapshot {
  /** By signal. */
  readonly levels: Levels;
  /** What the flip-flops hold. */
  readonly state: Int32Array;
}

/** Reads every signal of a netlist, for one vector after another. */
export class Probe {
  private readonly logic: Logic;

  constructor(readonly netlist: Netlist) {
    this.logic = toLogic(netlist);
  }

  /** The signals after `ticks` of the clock from `state`. Missing inputs are 0, as are flip-flops with no state. */
  read(inputs: PortValues, state?: Int32Array, ticks = 0): Snapshot {
    const { netlist, logic } = this;
    const stateBits = netlist.flipFlops.length;
    const inputBits = logic.sourceCount - stateBits;
    const values = new Int32Array(logic.nodeCount);
    for (const { name, first, width } of portFields(netlist, logic).inputs)
      writeLane(values, first, width, 0, inputs.get(name) ?? 0n);
    if (state) values.set(state, inputBits);
    evaluate(logic, values);
    for (let tick = 0; tick < ticks; tick++) {
      values.copyWithin(inputBits, logic.nodeCount - stateBits);
      evaluate(logic, values);
    }
    const levels = new Uint8Array(netlist.signalCount).map((_, signal) =>
      netlist.driver[signal] === UNDRIVEN ? FLOATING : values[logic.signalNode[signal]] & 1,
    );
    return { levels, state: values.slice(inputBits, logic.sourceCount) };
  }
}
