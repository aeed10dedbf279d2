import { withRoom } from "./grow.ts";

const DECAY = 0.95;
const LARGEST_ACTIVITY = 1e100;

/** The variables left to decide, as a heap in which those of the latest conflicts come first. */
export class VariableOrder {
  private activity = new Float64Array(0);
  private heap = new Int32Array(0);
  /** One more than a variable's index in the heap; 0 where it is not in it. */
  private position = new Int32Array(0);
  private size = 0;
  private increment = 1;

  /** Makes a variable known, with no activity. */
  declare(variable: number): void {
    this.activity = withRoom(this.activity, variable + 1);
    this.heap = withRoom(this.heap, variable + 1);
    this.position = withRoom(this.position, variable + 1);
    this.activity[variable] = 0;
  }

  clear(): void {
    while (this.size > 0) this.position[this.heap[--this.size]] = 0;
  }

  insert(variable: number): void {
    if (this.position[variable] === 0) this.rise(variable, this.size++);
  }

  /** Takes out the most active variable; -1 where none is left. */
  pop(): number {
    if (this.size === 0) return -1;
    const { heap, position, activity } = this;
    const first = heap[0];
    const size = --this.size;
    const moved = heap[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[moved]) break;
      heap[at] = heap[child];
      position[heap[at]] = at + 1;
      at = child;
    }
    heap[at] = moved;
    position[moved] = at + 1;
    position[first] = 0;
    return first;
  }

  bump(variable: number): void {
    const { activity } = this;
    activity[variable] += this.increment;
    if (activity[variable] > LARGEST_ACTIVITY) {
      for (let each = 0; each < activity.length; each++) activity[each] /= LARGEST_ACTIVITY;
      this.increment /= LARGEST_ACTIVITY;
    }
    if (this.position[variable] !== 0) this.rise(variable, this.position[variable] - 1);
  }

  /** Makes all earlier bumps count for less. */
  decay(): void {
    this.increment /= DECAY;
  }

  reset(): void {
    this.clear();
    this.increment = 1;
  }

  private rise(variable: number, from: number): void {
    const { heap, position, activity } = this;
    let at = from;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (activity[heap[parent]] >= activity[variable]) break;
      heap[at] = heap[parent];
      position[heap[at]] = at + 1;
      at = parent;
    }
    heap[at] = variable;
    position[variable] = at + 1;
  }
}
