import { enlarged, VariableOrder } from './order.js';

/**
 * An edge is twice the number of a node, plus one if it negates. Node 0 is the only terminal. A low edge never
 * negates, which leaves each function exactly one edge. (The bundler inlines enumerations, but not constants.)
 */
export const enum Edge {
  False,
  True,
}

/** The four words of a node. */
export const enum Field {
  Level,
  Low,
  High,
  /** The next node in the same bucket of the unique table. */
  Chain,
}

export const enum Level {
  Terminal = 0x3fffffff,
}

/** The third cache key of an operation that has no third operand. Keys from `Fresh` down are handed out one by one. */
export const enum Tag {
  And = -1,
  Xor = -2,
  Exists = -3,
  Constrain = -4,
  Restrict = -5,
  Intersects = -6,
  Fresh = -7,
}

/** Where the words of an edge's node begin. */
export function offsetOf(edge: number): number {
  return (edge >> 1) << 2;
}

export function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}

// An operation makes its nodes in a row, and the next one tends to meet them in that order. These two hashes scatter
// only the distance between two edges, so pairs that move in step fall on neighbouring words of memory.
function nodeHash(low: number, high: number, variable: number): number {
  const mixed = Math.imul(high - low, 0x9e3779b1);
  return ((low >> 1) + (mixed ^ (mixed >>> 15)) + 17 * variable) | 0;
}

function entryHash(a: number, b: number, c: number): number {
  return ((b >> 1) + hash((a - b) | 0, b & 1, c)) | 0;
}

export const powerOfTwoAbove = (count: number): number => 1 << (32 - Math.clz32(count - 1));

const FIRST_CAPACITY = 1 << 10;
const STEPS_PER_PAUSE = 1 << 12;

/** What the store needs from its owner in the middle of an operation. Either may throw to abandon the operation. */
export interface StoreOwner {
  /** Called every few thousand steps. */
  pause(): void;
  /** Must make a slot free, and not by collecting: the operation's partial results are no roots. */
  overflow(): void;
}

/** The nodes, the unique table that shares them, and the lossy cache of results. Any of the arrays may be replaced. */
export class NodeStore {
  readonly order = new VariableOrder();
  capacity = FIRST_CAPACITY;
  nodes = new Int32Array(4 * FIRST_CAPACITY);
  buckets = new Int32Array(FIRST_CAPACITY);
  /** Three keys and a result an entry. */
  cache = new Int32Array(4 * FIRST_CAPACITY);
  /** The slots that the last collection left free. Those before `cursor` have been taken since, in this order. */
  freeSlots = new Int32Array(FIRST_CAPACITY);
  freeCount = 0;
  cursor = 0;
  /** The node that was made last, or -1 if none was since the last collection. */
  newest = -1;
  /** Scratch space of traversals. All marks are 0 between them. */
  marks = new Uint8Array(FIRST_CAPACITY);
  visited = new Int32Array(FIRST_CAPACITY);
  private bucketMask = FIRST_CAPACITY - 1;
  private cacheMask = FIRST_CAPACITY - 1;
  private fuel = STEPS_PER_PAUSE;
  private stepsBefore = 0;
  private nextTag: number = Tag.Fresh;

  constructor(private readonly owner: StoreOwner) {
    this.nodes[Field.Level] = Level.Terminal;
    for (let node = 1; node < this.capacity; node++) this.freeSlots[this.freeCount++] = node;
  }

  /** The work done so far. A step is one miss of the cache, or other work that takes about as long. */
  get steps(): number {
    return this.stepsBefore + STEPS_PER_PAUSE - this.fuel;
  }

  spend(steps: number): void {
    if ((this.fuel -= steps) <= 0) this.refuel();
  }

  /** The edge of "if the variable at `level` then `high` else `low`". Both must lie below that level. */
  node(level: number, low: number, high: number): number {
    if (low === high) return low;
    const sign = low & 1;
    low ^= sign;
    high ^= sign;
    const { nodes, buckets } = this;
    const bucket = nodeHash(low, high, this.order.variableAt[level]) & this.bucketMask;
    const first = buckets[bucket];
    // The newest node has no parent yet. That spares most new nodes the walk along a chain, and its cache misses.
    const isNew = high >> 1 === this.newest || low >> 1 === this.newest;
    for (let node = isNew ? 0 : first; node !== 0; node = nodes[(node << 2) | Field.Chain]) {
      const at = node << 2;
      if (nodes[at | Field.Low] === low && nodes[at | Field.High] === high && nodes[at] === level) {
        return (node << 1) | sign;
      }
    }
    if (this.cursor === this.freeCount) return this.nodeAfterOverflow(level, low, high) | sign;
    const node = (this.newest = this.freeSlots[this.cursor++]);
    const at = node << 2;
    nodes[at] = level;
    nodes[at | Field.Low] = low;
    nodes[at | Field.High] = high;
    nodes[at | Field.Chain] = first;
    buckets[bucket] = node;
    return (node << 1) | sign;
  }

  /** Enters a node in the unique table. The hash reads its variable, so that making room for a level moves nothing. */
  link(node: number): void {
    const { nodes, buckets } = this;
    const at = node << 2;
    const variable = this.order.variableAt[nodes[at]];
    const bucket = nodeHash(nodes[at | Field.Low], nodes[at | Field.High], variable) & this.bucketMask;
    nodes[at | Field.Chain] = buckets[bucket];
    buckets[bucket] = node;
  }

  /** The cache never shrinks, so an entry stays in bounds while the operation that will fill it runs. */
  entry(a: number, b: number, c: number): number {
    return (entryHash(a, b, c) & this.cacheMask) << 2;
  }

  /** The cached result, or -1. */
  recall(entry: number, a: number, b: number, c: number): number {
    const { cache } = this;
    return cache[entry] === a && cache[entry | 1] === b && cache[entry | 2] === c ? cache[entry | 3] : -1;
  }

  remember(entry: number, a: number, b: number, c: number, result: number): number {
    const { cache } = this;
    cache[entry] = a;
    cache[entry | 1] = b;
    cache[entry | 2] = c;
    cache[entry | 3] = result;
    return result;
  }

  freshTag(): number {
    return this.nextTag--;
  }

  get cacheEntries(): number {
    return this.cacheMask + 1;
  }

  /** Doubles the cache, and keeps what it holds: an entry belongs either where it was or one old length further. */
  doubleCache(): void {
    const old = this.cache;
    this.cache = enlarged(old, 2 * old.length);
    this.cache.set(old, old.length);
    this.cacheMask = 2 * this.cacheMask + 1;
  }

  /** Adds free slots, and leaves the unique table empty for the caller to fill again. */
  enlarge(capacity: number): void {
    if (capacity > this.freeSlots.length) {
      // Pages cost nothing until they are touched, so room for two more doublings saves copies.
      this.nodes = enlarged(this.nodes.subarray(0, 4 * this.capacity), 16 * capacity);
      this.freeSlots = enlarged(this.freeSlots.subarray(0, this.freeCount), 4 * capacity);
    }
    const marks = new Uint8Array(capacity);
    marks.set(this.marks);
    this.marks = marks;
    this.visited = new Int32Array(capacity);
    this.buckets = new Int32Array(powerOfTwoAbove(capacity));
    this.bucketMask = this.buckets.length - 1;
    for (let node = this.capacity; node < capacity; node++) this.freeSlots[this.freeCount++] = node;
    this.capacity = capacity;
  }

  /** Makes a group of variables at a level, and moves down every node from that level on. */
  insertLevels(count: number, level: number): void {
    if (level < this.order.count) {
      const { nodes } = this;
      for (let at = 4; at < 4 * this.capacity; at += 4) if (nodes[at] >= level) nodes[at] += count;
    }
    this.order.insert(count, level);
  }

  private nodeAfterOverflow(level: number, low: number, high: number): number {
    this.owner.overflow();
    return this.node(level, low, high);
  }

  private refuel(): void {
    this.stepsBefore = this.steps;
    this.fuel = STEPS_PER_PAUSE;
    this.owner.pause();
  }
}
