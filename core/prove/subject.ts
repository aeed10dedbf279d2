import { bindClaim, type Claim } from "../expand/check-cases.ts";
import { InputError } from "../language/diagnostic.ts";
import { freeNames } from "../language/walk.ts";
import { evaluate, type Logic, toLogic } from "../netlist/logic.ts";
import type { Naming } from "../netlist/naming.ts";
import type { Netlist, NetlistPort } from "../netlist/netlist.ts";
import { type Field, type PortValues, portFields, printValues, readFields, readLane } from "../netlist/simulate.ts";

/** A netlist under proof, with its flip-flops scanned, and the values of its nodes on 32 patterns. */
export class Subject {
  readonly logic: Logic;
  readonly inputs: readonly Field[];
  readonly outputs: readonly Field[];
  readonly words: Int32Array;

  constructor(
    readonly netlist: Netlist,
    private readonly naming?: Naming,
  ) {
    this.logic = toLogic(netlist);
    ({ inputs: this.inputs, outputs: this.outputs } = portFields(netlist, this.logic));
    this.words = new Int32Array(this.logic.nodeCount);
  }

  /** Takes a word for each input bit and flip-flop. */
  simulate(sources: ArrayLike<number>): void {
    this.words.set(sources);
    evaluate(this.logic, this.words);
  }

  /** The outputs (`q`) or the data (`d`) of the flip-flops. */
  scanFields(pin: "q" | "d"): Field[] {
    const { flipFlops } = this.netlist;
    const first = (pin === "q" ? this.logic.sourceCount : this.logic.nodeCount) - flipFlops.length;
    return Array.from(flipFlops, (gate, index) => {
      return { name: this.naming?.scanNames(gate)[pin] ?? `dff:${index + 1}.${pin}`, first: first + index, width: 1 };
    });
  }

  inputsOn(lane: number): PortValues {
    return readFields(this.words, [...this.inputs, ...this.scanFields("q")], lane);
  }

  outputsOn(lane: number): PortValues {
    return readFields(this.words, this.outputs, lane);
  }

  /** What each bit of some ports has in a list by node. */
  gather(ports: readonly NetlistPort[], byNode: Int32Array): Map<string, number[]> {
    const { signalNode } = this.logic;
    return new Map(ports.map(({ name, signals }) => [name, Array.from(signals, (bit) => byNode[signalNode[bit]])]));
  }

  /** Evaluates a claim about some signals on one lane. An error in it names the inputs. */
  tester(claim: Claim, ports: readonly NetlistPort[], net = "the claim"): (lane: number) => boolean {
    const { words, logic } = this;
    const { holds } = bindClaim(
      claim,
      ports.map(({ name, signals }) => ({ name, bits: signals.length })),
    );
    const names = freeNames(claim.expr);
    const nodes = ports.map(({ name, signals }) =>
      names.has(name) ? signals.map((bit) => logic.signalNode[bit]) : [],
    );
    const gathered = nodes.map(({ length }) => new Int32Array(length));
    const valueOn = (port: number, lane: number): bigint => {
      const bits = gathered[port];
      for (let bit = 0; bit < bits.length; bit++) bits[bit] = words[nodes[port][bit]];
      return readLane(bits, 0, bits.length, lane);
    };
    return (lane) => {
      try {
        return holds(nodes.map((_, port) => valueOn(port, lane)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const note = `while checking ${net} with ${printValues(this.inputsOn(lane)) || "no inputs"}`;
        throw new InputError({ ...error.diagnostic, notes: [...(error.diagnostic.notes ?? []), note] });
      }
    };
  }
}
