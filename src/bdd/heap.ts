import { collect, growFull, visit } from './collect.js';
import { ReorderPolicy } from './reorder-policy.js';
import { sift } from './sift.js';
import { NodeStore, type StoreOwner } from './store.js';

export interface BddOptions {
  readonly maxNodes?: number;
  /** Sift when this many nodes are alive, and again as their number grows. By default the order never changes. */
  readonly reorderAt?: number;
  /** The first order comes from knowledge of the problem, and sifting should be slow to change it. */
  readonly trustOrder?: boolean;
  /** Called every few thousand steps. It may throw: the operation is then abandoned, and all BDDs stay valid. */
  readonly poll?: () => void;
}

/** What a node costs, with its share of the tables, the cache and the copy that sifting makes. */
export const BYTES_PER_NODE = 64;

/** Unwinds to `attempt`. It reaches the caller only from an operation that runs outside any. */
export class LimitReached extends Error {
  constructor(readonly limit: 'nodes' | 'steps') {
    super(`the BDD limit on ${limit} was reached`);
  }
}

/** Offsets into the nodes must stay small integers. */
const MAX_CAPACITY = 1 << 27;
/** Up to here the tables fit the processor's cache, so growing beats collecting. */
const ROOMY_CAPACITY = 1 << 16;

/** Thrown from deep in an operation, which then starts again. Made once, as a stack trace is costly. */
const OUT_OF_SLOTS = new Error('collect and retry');
const OUTGROWN_ORDER = new Error('reorder and retry');

export type Operation<A, B, C, Result> = (store: NodeStore, a: A, b: B, c: C) => Result;

/**
 * Decides when to collect, grow and reorder. Collecting and reordering happen only between operations, so no recursion
 * has to guard its partial results; an operation that needs either is abandoned and run again.
 */

export class Heap implements StoreOwner {
  readonly store = new NodeStore(this);
  readonly roots = new Set<ArrayLike<number>>();
  maxNodes: number;
  /** The value of `operationSteps` at which to throw `LimitReached`. */
  lastStep = Infinity;
  reorderings = 0;
  private readonly policy: ReorderPolicy;
  private readonly poll: (() => void) | undefined;
  /** The value of the store's cursor at which to look at the live nodes again. */
  private checkpoint = 0;
  /** The store's cursor and steps when the running operation began. The cursor is -1 between operations. */
  private startCursor = -1;
  private startStep = 0;
  private sifting = false;
  private siftingSteps = 0;

  constructor({ maxNodes = MAX_CAPACITY, reorderAt = Infinity, trustOrder = false, poll }: BddOptions) {
    this.maxNodes = maxNodes;
    this.policy = new ReorderPolicy(reorderAt, trustOrder);
    this.poll = poll;
    this.setCheckpoint(0);
  }

  get operationSteps(): number {
    return this.store.steps - this.siftingSteps;
  }

  run<A, B, C, Result>(operation: Operation<A, B, C, Result>, a: A, b: B, c: C): Result {
    const { store } = this;
    if (store.cursor >= this.checkpoint) this.maintain();
    for (let collected = false; ;) {
      const startCursor = (this.startCursor = store.cursor);
      this.startStep = store.steps;
      try {
        const result = operation(store, a, b, c);
        this.startCursor = -1;
        return result;
      } catch (thrown) {
        this.startCursor = -1;
        if (thrown === OUTGROWN_ORDER) {
          // The order should suit what the operation was building, and not only its operands.
          this.reorder(store.freeSlots.slice(startCursor, store.cursor).map((node) => node << 1));
          continue;
        }
        if (thrown !== OUT_OF_SLOTS) throw thrown;
        if (collected) throw new LimitReached('nodes');
        collected = true;
        this.collect();
      }
    }
  }

  pause(): void {
    const { store } = this;
    this.poll?.();
    if (this.sifting) return;
    if (this.operationSteps >= this.lastStep) throw new LimitReached('steps');
    if (this.startCursor < 0) return;
    if (store.cursor - this.startCursor > 2 * this.policy.threshold) throw OUTGROWN_ORDER;
    // An operation that overwrites its own results can take exponential time.
    const thrashing = store.steps - this.startStep > 2 * store.cacheEntries;
    if (thrashing && store.cacheEntries < Math.min(4 * store.capacity, this.maxNodes / 2)) store.doubleCache();
  }

  overflow(): void {
    const capacity = this.allowed(2 * this.store.capacity);
    if (capacity <= this.store.capacity) throw OUT_OF_SLOTS;
    growFull(this.store, capacity);
    this.fitCache();
  }

  /** Returns the number of live nodes. */
  collect(): number {
    const { capacity } = this.store;
    const live = collect(this.store, this.roots, (live) =>
      this.allowed(3 * live > capacity || (capacity < ROOMY_CAPACITY && this.isCrowded()) ? 2 * capacity : capacity),
    );
    this.fitCache();
    this.setCheckpoint(live);
    return live;
  }

  reorder(passing: ArrayLike<number> = []): void {
    const { store, policy, operationSteps } = this;
    const start = store.steps;
    this.sifting = true;
    try {
      policy.record(
        sift(store, this.roots, passing, policy.limits(operationSteps)),
        operationSteps,
        passing.length > 0,
      );
    } finally {
      this.sifting = false;
      this.siftingSteps += store.steps - start;
    }
    this.reorderings++;
    // Sifting works on a copy, for which there would be no room.
    if (policy.threshold > this.maxNodes / 4) policy.threshold = Infinity;
    this.collect();
  }

  private maintain(): void {
    const live = this.isCrowded() ? this.collect() : visit(this.store, this.roots);
    // So close to the limit, nearly all the time would go into collecting.
    if (live > 0.9 * Math.max(this.maxNodes, this.store.capacity)) throw new LimitReached('nodes');
    if (this.policy.isDue(live, this.operationSteps)) this.reorder();
    else this.setCheckpoint(live);
  }

  private isCrowded(): boolean {
    return this.store.cursor >= this.crowdedAt();
  }

  private crowdedAt(): number {
    return this.store.freeCount - (this.store.freeCount >> 2);
  }

  private setCheckpoint(live: number): void {
    const { threshold } = this.policy;
    const untilReorder = Math.max(threshold - live, threshold / 2);
    this.checkpoint = Math.min(this.crowdedAt(), Math.ceil(this.store.cursor + untilReorder));
  }

  private fitCache(): void {
    while (2 * this.store.cacheEntries < this.store.capacity) this.store.doubleCache();
  }

  private allowed(capacity: number): number {
    return Math.floor(Math.min(capacity, this.maxNodes, MAX_CAPACITY));
  }
}
