import type { End } from "../figure/model.ts";
import { parseBody, parseHead, parseSweep } from "./parse.ts";
import { parseExpr, parseNet, parseReference } from "./parse-expression.ts";
import type { Action, DerivationStatement, RuleStatement, Step, Sweep } from "./syntax.ts";
import type { Token, Tokens } from "./tokens.ts";

export function parseRule(tokens: Tokens, first: Token): RuleStatement {
  const name = tokens.name("the rule's name");
  const sweeps: Sweep[] = [];
  let any: RuleStatement["any"];
  while (!any && tokens.accept("for")) {
    if (tokens.peek(1).text !== "in" && tokens.accept("any")) {
      const variable = tokens.name("a name for the net");
      tokens.expect("in", "and some nets to prove the rule for");
      any = { name: variable, examples: tokens.list(() => parseReference(tokens)) };
    } else {
      sweeps.push(parseSweep(tokens));
    }
  }
  const assumption = tokens.accept("if") ? parseExpr(tokens) : undefined;
  tokens.expect("{", "and the two nets that are equal");
  const left = parseNet(tokens);
  tokens.expect("=", "between the two nets");
  const right = parseNet(tokens);
  tokens.expect("}", "to close the rule");
  return { kind: "rule", name, sweeps, any, assumption, left, right, span: tokens.since(first) };
}

export function parseDerivation(tokens: Tokens, first: Token): DerivationStatement {
  const head = parseHead(tokens);
  tokens.expect("from", "and the net that the derivation starts with");
  const start = parseBody(tokens);
  tokens.expect("{", "and the steps");
  const steps: Step[] = [];
  while (!tokens.accept("}")) steps.push(parseStep(tokens));
  return { kind: "derivation", head, start, steps, span: tokens.since(first) };
}

export function parseStep(tokens: Tokens): Step {
  const first = tokens.peek();
  const verb = (["apply", "open", "close"] as const).find((word) => tokens.accept(word));
  if (!verb) return tokens.unexpected("a step (apply, open or close) or '}'");
  const action: Action =
    verb === "apply"
      ? { kind: "rule", rule: parseReference(tokens), net: tokens.accept("with") ? parseReference(tokens) : undefined }
      : { kind: "box", net: parseNet(tokens) };
  const backwards = verb === "apply" ? tokens.accept("backwards") : verb === "close";
  tokens.expect("at", "and the items that the step replaces");
  const place = tokens.list(() => parseEnd(tokens));
  const giving = tokens.accept("giving") ? tokens.list(() => tokens.name("a name for a new item").text) : [];
  return { ...action, backwards, place, giving, span: tokens.since(first) };
}

function parseEnd(tokens: Tokens): End {
  const node = tokens.name("an item's name").text;
  return tokens.accept(".") ? { node, pin: tokens.next().text } : { node };
}
