import type { Expr, NetExpr } from "./syntax.ts";

export type Syntax = Expr | NetExpr;

export function childrenOf(node: Syntax): readonly Syntax[] {
  switch (node.kind) {
    case "integer":
      return [];
    case "name":
    case "call":
    case "reference":
      return node.args;
    case "side":
    case "port":
      return [node.net];
    case "unary":
      return [node.operand];
    case "chain":
      return [node.first, ...node.rest.map((operation) => operation.operand)];
    case "choice":
      return [node.test, node.ifTrue, node.ifFalse];
    case "compose":
      return node.parts;
    case "turn":
      return [node.part];
    case "repeat":
      return [node.count, node.part];
    case "range":
      return [node.from, node.to, node.part];
  }
}

/** Visits each node in the order of the text, with the names that are bound there: `bound` and the ranges' indices. */
export function walk(
  root: Syntax,
  bound: readonly string[],
  visit: (node: Syntax, bound: readonly string[]) => void,
): void {
  const pending = [{ node: root, bound }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, bound } = next;
    visit(node, bound);
    for (const child of childrenOf(node).toReversed()) {
      pending.push({
        node: child,
        bound: node.kind === "range" && child === node.part ? [...bound, node.index] : bound,
      });
    }
  }
}

/** The parameters, ports and types that an expression names and does not bind itself. */
export function freeNames(root: Syntax): Set<string> {
  const names = new Set<string>();
  walk(root, [], (node, bound) => {
    if (node.kind === "name" && !bound.includes(node.name)) names.add(node.name);
  });
  return names;
}
