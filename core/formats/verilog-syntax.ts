import type { Formula } from "../calculus/cell.ts";
import { operandsOf } from "../netlist/formula.ts";
import type { Range } from "../netlist/netlist.ts";

/** Those of SystemVerilog too, since many tools read every file as that. */
const KEYWORDS: ReadonlySet<string> = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind bins
  binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const
  constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist do edge
  else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
  endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect
  export extends extern final first_match for force foreach forever fork forkjoin function generate genvar global
  highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input
  inside instance int integer interconnect interface intersect join join_any join_none large let liblist library local
  localparam logic longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program
  property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
  randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1
  s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small
  soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on
  sync_reject_on table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1
  triand trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored
  virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor`.split(
    /\s+/,
  ),
);

/** A name from a `NamePool`, escaped where Verilog would not take it as it is. */
export function identifier(name: string): string {
  return KEYWORDS.has(name) || /^\d/.test(name) ? `\\${name} ` : name;
}

/** A port or a wire. Its name is an `identifier`. */
export interface Vector {
  readonly name: string;
  readonly width: number;
}

export interface Bit {
  readonly vector: Vector;
  readonly index: number;
}

export function declaration(kind: string, { name, width }: Vector, range: Range = [width - 1, 0]): string {
  return `${kind} ${width > 1 ? `[${range.join(":")}] ` : ""}${name}`;
}

/** Some bits, given from the least significant, as the shortest concatenation of slices. */
export function concatenation(bits: readonly Bit[]): string {
  const slices: string[] = [];
  for (let from = 0, to = 1; from < bits.length; from = to++) {
    const { vector, index: low } = bits[from];
    while (to < bits.length && bits[to].vector === vector && bits[to].index === low + to - from) to++;
    const range = to - from > 1 ? `[${low + to - from - 1}:${low}]` : `[${low}]`;
    slices.push(to - from === vector.width ? vector.name : vector.name + range);
  }
  // Tools limit the length of a line.
  const spaced = slices.reverse().map((slice, index) => (index % 8 === 0 ? (index ? "\n      " : "") : " ") + slice);
  return slices.length === 1 ? slices[0] : `{${spaced.join(",")}}`;
}

export const OPERATORS = { and: " & ", or: " | ", xor: " ^ " };

export function expression(formula: Formula, inputs: readonly string[]): string {
  const operands: string[] = [];
  for (const inner of operandsOf(formula)) {
    const isTight =
      inner.kind === "input" || inner.kind === "constant" || (inner.kind === "not" && formula.kind !== "not");
    const text = expression(inner, inputs);
    operands.push(isTight ? text : `(${text})`);
  }
  switch (formula.kind) {
    case "constant":
      return `1'b${Number(formula.value)}`;
    case "input":
      return inputs[formula.input];
    case "not":
      return `~${operands[0]}`;
    case "choice":
      return `${operands[0]} ? ${operands[1]} : ${operands[2]}`;
    default:
      return operands.join(OPERATORS[formula.kind]);
  }
}
