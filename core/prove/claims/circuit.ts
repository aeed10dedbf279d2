import { type BoundClaim, bindClaim, type Claim } from "../../expand/check-cases.ts";
import { bitsOf, evaluateInteger } from "../../expand/evaluate.ts";
import type { StrictOperator } from "../../expand/value.ts";
import { attempt } from "../../language/diagnostic.ts";
import { resolveFunction } from "../../language/resolve.ts";
import type { Expr, ExprOf } from "../../language/syntax.ts";
import { freeNames } from "../../language/walk.ts";
import type { Effort } from "../budget.ts";
import { type Aig, type Edge, ONE, ZERO } from "../engine/aig.ts";
import { Arithmetic, bitOf, constant, signOf, unsigned, type Word, within } from "./words.ts";

/** Far below the limit of the language's integers, so that no value that is built can be past that. */
const WIDEST_WORD = 1 << 15;
const LONGEST_SHIFT = 4095n;
const MOST_NEW_NODES = 2_000_000;

export interface ClaimCircuit {
  /** Means nothing where `doubt` is 1. */
  readonly holds: Edge;
  /** 1 where only evaluation can tell: it ends in an error, or reaches a part that is too large to build. */
  readonly doubt: Edge;
}

/** `ports` has the bits of each port, from the least significant. */
export function claimCircuit(
  aig: Aig,
  claim: Claim,
  ports: ReadonlyMap<string, readonly Edge[]>,
  effort: Effort,
): ClaimCircuit {
  const bound = bindClaim(
    claim,
    Array.from(ports, ([name, { length }]) => ({ name, bits: length })),
  );
  const builder = new Builder(aig, claim, bound, ports, effort);
  const holds = builder.truth(claim.expr, ONE);
  return { holds, doubt: builder.doubt };
}

class TooLarge extends Error {}

/** Follows the evaluator. Throughout, `reached` is 1 for the inputs on which the evaluator comes to an expression. */
class Builder {
  doubt = ZERO;
  private readonly math: Arithmetic;

  constructor(
    private readonly aig: Aig,
    private readonly claim: Claim,
    private readonly bound: BoundClaim,
    private readonly ports: ReadonlyMap<string, readonly Edge[]>,
    effort: Effort,
  ) {
    const largest = aig.size + MOST_NEW_NODES;
    this.math = new Arithmetic(aig, (bits) => {
      if (bits > WIDEST_WORD || aig.size > largest || effort.isOver()) throw new TooLarge();
    });
  }

  truth(expr: Expr, reached: Edge): Edge {
    return this.math.isNonZero(this.word(expr, reached));
  }

  private word(expr: Expr, reached: Edge): Word {
    if (reached === ZERO) return constant(0n);
    try {
      const word = this.build(expr, reached);
      if (word && word.bits.length <= WIDEST_WORD) return word;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
    this.doubtIf(ONE, reached);
    return constant(0n);
  }

  private build(expr: Expr, reached: Edge): Word | undefined {
    const { aig, math } = this;
    if (![...freeNames(expr)].some((name) => this.ports.has(name))) {
      const value = attempt([], () => this.claim.expander.settle(() => evaluateInteger(expr, this.bound.context)));
      return value === undefined ? undefined : constant(value);
    }
    switch (expr.kind) {
      case "name":
        return this.port(expr, reached);
      case "call":
        return this.call(expr, reached);
      case "unary":
        return this.unary(expr, this.word(expr.operand, reached));
      case "chain":
        return this.chain(expr, reached);
      case "choice": {
        const test = this.truth(expr.test, reached);
        const ifTrue = this.word(expr.ifTrue, aig.and(reached, test));
        return math.choose(test, ifTrue, this.word(expr.ifFalse, aig.and(reached, test ^ 1)));
      }
      default:
        return undefined;
    }
  }

  private port({ name, args }: ExprOf<"name">, reached: Edge): Word | undefined {
    const bits = this.ports.get(name);
    if (!bits || args.length > 1) return undefined;
    if (args.length === 0) return unsigned(bits);
    if (bits.length === 0) return undefined;
    const index = this.between(this.word(args[0], reached), 0n, BigInt(bits.length - 1), reached);
    return unsigned([bitOf(this.math.shift(unsigned(bits), index, -1), 0)]);
  }

  private call(expr: ExprOf<"call">, reached: Edge): Word {
    const { math } = this;
    const name = resolveFunction(expr);
    const bits = name === "width" ? bitsOf(expr.args[0], this.bound.context) : undefined;
    if (bits !== undefined) return constant(BigInt(bits));
    const args = expr.args.map((arg) => this.word(arg, reached));
    if (name === "min" || name === "max") return args.reduce((a, b) => math[name](a, b));
    if (name === "log2") return math.length(this.natural(math.subtract(args[0], constant(1n)), reached));
    const value = this.natural(args[0], reached);
    return name === "ones" ? math.ones(value.bits) : value;
  }

  private unary({ operator, operand }: ExprOf<"unary">, value: Word): Word {
    if (operator === "-") return this.math.negate(value);
    if (operator === "!") return unsigned([this.math.isNonZero(value) ^ 1]);
    const length = bitsOf(operand, this.bound.context);
    return length === undefined ? value : unsigned(Array.from({ length }, (_, index) => bitOf(value, index) ^ 1));
  }

  private chain({ first, rest }: ExprOf<"chain">, reached: Edge): Word {
    const { aig, math } = this;
    let value = this.word(first, reached);
    for (const { operator, operand } of rest) {
      if (operator === "&&" || operator === "||") {
        const dual = operator === "||" ? 1 : 0;
        const goesOn = math.isNonZero(value) ^ dual;
        value = unsigned([aig.and(goesOn, this.truth(operand, aig.and(reached, goesOn)) ^ dual) ^ dual]);
      } else {
        value = this.operate(operator, value, this.word(operand, reached), reached);
      }
    }
    return value;
  }

  private operate(operator: StrictOperator, a: Word, b: Word, reached: Edge): Word {
    const { math } = this;
    switch (operator) {
      case "+":
        return math.add(a, b);
      case "-":
        return math.subtract(a, b);
      case "*":
        return math.multiply(a, b);
      case "/":
      case "%":
        this.doubtIf(math.isNonZero(b) ^ 1, reached);
        return math.divide(a, b)[operator === "/" ? "quotient" : "rest"];
      case "**":
        return math.power(a, this.between(b, 0n, LONGEST_SHIFT, reached));
      case "&":
        return math.bitwise("and", a, b);
      case "|":
        return math.bitwise("or", a, b);
      case "^":
        return math.bitwise("xor", a, b);
      case "<<":
        return math.shift(a, this.between(b, 0n, LONGEST_SHIFT, reached), 1);
      case ">>":
        return math.shift(a, math.min(this.natural(b, reached), constant(BigInt(a.bits.length))), -1);
      case "==":
      case "!=":
        return unsigned([math.differs(a, b) ^ Number(operator === "==")]);
      case "<":
      case ">=":
        return unsigned([math.isLess(a, b) ^ Number(operator === ">=")]);
      case ">":
      case "<=":
        return unsigned([math.isLess(b, a) ^ Number(operator === "<=")]);
    }
  }

  private natural(word: Word, reached: Edge): Word {
    this.doubtIf(signOf(word), reached);
    return within(word, 0n, word.most < 0n ? 0n : word.most);
  }

  private between(word: Word, least: bigint, most: bigint, reached: Edge): Word {
    const { aig, math } = this;
    this.doubtIf(aig.or(math.isLess(word, constant(least)), math.isLess(constant(most), word)), reached);
    return within(word, least, most);
  }

  private doubtIf(condition: Edge, reached: Edge): void {
    this.doubt = this.aig.or(this.doubt, this.aig.and(reached, condition));
  }
}
