import type { Cell } from "../calculus/cell.ts";
import { type Orientation, transposes, UPRIGHT } from "../calculus/orientation.ts";
import { AXIS_SIDES, type Axis, SIDES } from "../calculus/side.ts";
import type { Box, Term, TermOf } from "../calculus/term.ts";
import { BlockTable } from "./block-table.ts";
import { Budget } from "./budget.ts";
import { cellDraft } from "./cells.ts";
import { type Draft, EMPTY_DRAFT, oriented, TRANSPOSED, type Wishes, wishesWithin } from "./draft.ts";
import { type Drafting, type Estimate, fitParts, flankSharer, type Request } from "./fit.ts";
import { pieceDraft } from "./pieces.ts";
import { repeatDraft } from "./repeat.ts";
import { linesUp } from "./rows.ts";
import { heightened, stack } from "./stack.ts";

/** Even a box of straight wires, or of nothing, can be seen and clicked. */
const SMALLEST_BOX = 2;
/** A soft net takes at most so many shapes, which keeps the cost in distinct boxes rather than in instances. */
const MOST_SHAPES = 12;

interface BoxEntry {
  readonly index: number;
  readonly soft: boolean;
  readonly estimate: Estimate;
  /** The drafts made so far, with what was wished of each. A hard box has one. */
  readonly shapes: { readonly wishes: Wishes; readonly draft: Draft }[];
}

function sameWishes(one: Wishes, other: Wishes): boolean {
  return SIDES.every((side) =>
    one[side] && other[side] ? linesUp(one[side], other[side]) : one[side] === other[side],
  );
}

function isBare(term: Term): boolean {
  return term.kind === "orient" ? isBare(term.part) : term.kind === "box" || term.kind === "cell";
}

/** Lays out boxes, which it is given bottom-up, into one table of blocks. */
export class Drafter {
  readonly table = new BlockTable();
  private readonly budget = new Budget();
  private readonly cells = new Map<Cell, Draft>();
  private readonly boxes = new Map<Box, BoxEntry>();
  private readonly estimates = new Map<Term, Estimate>();

  /** A soft net is only noted here. It is drafted where it is used, to suit its neighbours there. */
  addSoft(box: Box): void {
    const estimate = { ...this.estimate(box.body), nesting: 0 };
    this.boxes.set(box, { index: this.boxes.size, soft: true, estimate, shapes: [] });
  }

  addHard(box: Box): Draft {
    const index = this.boxes.size;
    const draft = this.seal(box, index, false, this.run({ term: box.body, wishes: {} }));
    const estimate = { width: draft.width, height: draft.height, rigid: true, nesting: 0 };
    this.boxes.set(box, { index, soft: false, estimate, shapes: [{ wishes: {}, draft }] });
    this.estimates.clear();
    return draft;
  }

  private seal({ name, family }: Box, index: number, soft: boolean, body: Draft): Draft {
    let draft = heightened(body, SMALLEST_BOX);
    if (draft.width < SMALLEST_BOX) draft = oriented(heightened(oriented(draft, TRANSPOSED), SMALLEST_BOX), TRANSPOSED);
    return this.table.addBox(draft, { name, family, box: index, soft });
  }

  private entryOf(box: Box): BoxEntry {
    const entry = this.boxes.get(box);
    if (!entry) throw new Error(`${box.name} is used before it is laid out`);
    return entry;
  }

  private run(request: Request): Draft {
    const open = [{ term: request.term, drafting: this.draft(request) }];
    let latest = EMPTY_DRAFT;
    for (let top = open.at(-1); top; top = open.at(-1)) {
      this.budget.place = top.term.origin;
      const step = top.drafting.next(latest);
      if (step.done) {
        latest = step.value;
        this.charge(latest);
        open.pop();
      } else {
        open.push({ term: step.value.term, drafting: this.draft(step.value) });
      }
    }
    return latest;
  }

  private charge(draft: Draft): void {
    const { north, west, east, south } = draft.terminals;
    const own = draft.parts.length === 1 ? draft.parts[0].draft.ribbons : draft.ribbons;
    this.budget.checkLength(Math.max(draft.width, draft.height));
    this.budget.spend(1 + north.length + west.length + east.length + south.length + own.length);
  }

  private *draft({ term, wishes }: Request): Drafting<Draft> {
    switch (term.kind) {
      case "cell":
        return this.cell(term.cell);
      case "wiring": {
        const counts = term.widths.map(({ length }) => Number(length));
        for (const count of counts) this.budget.checkLength(count);
        return pieceDraft(term.piece, counts, wishes);
      }
      case "box":
        return yield* this.box(term.box, wishes);
      case "orient":
        return oriented(yield { term: term.part, wishes: wishesWithin(wishes, term.orientation) }, term.orientation);
      case "compose":
        return term.parts.length > 0 ? yield* this.compose(term, wishes) : EMPTY_DRAFT;
      case "repeat":
        return yield* this.repeat(term, wishes);
    }
  }

  private cell(cell: Cell): Draft {
    const draft = this.cells.get(cell) ?? cellDraft(cell, this.table);
    this.cells.set(cell, draft);
    return draft;
  }

  private *box(box: Box, wishes: Wishes): Drafting<Draft> {
    const { index, soft, shapes } = this.entryOf(box);
    if (!soft) return shapes[0].draft;
    const known = shapes.find((shape) => sameWishes(shape.wishes, wishes));
    if (known) return known.draft;
    if (shapes.length === MOST_SHAPES) return shapes[0].draft;
    const draft = this.seal(box, index, true, yield { term: box.body, wishes });
    shapes.push({ wishes, draft });
    return draft;
  }

  private *compose(term: TermOf<"compose">, wishes: Wishes): Drafting<Draft> {
    const estimates = term.parts.map((part) => this.estimate(part));
    const drafts = yield* fitParts(term, estimates, wishes);
    const turn = turnOf(term.axis);
    const layers = drafts.map((draft, at) => ({ draft: oriented(draft, turn), bare: isBare(term.parts[at]) }));
    return oriented(stack(layers, wishesWithin(wishes, turn)), turn);
  }

  private *repeat({ axis, count, part }: TermOf<"repeat">, wishes: Wishes): Drafting<Draft> {
    const { entry, exit, flanks } = AXIS_SIDES[axis];
    const first = { ...flankSharer(wishes, flanks)(part), [entry]: wishes[entry], [exit]: wishes[exit] };
    const turn = turnOf(axis);
    const copy = oriented(yield { term: part, wishes: first }, turn);
    return oriented(repeatDraft(copy, count, wishesWithin(wishes, turn), this.table, this.budget), turn);
  }

  private estimate(term: Term): Estimate {
    switch (term.kind) {
      case "box":
        return this.entryOf(term.box).estimate;
      case "cell": {
        const { width, height } = this.cell(term.cell);
        return { width, height, rigid: true, nesting: 0 };
      }
      case "wiring": {
        const { north, west, east, south } = term.sides;
        const width = Number(north.length > south.length ? north.length : south.length);
        return {
          width,
          height: Number(west.length > east.length ? west.length : east.length),
          rigid: false,
          nesting: 0,
        };
      }
      case "orient": {
        const inner = this.estimate(term.part);
        return transposes(term.orientation) ? { ...inner, width: inner.height, height: inner.width } : inner;
      }
      case "repeat": {
        const inner = this.estimate(term.part);
        const along = term.axis === "above" ? "height" : "width";
        return { ...inner, [along]: inner[along] && inner[along] * Number(term.count) };
      }
      case "compose": {
        const known = this.estimates.get(term);
        if (known) return known;
        const sum = { width: 0, height: 0, rigid: false, nesting: 0 };
        const [along, across] = term.axis === "above" ? (["height", "width"] as const) : (["width", "height"] as const);
        for (const part of term.parts) {
          const inner = this.estimate(part);
          sum[along] += inner[along];
          sum[across] = Math.max(sum[across], inner[across]);
          sum.rigid ||= inner.rigid;
          sum.nesting = Math.max(sum.nesting, inner.nesting + 1);
        }
        this.estimates.set(term, sum);
        return sum;
      }
    }
  }
}

/** Compositions are worked out as ⊕. This takes one on `axis` there, and back. */
function turnOf(axis: Axis): Orientation {
  return axis === "above" ? UPRIGHT : TRANSPOSED;
}
