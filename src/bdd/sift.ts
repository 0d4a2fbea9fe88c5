// Rudell's sifting, on groups: each group in turn travels up and down the order, and stays where the graph was smallest.
import type { Roots } from './collect.js';
import { findInteraction, type Interaction } from './interaction.js';
import type { NodeStore } from './store.js';
import { SwapGraph } from './swap.js';

type Group = readonly number[];

/**
 * A group turns back once the graph has grown past its best size by a share of itself, or by a multiple of the group's
 * own nodes. Tight bounds find nearly the same orders as loose ones in a fraction of the time.
 */
const SLACK_OF_GRAPH = 0.03;
const SLACK_OF_GROUP = 4;
const LEAST_SLACK = 16;
/** So many looks at a node take about as long as a step of an operation. */
const EFFORT_PER_STEP = 12;

export interface SiftLimits {
  readonly maxSteps: number;
  /** The old order stays unless the size falls to this share of what it was. */
  readonly maxRatio: number;
}

export interface Sifted {
  readonly before: number;
  readonly after: number;
  /** In steps. */
  readonly cost: number;
}

/**
 * Reorders the store. Edges in `roots` keep their meaning, and a collection must follow.
 * If the store's owner throws in a pause, nothing has changed.
 */
export function sift(
  store: NodeStore,
  roots: Roots,
  passing: ArrayLike<number>,
  { maxSteps, maxRatio }: SiftLimits,
): Sifted {
  const graph = new SwapGraph(store, roots, passing);
  const before = graph.size;
  const groups = store.order.groups();
  const sifter = new Sifter(store, graph, groups);
  const start = store.steps;
  for (const group of sifter.largestFirst()) if (store.steps < start + maxSteps) sifter.place(group);
  const cost = store.steps - start;
  if (graph.size > maxRatio * before) return { before, after: before, cost };
  store.order.rearrange(withUnused(sifter.order, groups));
  graph.writeBack();
  return { before, after: graph.size, cost };
}

/** All variables in the new order. A group without nodes follows the group that it followed before. */
function withUnused(sifted: readonly Group[], before: readonly Group[]): number[] {
  const followers = new Map(sifted.map((group) => [group, [...group]]));
  const first: number[] = [];
  let run = first;
  for (const group of before) {
    const own = followers.get(group);
    if (own) run = own;
    else run.push(...group);
  }
  return [first, ...followers.values()].flat();
}

class Sifter {
  /** The groups that have nodes, from the root down. */
  readonly order: Group[];
  private readonly interact: Interaction;
  private position = 0;
  private bestPosition = 0;
  private bestSize = 0;

  constructor(
    private readonly store: NodeStore,
    private readonly graph: SwapGraph,
    groups: readonly Group[],
  ) {
    this.order = groups.filter((group) => this.sizeOf(group) > 0);
    this.interact = findInteraction(store, graph);
  }

  largestFirst(): Group[] {
    return this.order.toSorted((a, b) => this.sizeOf(b) - this.sizeOf(a));
  }

  place(group: Group): void {
    const start = this.order.indexOf(group);
    this.position = this.bestPosition = start;
    this.bestSize = this.graph.size;
    this.graph.save();
    const nearerEnd = 2 * start < this.order.length ? -1 : 1;
    this.explore(nearerEnd);
    this.returnTo(start);
    this.explore(-nearerEnd);
    if (Math.abs(this.bestPosition - start) < Math.abs(this.bestPosition - this.position)) this.returnTo(start);
    this.moveTo(this.bestPosition);
  }

  private returnTo(start: number): void {
    if (this.position === start) return;
    this.graph.restore();
    this.order.splice(start, 0, ...this.order.splice(this.position, 1));
    this.position = start;
  }

  /** Only the group itself and the interacting groups that lie ahead can shrink, which bounds what is left to gain. */
  private explore(direction: number): void {
    const { order, graph } = this;
    const group = order[this.position];
    let ahead = 0;
    for (let other = this.position + direction; other >= 0 && other < order.length; other += direction) {
      ahead += this.sizeAtStake(group, order[other]);
    }
    const slack = Math.min(Math.max(LEAST_SLACK, SLACK_OF_GRAPH * graph.size), SLACK_OF_GROUP * this.sizeOf(group));
    while (ahead > 0 && graph.size <= this.bestSize + slack) {
      if (graph.size - ahead - this.sizeOf(group) >= this.bestSize) return;
      ahead -= this.sizeAtStake(group, order[this.position + direction]);
      this.moveTo(this.position + direction);
      if (graph.size < this.bestSize) {
        this.bestSize = graph.size;
        this.bestPosition = this.position;
      }
    }
  }

  private moveTo(position: number): void {
    while (this.position < position) this.exchange(this.position++);
    while (this.position > position) this.exchange(--this.position);
  }

  /** Exchanges the group at this position with the next. */
  private exchange(position: number): void {
    const { order, graph } = this;
    const upper = order[position];
    const lower = order[position + 1];
    for (let rising = 0; rising < lower.length; rising++) {
      for (let sinking = upper.length - 1; sinking >= 0; sinking--) {
        if (this.interact(upper[sinking], lower[rising])) graph.swap(upper[sinking], lower[rising]);
      }
    }
    order[position] = lower;
    order[position + 1] = upper;
    graph.effort += 4;
    const steps = (graph.effort / EFFORT_PER_STEP) | 0;
    graph.effort -= steps * EFFORT_PER_STEP;
    this.store.spend(steps);
  }

  private sizeAtStake(group: Group, other: Group): number {
    for (const a of group) for (const b of other) if (this.interact(a, b)) return this.sizeOf(other);
    return 0;
  }

  private sizeOf(group: Group): number {
    let size = 0;
    for (const variable of group) size += this.graph.counts[variable];
    return size;
  }
}
