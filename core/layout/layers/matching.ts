/** Two vertices, of which the first lies in the blossom at hand. */
type Link = readonly [number, number];

/** A vertex, or an odd ring of blossoms. Within it all vertices but the base are matched. */
interface Blossom {
  readonly members: readonly number[];
  /** Starts with the one that holds the base. Link k leads from part k to the next, and is matched if k is odd. */
  ring: Blossom[];
  links: Link[];
  base: number;
  dual: number;
  /** In the tree, outer blossoms have 1 and inner ones -1, as their duals rise or fall. Others have 0. */
  sign: number;
  /** The way to the root, of an inner blossom. */
  up: Link;
}

const FREE = -1;

/**
 * Edmonds' algorithm: each vertex's mate in a perfect matching of the least cost. There are an even number of vertices,
 * and `costs` holds a row of whole numbers for each.
 */
export function leastMatching(costs: readonly Int32Array[]): Int32Array {
  const matcher = new Matcher(costs);
  matcher.matchNeighbours();
  for (let root = 0; root < costs.length; root++) if (matcher.mates[root] === FREE) matcher.matchFrom(root);
  return matcher.mates;
}

function blossomOf(members: readonly number[], base: number, ring: Blossom[] = [], links: Link[] = []): Blossom {
  return { members, ring, links, base, dual: 0, sign: 0, up: [FREE, FREE] };
}

class Matcher {
  readonly mates: Int32Array;
  /** The outermost blossom round each vertex. */
  private readonly tops: Blossom[];
  /** For each vertex, the duals of all blossoms round it together. */
  private readonly duals: Float64Array;
  /** For each vertex, the outer one of another blossom to which it has the least slack. */
  private readonly nearest: Int32Array;

  constructor(private readonly costs: readonly Int32Array[]) {
    this.mates = new Int32Array(costs.length).fill(FREE);
    this.tops = costs.map((_, vertex) => blossomOf([vertex], vertex));
    this.duals = new Float64Array(costs.length);
    this.nearest = new Int32Array(costs.length);
  }

  /** Gives each vertex half the way to its nearest as its dual, and pairs those that then touch. Most need no tree. */
  matchNeighbours(): void {
    const { costs, duals, mates } = this;
    costs.forEach((row, vertex) => {
      duals[vertex] =
        row.reduce((least, cost, other) => (other === vertex ? least : Math.min(least, cost)), Infinity) / 2;
    });
    costs.forEach((row, vertex) => {
      if (mates[vertex] !== FREE) return;
      const mate = row.findIndex(
        (_, other) => other !== vertex && mates[other] === FREE && this.slack(vertex, other) === 0,
      );
      if (mate >= 0) [mates[vertex], mates[mate]] = [mate, vertex];
    });
  }

  /** Grows an alternating tree from a free vertex until it reaches another. */
  matchFrom(root: number): void {
    const { tops, mates } = this;
    for (const top of tops) top.sign = 0;
    this.nearest.fill(FREE);
    this.makeOuter(tops[root]);
    for (;;) {
      const vertex = this.tighten();
      const [top, outer] = [tops[vertex], this.nearest[vertex]];
      if (top.sign < 0) {
        this.expand(top);
      } else if (top.sign > 0) {
        this.contract(outer, vertex);
      } else if (mates[top.base] !== FREE) {
        [top.sign, top.up] = [-1, [vertex, outer]];
        this.makeOuter(tops[mates[top.base]]);
      } else {
        this.augment([vertex, outer]);
        return;
      }
    }
  }

  private slack(one: number, other: number): number {
    return other === FREE ? Infinity : this.costs[one][other] - this.duals[one] - this.duals[other];
  }

  private offer(vertex: number, outer: number): void {
    if (this.tops[vertex] !== this.tops[outer] && this.slack(vertex, outer) < this.slack(vertex, this.nearest[vertex]))
      this.nearest[vertex] = outer;
  }

  private makeOuter(blossom: Blossom): void {
    blossom.sign = 1;
    for (const member of blossom.members)
      for (let vertex = 0; vertex < this.tops.length; vertex++) this.offer(vertex, member);
  }

  /** Moves the duals until a link has no slack or an inner ring's dual is 0, and gives a vertex at which that is so. */
  private tighten(): number {
    const { tops, duals, nearest } = this;
    let [step, found] = [Infinity, FREE];
    for (let vertex = 0; vertex < tops.length; vertex++) {
      const { sign, ring, dual } = tops[vertex];
      if (sign < 0 && ring.length === 0) continue;
      const room = sign < 0 ? dual : this.slack(vertex, nearest[vertex]) / (1 + sign);
      if (room < step) [step, found] = [room, vertex];
    }
    for (let vertex = 0; step > 0 && vertex < tops.length; vertex++) {
      const top = tops[vertex];
      duals[vertex] += top.sign * step;
      if (top.base === vertex) top.dual += top.sign * step;
    }
    return found;
  }

  private linkUp({ sign, up, base }: Blossom): Link {
    return sign < 0 ? up : [base, this.mates[base]];
  }

  private pathToRoot(vertex: number): Blossom[] {
    const path: Blossom[] = [];
    for (let at = vertex; at !== FREE; at = this.linkUp(this.tops[at])[1]) path.push(this.tops[at]);
    return path;
  }

  private contract(one: number, other: number): void {
    const { tops, nearest } = this;
    const [down, back] = [this.pathToRoot(one).reverse(), this.pathToRoot(other).reverse()];
    let shared = 0;
    while (shared < down.length && down[shared] === back[shared]) shared++;
    const [left, right] = [down.slice(shared), back.slice(shared).reverse()];
    const ring = [down[shared - 1], ...left, ...right];
    const links: Link[] = [
      ...left.map((part) => turned(this.linkUp(part))),
      [one, other],
      ...right.map((part) => this.linkUp(part)),
    ];
    const members = ring.flatMap((part) => part.members);
    const blossom = { ...blossomOf(members, ring[0].base, ring, links), sign: 1 };
    for (const member of members) tops[member] = blossom;
    for (const part of ring) if (part.sign < 0) this.makeOuter(part);
    const outside: number[] = [];
    for (let outer = 0; outer < tops.length; outer++)
      if (tops[outer].sign > 0 && tops[outer] !== blossom) outside.push(outer);
    for (const member of members) {
      if (tops[nearest[member]] !== blossom) continue;
      nearest[member] = FREE;
      for (const outer of outside) this.offer(member, outer);
    }
  }

  /** The even way round the ring, from where the tree enters it to the base, stays in the tree. */
  private expand({ ring, links, up }: Blossom): void {
    for (const part of ring) {
      part.sign = 0;
      for (const member of part.members) this.tops[member] = part;
    }
    let at = ring.indexOf(this.tops[up[0]]);
    const way = at % 2 === 1 ? 1 : -1;
    [ring[at].sign, ring[at].up] = [-1, up];
    while (at !== 0) {
      const outer = at + way;
      at = (outer + way) % ring.length;
      [ring[at].sign, ring[at].up] = [-1, way > 0 ? turned(links[outer]) : links[at]];
      this.makeOuter(ring[outer]);
    }
  }

  private augment(first: Link): void {
    const { tops, mates } = this;
    for (let link: Link | undefined = first; link; ) {
      const [inner, outer]: Link = link;
      const above: number = mates[tops[outer].base];
      this.match(link, tops[inner], tops[outer]);
      link = above === FREE ? undefined : tops[above].up;
    }
  }

  private match([one, other]: Link, around: Blossom, otherAround: Blossom): void {
    this.rebase(around, one);
    this.rebase(otherAround, other);
    this.mates[one] = other;
    this.mates[other] = one;
  }

  private rebase(blossom: Blossom, base: number): void {
    if (blossom.base === base) return;
    const first = blossom.ring.findIndex((part) => part.members.includes(base));
    const ring = [...blossom.ring.slice(first), ...blossom.ring.slice(0, first)];
    const links = [...blossom.links.slice(first), ...blossom.links.slice(0, first)];
    Object.assign(blossom, { base, ring, links });
    this.rebase(ring[0], base);
    for (let at = 1; at < ring.length; at += 2) this.match(links[at], ring[at], ring[at + 1]);
  }
}

function turned([one, other]: Link): Link {
  return [other, one];
}
