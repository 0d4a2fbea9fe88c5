import { visit, type Roots } from './collect.js';
import { enlarged } from './order.js';
import { Field, hash, offsetOf, powerOfTwoAbove, type NodeStore } from './store.js';

/** Here a node's first word is its variable, and this one counts the edges to it. */
const enum Word {
  References = 3,
}

/**
 * A dense copy of the live nodes, in which adjacent variables can change places. Every node keeps its function, and
 * the store is untouched until `writeBack`. There is no unique table: a swap only ever looks for nodes of the variable
 * that goes down, and a small table of those, made on the spot, stays in the processor's cache.
 */
export class SwapGraph {
  nodes: Int32Array;
  size: number;
  /** The number of nodes of each variable. */
  readonly counts: Int32Array;
  /** How many nodes the swaps have looked at. */
  effort = 0;
  /** The nodes that no other node points to. */
  readonly tops: number[] = [];
  private readonly members: Int32Array[];
  /** For each node that a root names, its slot in the store. */
  private readonly pinned = new Map<number, number>();
  private end: number;
  /** Dead nodes, linked through their first word. */
  private free = 0;
  private movers = new Int32Array(0);
  private table = new Int32Array(0);
  private tableMask = 0;
  /** What `restore` goes back to. The members of a variable are saved when a swap first touches them. */
  private saved = { end: 0, free: 0, size: 0 };
  private savedNodes = new Int32Array(0);
  private savedMembers = new Int32Array(0);
  private savedMemberCount = 0;
  /** Pairs of a touched variable and its count, in the order of `savedMembers`. */
  private readonly touched: number[] = [];
  private readonly isTouched: Uint8Array;

  /** The nodes under `passing` count towards the size, but are not kept afterwards. */
  constructor(
    private readonly store: NodeStore,
    roots: Roots,
    passing: ArrayLike<number>,
  ) {
    this.size = visit(store, [...roots, passing]);
    this.end = this.size + 1;
    this.nodes = new Int32Array(8 * this.end);
    this.counts = new Int32Array(store.order.count);
    this.isTouched = new Uint8Array(store.order.count);
    const live = store.visited.subarray(0, this.size);
    for (const slot of live) this.counts[store.order.variableAt[store.nodes[slot << 2]]]++;
    this.members = Array.from(this.counts, (count) => new Int32Array(count));
    const copyOf = this.copy(live);
    for (let node = 1; node < this.end; node++)
      if (this.nodes[(node << 2) | Word.References] === 0) this.tops.push(node);
    for (const edges of roots) {
      for (let index = 0; index < edges.length; index++) this.pinned.set(copyOf[edges[index] >> 1], edges[index] >> 1);
    }
    for (const node of [...this.tops, ...this.pinned.keys()]) this.nodes[(node << 2) | Word.References]++;
  }

  /** Puts `lower`, which is right under `upper`, over it. */
  swap(upper: number, lower: number): void {
    if (!this.isTouched[upper]) this.saveMembers(upper);
    if (!this.isTouched[lower]) this.saveMembers(lower);
    const moved = this.separate(upper, lower);
    if (moved === 0) return;
    this.reserve(upper, lower, moved);
    const { nodes, movers } = this;
    for (let index = 0; index < moved; index++) {
      const at = movers[index] << 2;
      const low = nodes[at | Field.Low];
      const high = nodes[at | Field.High];
      const lowAt = offsetOf(low);
      const highAt = offsetOf(high);
      const lowSplits = nodes[lowAt] === lower;
      const highSplits = nodes[highAt] === lower;
      nodes[lowAt | Word.References]--;
      nodes[highAt | Word.References]--;
      nodes[at] = lower;
      nodes[at | Field.Low] = this.refer(
        upper,
        lowSplits ? nodes[lowAt | Field.Low] : low,
        highSplits ? nodes[highAt | Field.Low] ^ (high & 1) : high,
      );
      nodes[at | Field.High] = this.refer(
        upper,
        lowSplits ? nodes[lowAt | Field.High] : low,
        highSplits ? nodes[highAt | Field.High] ^ (high & 1) : high,
      );
    }
    this.effort += 6 * moved + this.counts[upper] + this.counts[lower];
    this.replaceDead(lower, moved);
  }

  /** Copying all nodes costs far less than undoing a long row of swaps one by one. */
  save(): void {
    const { end, free, size } = this;
    this.saved = { end, free, size };
    if (this.savedNodes.length < 4 * end) this.savedNodes = new Int32Array(this.nodes.length);
    if (this.savedMembers.length < size) this.savedMembers = new Int32Array(size);
    this.savedNodes.set(this.nodes.subarray(0, 4 * end));
    this.isTouched.fill(0);
    this.touched.length = this.savedMemberCount = 0;
    this.effort += end >> 4;
  }

  restore(): void {
    const { touched, savedMembers } = this;
    ({ end: this.end, free: this.free, size: this.size } = this.saved);
    this.nodes.set(this.savedNodes.subarray(0, 4 * this.end));
    for (let at = 0, from = 0; at < touched.length; at += 2) {
      const members = this.members[touched[at]];
      const count = (this.counts[touched[at]] = touched[at + 1]);
      for (let index = 0; index < count; index++) members[index] = savedMembers[from++];
    }
    this.effort += this.end >> 4;
  }

  private saveMembers(variable: number): void {
    const { savedMembers, savedMemberCount } = this;
    const members = this.members[variable];
    const count = this.counts[variable];
    for (let index = 0; index < count; index++) savedMembers[savedMemberCount + index] = members[index];
    this.savedMemberCount += count;
    this.touched.push(variable, count);
    this.isTouched[variable] = 1;
  }

  /** Writes the nodes into the store, whose order must be the new one. A collection must follow. */
  writeBack(): void {
    const { store, nodes } = this;
    if (this.size >= store.capacity) store.enlarge(2 * this.size);
    const slotOf = new Int32Array(this.end);
    const taken = new Uint8Array(store.capacity);
    for (const [node, slot] of this.pinned) taken[(slotOf[node] = slot)] = 1;
    let nextSlot = 1;
    for (let level = store.order.count - 1; level >= 0; level--) {
      const variable = store.order.variableAt[level];
      const members = this.members[variable];
      for (let index = 0; index < this.counts[variable]; index++) {
        const node = members[index];
        if (slotOf[node] === 0) {
          while (taken[nextSlot]) nextSlot++;
          slotOf[node] = nextSlot++;
        }
        const at = slotOf[node] << 2;
        const high = nodes[(node << 2) | Field.High];
        store.nodes[at] = level;
        store.nodes[at | Field.Low] = slotOf[nodes[(node << 2) | Field.Low] >> 1] << 1;
        store.nodes[at | Field.High] = (slotOf[high >> 1] << 1) | (high & 1);
      }
    }
  }

  /** Copies the nodes so that those of one variable lie together. Returns the copy of each slot. */
  private copy(live: Int32Array): Int32Array {
    const { store, nodes, members, counts } = this;
    const copyOf = new Int32Array(store.capacity);
    const firstNode = new Int32Array(counts.length);
    for (let variable = 0, node = 1; variable < counts.length; node += counts[variable++]) firstNode[variable] = node;
    counts.fill(0);
    for (const slot of live) {
      const variable = store.order.variableAt[store.nodes[slot << 2]];
      const node = firstNode[variable] + counts[variable];
      members[variable][counts[variable]++] = copyOf[slot] = node;
      nodes[node << 2] = variable;
    }
    for (const slot of live) {
      for (let field = Field.Low; field <= Field.High; field++) {
        const edge = store.nodes[(slot << 2) + field];
        nodes[(copyOf[slot] << 2) + field] = (copyOf[edge >> 1] << 1) | (edge & 1);
        nodes[(copyOf[edge >> 1] << 2) | Word.References]++;
      }
    }
    nodes[0] = -1;
    return copyOf;
  }

  /** Takes the nodes with a child of `lower` from the members of `upper` to `movers`, and returns their number. */
  private separate(upper: number, lower: number): number {
    const count = this.counts[upper];
    if (this.movers.length < count) this.movers = new Int32Array(2 * count);
    const { nodes, movers } = this;
    const members = this.members[upper];
    let kept = 0;
    let moved = 0;
    for (let index = 0; index < count; index++) {
      const node = members[index];
      const lowVariable = nodes[offsetOf(nodes[(node << 2) | Field.Low])];
      const highVariable = nodes[offsetOf(nodes[(node << 2) | Field.High])];
      // Written to both lists and counted in one, as a branch here is mispredicted half of the time.
      const moves = Number(lowVariable === lower) | Number(highVariable === lower);
      movers[moved] = members[kept] = node;
      moved += moves;
      kept += moves ^ 1;
    }
    this.counts[upper] = kept;
    this.effort += count + 4;
    return moved;
  }

  /** Makes room for the worst case of a swap, and enters the nodes that stay with `upper` in the table. */
  private reserve(upper: number, lower: number, moved: number): void {
    const kept = this.counts[upper];
    if (4 * (this.end + 2 * moved) > this.nodes.length) this.nodes = enlarged(this.nodes, 6 * (this.end + 2 * moved));
    this.reserveMembers(upper, kept + 2 * moved);
    this.reserveMembers(lower, this.counts[lower] + moved);
    const tableSize = powerOfTwoAbove(3 * kept + 4 * moved);
    if (this.table.length < tableSize) this.table = new Int32Array(tableSize);
    const { nodes, table } = this;
    const mask = (this.tableMask = tableSize - 1);
    if (tableSize > 64) table.fill(0, 0, tableSize);
    else for (let place = 0; place < tableSize; place++) table[place] = 0;
    const members = this.members[upper];
    for (let index = 0; index < kept; index++) {
      const node = members[index];
      let place = hash(nodes[(node << 2) | Field.Low], nodes[(node << 2) | Field.High], 0) & mask;
      while (table[place] !== 0) place = (place + 1) & mask;
      table[place] = node;
    }
  }

  private reserveMembers(variable: number, count: number): void {
    if (this.members[variable].length < count)
      this.members[variable] = enlarged(this.members[variable], 2 * count + 32);
  }

  /** Finds or makes a node of the variable that goes down, and counts one more edge to it. */
  private refer(variable: number, low: number, high: number): number {
    const { nodes, table, tableMask } = this;
    if (low === high) {
      nodes[offsetOf(low) | Word.References]++;
      return low;
    }
    const sign = low & 1;
    low ^= sign;
    high ^= sign;
    let place = hash(low, high, 0) & tableMask;
    for (let node = table[place]; node !== 0; node = table[(place = (place + 1) & tableMask)]) {
      if (nodes[(node << 2) | Field.Low] === low && nodes[(node << 2) | Field.High] === high) {
        nodes[(node << 2) | Word.References]++;
        return (node << 1) | sign;
      }
    }
    let node = this.free;
    if (node === 0) node = this.end++;
    else this.free = nodes[node << 2];
    const at = node << 2;
    nodes[at] = variable;
    nodes[at | Field.Low] = low;
    nodes[at | Field.High] = high;
    nodes[at | Word.References] = 1;
    nodes[offsetOf(low) | Word.References]++;
    nodes[offsetOf(high) | Word.References]++;
    this.members[variable][this.counts[variable]++] = table[place] = node;
    this.size++;
    return (node << 1) | sign;
  }

  /** Frees the nodes of `lower` that lost their last edge, and adds the movers. The new nodes hold their children. */
  private replaceDead(lower: number, moved: number): void {
    const { nodes, movers } = this;
    const members = this.members[lower];
    const count = this.counts[lower];
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const node = members[index];
      const at = node << 2;
      if (nodes[at | Word.References] > 0) {
        members[kept++] = node;
        continue;
      }
      nodes[offsetOf(nodes[at | Field.Low]) | Word.References]--;
      nodes[offsetOf(nodes[at | Field.High]) | Word.References]--;
      nodes[at] = this.free;
      this.free = node;
    }
    this.size -= count - kept;
    for (let index = 0; index < moved; index++) members[kept++] = movers[index];
    this.counts[lower] = kept;
  }
}
