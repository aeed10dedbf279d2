import type { Cell } from "../calculus/cell.ts";
import { type Orientation, transposes, UPRIGHT } from "../calculus/orientation.ts";
import { AXIS_SIDES, type Axis, bySide } from "../calculus/side.ts";
import type { Box, Term, TermOf } from "../calculus/term.ts";
import { BlockTable } from "./block-table.ts";
import { Budget } from "./budget.ts";
import { cellDraft } from "./cells.ts";
import { Channels } from "./channels.ts";
import type { Compactor } from "./compact/compactor.ts";
import { type Draft, EMPTY_DRAFT, oriented, TRANSPOSED, type Wishes, wishesWithin } from "./draft.ts";
import { DIMENSIONS, type Drafting, type Estimate, fitParts, flankSharer, type Request } from "./fit.ts";
import type { Layout } from "./geometry.ts";
import { pieceDraft } from "./pieces.ts";
import { repeatDraft } from "./repeat.ts";
import { grants, isWorthStretching, sameWishes } from "./soft.ts";
import { heightened, stack } from "./stack.ts";

/** Even a box of straight wires, or of nothing, can be seen and clicked. */
const SMALLEST_BOX = 2;
/** A soft net takes at most so many shapes, which keeps the cost in distinct boxes rather than in instances. */
const MOST_SHAPES = 12;

interface BoxEntry {
  readonly index: number;
  /** Its draft where nothing is wished of it. A pliable box has none until it is first used. */
  natural?: Draft;
  /** Stands in for that draft until then. */
  readonly estimate?: Estimate;
  /** Of a soft net only: what has been wished of it so far, with the answers. */
  readonly shapes?: { readonly wishes: Wishes; readonly draft: Draft }[];
}

function isBare(term: Term): boolean {
  return term.kind === "orient" ? isBare(term.part) : term.kind === "box" || term.kind === "cell";
}

/** Lays out boxes, which it is given bottom-up, into one table of blocks. */
export class Drafter {
  private readonly table = new BlockTable();
  private readonly budget = new Budget();
  private readonly channels = new Channels(this.table, this.budget);
  private readonly cells = new Map<Cell, Draft>();
  private readonly boxes = new Map<Box, BoxEntry>();
  private readonly estimates = new Map<Term, Estimate>();

  /** Without a compactor, boxes stay as river routing leaves them. */
  constructor(private readonly compactor?: Compactor) {}

  /** Lays a box out on its own. A soft one is drafted again where it is used, to suit its neighbours there. */
  add(box: Box, soft: boolean): void {
    const index = this.boxes.size;
    if (!soft && this.compactor?.policy.pliable.has(box)) {
      this.boxes.set(box, { index, estimate: { ...this.estimate(box.body), rigid: false, nesting: 0 } });
    } else {
      const natural = this.seal(box, index, soft, this.run({ term: box.body, wishes: {} }));
      this.boxes.set(box, { index, natural, shapes: soft ? [] : undefined });
    }
    this.estimates.clear();
  }

  has(box: Box): boolean {
    return this.boxes.has(box);
  }

  /** Lays out the top, and gives the blocks that it needs, numbered by `boxes`. The drafter can then go on. */
  finish(top: Box, boxes: readonly Box[]): Pick<Layout, "blocks" | "terminals"> {
    const { terminals } = this.seal(top, -1, false, this.run({ term: top.body, wishes: {} }));
    this.estimates.clear();
    this.budget.reset();
    const numbers = new Map(boxes.map((box, number) => [box === top ? -1 : this.entryOf(box).index, number]));
    const blocks = this.table
      .usedBlocks()
      .map((block) => (block.kind === "box" ? { ...block, box: numbers.get(block.box) ?? -1 } : block));
    return { blocks, terminals };
  }

  private seal(box: Box, index: number, soft: boolean, body: Draft, wishes: Wishes = {}): Draft {
    let draft = heightened(body, SMALLEST_BOX);
    if (draft.width < SMALLEST_BOX) draft = oriented(heightened(oriented(draft, TRANSPOSED), SMALLEST_BOX), TRANSPOSED);
    draft = this.compactor?.compact(box, draft, wishes, this.table, this.channels) ?? draft;
    return this.table.addBox(draft, { name: box.name, family: box.family, box: index, soft });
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
    const entry = this.entryOf(box);
    if (!entry.natural) {
      const first = this.compactor?.wishesOf(box, wishes) ?? wishes;
      entry.natural = this.seal(box, entry.index, false, yield { term: box.body, wishes: first }, first);
    }
    const { index, natural, shapes } = entry;
    if (!shapes || grants(natural, wishes)) return natural;
    const known = shapes.find((shape) => sameWishes(shape.wishes, wishes));
    if (known) return known.draft;
    if (shapes.length === MOST_SHAPES) return natural;
    const stretched = yield { term: box.body, wishes };
    const draft = isWorthStretching(stretched, natural, wishes)
      ? this.seal(box, index, true, stretched, wishes)
      : natural;
    shapes.push({ wishes, draft });
    return draft;
  }

  private *compose(term: TermOf<"compose">, wishes: Wishes): Drafting<Draft> {
    const estimates = term.parts.map((part) => this.estimate(part));
    const drafts = yield* fitParts(term, estimates, wishes);
    const turn = turnOf(term.axis);
    const layers = drafts.map((draft, at) => ({ draft: oriented(draft, turn), bare: isBare(term.parts[at]) }));
    return oriented(stack(layers, wishesWithin(wishes, turn), this.channels), turn);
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
      case "cell": {
        const entry = term.kind === "box" ? this.entryOf(term.box) : { natural: this.cell(term.cell) };
        if (!entry.natural && "estimate" in entry && entry.estimate) return entry.estimate;
        const { width, height } = entry.natural ?? EMPTY_DRAFT;
        return { width, height, rigid: true, nesting: 0 };
      }
      case "wiring": {
        const { north, west, east, south } = bySide((side) => Number(term.sides[side].length));
        return { width: Math.max(north, south), height: Math.max(west, east), rigid: false, nesting: 0 };
      }
      case "orient": {
        const inner = this.estimate(term.part);
        return transposes(term.orientation) ? { ...inner, width: inner.height, height: inner.width } : inner;
      }
      case "repeat": {
        const inner = this.estimate(term.part);
        const { along } = DIMENSIONS[term.axis];
        return { ...inner, [along]: inner[along] && inner[along] * Number(term.count) };
      }
      case "compose": {
        const known = this.estimates.get(term);
        if (known) return known;
        const sum = { width: 0, height: 0, rigid: false, nesting: 0 };
        const { along, across } = DIMENSIONS[term.axis];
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
