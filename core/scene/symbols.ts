import type { Gate } from "../calculus/cell.ts";

/** SVG path data for an upright gate, whose inputs are on the north side and whose output is on the south. */
export interface GateSymbol {
  /** Closed shapes, to be filled and outlined. */
  readonly body: string;
  /** Open lines in the outline's colour: the second arc of an XOR, the clock's wedge. */
  readonly marks: string;
  /** The wires between the pins and the body. */
  readonly leads: string;
  /** To be written upright at the centre. */
  readonly label?: string;
}

const INVERTING: ReadonlySet<Gate> = new Set(["nand", "nor", "xnor", "not"]);

/** Rounds the numbers of a template, to keep exported paths short. */
function path(texts: TemplateStringsArray, ...numbers: number[]): string {
  return texts.reduce((data, text, index) => data + Number(numbers[index - 1].toFixed(3)) + text);
}

/** The usual distinctive shape in a `width` × `height` frame, with inputs at the x of `inputs` and the output midway. */
export function gateSymbol(gate: Gate, width: number, height: number, inputs: readonly number[]): GateSymbol {
  const middle = width / 2;
  const radius = INVERTING.has(gate) ? Math.min(width, height) * (gate === "not" ? 0.11 : 0.08) : 0;
  const tip = height * 0.95 - 2 * radius;
  const bubble = radius
    ? path`M${middle} ${tip}a${radius} ${radius} 0 0 0 0 ${2 * radius}a${radius} ${radius} 0 0 0 0 ${-2 * radius}Z`
    : "";
  const [left, right, top] = [width * 0.04, width * 0.96, height * 0.08];
  const leadsTo = (depth: (x: number) => number): string =>
    inputs.map((x) => path`M${x} 0V${depth(x)}`).join("") + path`M${middle} ${tip + 2 * radius}V${height}`;
  const flat = { marks: "", leads: leadsTo(() => top) };

  switch (gate) {
    case "and":
    case "nand": {
      const round = Math.min(middle - left, (tip - top) * 0.7);
      return {
        ...flat,
        body:
          path`M${left} ${top}H${right}V${tip - round}A${middle - left} ${round} 0 0 1 ${left} ${tip - round}Z` +
          bubble,
      };
    }
    case "not":
    case "buf":
      return { ...flat, body: path`M${width * 0.1} ${top}H${width * 0.9}L${middle} ${tip}Z` + bubble };
    case "zero":
    case "one":
      return {
        ...flat,
        body: path`M0 0H${width}V${tip * 0.78}L${middle} ${tip}L0 ${tip * 0.78}Z`,
        label: gate === "one" ? "1" : "0",
      };
    case "dff":
      return {
        ...flat,
        body: path`M${left} ${top}H${right}V${tip}H${left}Z`,
        marks: path`M${left} ${height * 0.4}l${width * 0.17} ${height * 0.11}L${left} ${height * 0.62}`,
        label: "D",
      };
    default: {
      const sag = height * 0.16;
      const back = gate === "xor" || gate === "xnor" ? height * 0.13 : 0;
      const [bend, shoulder] = [back + (tip - back) * 0.45, back + (tip - back) * 0.78];
      const arc = (y: number): string => path`M${left} ${y}Q${middle} ${y + 2 * sag} ${right} ${y}`;
      const flanks = path`C${right} ${bend} ${right} ${shoulder} ${middle} ${tip}C${left} ${shoulder} ${left} ${bend} ${left} ${back}Z`;
      const leads = leadsTo((x) => sag * (1 - ((x - middle) / (middle - left)) ** 2));
      return { body: arc(back) + flanks + bubble, marks: back ? arc(0) : "", leads };
    }
  }
}
