import { grown, roomFor } from './grow.js';

/** A clause is an offset into the arena: there lie its size, its quality, and its literals, the two watched first. */
export const QUALITY = 1;
export const LITERALS = 2;

/** The quality of a clause that was given. That of a learnt one has its glue in the low bits, and its uses above. */
export const GIVEN = 0;
export const MAX_GLUE = 0x3f;
/** Added for each conflict in which a learnt clause takes part. The six bits below it let uses fade by halves. */
export const USE = 0x1000;
export const MAX_QUALITY = 0x20000000;
export const DELETED = -1;

/** Offset 0 stays free, to mean no clause. */
export const FIRST_CLAUSE = 1;

/** A literal has three entries in `lists`: the start of its watches in `watches`, their end, and the end of their room. */
export const LIST = 3;
export const END = 1;
const ROOM = 2;

/**
 * The clauses and their watch lists, each in one flat array. A watch is a blocker (a literal whose truth spares a visit
 * to the clause) and the clause, negated if it is binary: then the blocker is all that there is to know.
 */
export class Clauses {
  arena = new Int32Array(256);
  top = FIRST_CLAUSE;
  lists = new Int32Array(0);
  watches = new Int32Array(256);
  private watchTop = 0;
  learntCount = 0;
  /** Roughly, the cache lines that propagation has read. */
  ticks = 0;

  get bytes(): number {
    return this.arena.byteLength + this.watches.byteLength + this.lists.byteLength;
  }

  reserve(variables: number): void {
    this.lists = grown(this.lists, 2 * LIST * variables);
  }

  /** Stores and watches the first `size` of `literals`, at least two. */
  add(literals: Int32Array, size: number, quality: number): number {
    const clause = this.top;
    this.top += LITERALS + size;
    if (this.top > this.arena.length) this.arena = grown(this.arena, roomFor(this.top));
    const { arena } = this;
    arena[clause] = size;
    arena[clause + QUALITY] = quality;
    for (let i = 0; i < size; i++) arena[clause + LITERALS + i] = literals[i];
    if (quality !== GIVEN) this.learntCount++;
    this.attach(clause);
    return clause;
  }

  /** May replace the array `watches`, but moves no list other than the literal's own. */
  watch(literal: number, blocker: number, clause: number): void {
    const { lists } = this;
    const list = LIST * literal;
    if (lists[list + END] === lists[list + ROOM]) this.widen(list);
    const end = lists[list + END];
    this.watches[end] = blocker;
    this.watches[end + 1] = clause;
    lists[list + END] = end + 2;
  }

  /** Builds every list anew after the clauses have moved, packed in the order of the literals. */
  rewatch(): void {
    const { arena, lists, top } = this;
    lists.fill(0);
    for (let clause = FIRST_CLAUSE; clause < top; clause += LITERALS + arena[clause]) {
      lists[LIST * arena[clause + LITERALS] + ROOM] += 2;
      lists[LIST * arena[clause + LITERALS + 1] + ROOM] += 2;
    }
    let start = 0;
    for (let list = 0; list < lists.length; list += LIST) {
      lists[list] = lists[list + END] = start;
      if (lists[list + ROOM] > 0) start += lists[list + ROOM] + 4;
      lists[list + ROOM] = start;
    }
    this.watchTop = start;
    if (start > this.watches.length) this.watches = new Int32Array(2 * start);
    for (let clause = FIRST_CLAUSE; clause < top; clause += LITERALS + arena[clause]) this.attach(clause);
  }

  private attach(clause: number): void {
    const { arena } = this;
    const first = arena[clause + LITERALS];
    const second = arena[clause + LITERALS + 1];
    const tagged = arena[clause] === 2 ? -clause : clause;
    this.watch(first, second, tagged);
    this.watch(second, first, tagged);
  }

  private widen(list: number): void {
    const { lists } = this;
    const from = lists[list];
    const length = lists[list + END] - from;
    const to = this.watchTop;
    this.watchTop += length === 0 ? 8 : 2 * length;
    if (this.watchTop > this.watches.length) this.watches = grown(this.watches, roomFor(this.watchTop));
    const { watches } = this;
    for (let i = 0; i < length; i++) watches[to + i] = watches[from + i];
    lists[list] = to;
    lists[list + END] = to + length;
    lists[list + ROOM] = this.watchTop;
  }
}
