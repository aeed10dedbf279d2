import type { Formula } from "../../core/calculus/cell.ts";
import { bitSignals, cellAt, type Netlist, signalsAt } from "../../core/netlist/netlist.ts";

/** On a gate's pin, or without a gate on a port's bit: the inputs first, then the outputs. */
export interface InjectedFault {
  readonly gate?: number;
  readonly pin: number;
  readonly stuckAt: number;
}

function truthOf(formula: Formula, input: (index: number) => number): number {
  const of = (operand: Formula): number => truthOf(operand, input);
  switch (formula.kind) {
    case "constant":
      return Number(formula.value);
    case "input":
      return input(formula.input);
    case "not":
      return 1 - of(formula.operand);
    case "and":
      return Math.min(...formula.operands.map(of));
    case "or":
      return Math.max(...formula.operands.map(of));
    case "xor":
      return formula.operands.reduce((sum, operand) => sum + of(operand), 0) % 2;
    case "choice":
      return of(formula.test) ? of(formula.ifOne) : of(formula.ifZero);
  }
}

/**
 * One pattern and any stuck pins, straight from the cells' formulas. `sources` are the input bits and then the
 * flip-flops; the result is the output bits and then the flip-flops' data.
 */
export function naiveResponse(netlist: Netlist, sources: readonly number[], ...faults: InjectedFault[]): number[] {
  return naiveRun(netlist, sources, faults).response;
}

export function naiveRun(
  netlist: Netlist,
  sources: readonly number[],
  faults: readonly InjectedFault[] = [],
): { response: number[]; signalValue: (signal: number) => number } {
  const at = (gate: number | undefined, pin: number, value: number): number =>
    faults.find((fault) => fault.gate === gate && fault.pin === pin)?.stuckAt ?? value;
  const inputs = [...bitSignals(netlist.inputs)];
  const flipFlops = [...netlist.flipFlops];
  const known = new Map(inputs.map((signal, bit) => [signal, at(undefined, bit, sources[bit])]));
  flipFlops.forEach((gate, index) => {
    known.set(signalsAt(netlist, gate)[1], at(gate, 1, sources[inputs.length + index]));
  });

  const onPin = (gate: number, pin: number): number => at(gate, pin, signalValue(signalsAt(netlist, gate)[pin]));
  function signalValue(signal: number): number {
    if (!known.has(signal)) {
      const gate = netlist.pinGate[netlist.driver[signal]];
      const pin = netlist.driver[signal] - netlist.pinStart[gate];
      const { pins, inputs: inputPins } = cellAt(netlist, gate);
      const value = truthOf(pins[pin].formula as Formula, (input) => onPin(gate, pins.indexOf(inputPins[input])));
      known.set(signal, at(gate, pin, value));
    }
    return known.get(signal) as number;
  }

  const outputs = [...bitSignals(netlist.outputs)];
  const response = [
    ...outputs.map((signal, bit) => at(undefined, inputs.length + bit, signalValue(signal))),
    ...flipFlops.map((gate) => onPin(gate, 0)),
  ];
  return { response, signalValue };
}
