import type { NetFamily, Scope } from "../language/design.ts";
import type { Expr, Head, NetEquation } from "../language/syntax.ts";
import { childrenOf, type Syntax, walk } from "../language/walk.ts";
import { definitionOf } from "./reach.ts";

/** The operators that take a bundle with types as well as an integer. */
const ON_BUNDLES = ["+", "*", "==", "!="];

const known = new WeakMap<NetFamily, Set<number>>();

/** The parameters that the family counts with. Any other may be given a bundle with types, as in `Knee[a + b]`. */
export function integerParameters({ name, parameters, span }: Head, scope: Scope): Set<string> {
  const family = definitionOf({ kind: "reference", name: name.text, args: [], span }, scope);
  const places = family?.kind === "family" ? integerPlaces(family) : undefined;
  return new Set(
    parameters.flatMap((each, place) => (each.kind === "variable" && (places?.has(place) ?? true) ? each.name : [])),
  );
}

function integerPlaces(family: NetFamily): Set<number> {
  const places = known.get(family) ?? new Set<number>();
  if (known.has(family)) return places;
  known.set(family, places);
  const uses = family.equations.map((equation) => ({ head: equation.head, roots: syntaxOf(equation) }));
  if (family.ports) {
    const roots = family.ports.ports.flatMap(({ width }) => (typeof width === "object" ? [width] : []));
    uses.push({ head: family.ports.head, roots });
  }
  for (const { head, roots } of uses) {
    const names = new Set<string>();
    const count = (expr: Syntax, bound: readonly string[]): void => {
      if (expr.kind === "name" && !bound.includes(expr.name)) names.add(expr.name);
      if (expr.kind === "chain" && !["==", "!="].includes(expr.rest[0].operator))
        for (const child of childrenOf(expr)) count(child, bound);
    };
    for (const root of roots)
      walk(root, [], (node, bound) => {
        for (const operand of integerOperands(node, family.scope)) count(operand, bound);
      });
    for (const [place, each] of head.parameters.entries())
      if (each.kind === "literal" || names.has(each.name)) places.add(place);
  }
  return places;
}

/** The expressions that are written in an equation. */
export function syntaxOf({ head, body }: NetEquation): Syntax[] {
  if (body.kind !== "figure") return [body, head.guard ?? []].flat();
  const { items, wires, terminals } = body.figure;
  const ofItems = items.flatMap(({ body }): readonly (Syntax | null)[] =>
    body.kind === "net" ? [body.net] : body.parts,
  );
  return [head.guard, ...ofItems, ...[...wires, ...terminals].map(({ width }) => width)].flatMap((each) => each ?? []);
}

function integerOperands(node: Syntax, scope: Scope): readonly Syntax[] {
  if (node.kind === "repeat") return [node.count];
  if (node.kind === "range") return [node.from, node.to];
  if (node.kind === "call") return node.name === "width" ? [] : node.args;
  if (node.kind === "chain")
    return node.rest.every(({ operator }) => ON_BUNDLES.includes(operator)) ? [] : childrenOf(node);
  if (node.kind !== "reference") return [];
  const used = definitionOf(node, scope);

  const counts = (_: Expr, place: number): boolean =>
    used?.kind === "family" && used.equations.some(({ head }) => head.parameters[place]?.kind === "literal");
  return node.args.filter(counts);
}
