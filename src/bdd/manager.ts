import { and, highAt, ite, lowAt, or, xor } from './apply.js';
import { visit } from './collect.js';
import { Heap, LimitReached, type BddOptions } from './heap.js';
import { countModels, cubeOf, intersects, satisfy, UNASSIGNED, type Assignment } from './models.js';
import { andExists, exists } from './quantify.js';
import { constrain, restrict } from './simplify.js';
import { Edge, offsetOf, type NodeStore } from './store.js';
import { substitute, type Substitution } from './substitute.js';

export { BYTES_PER_NODE, LimitReached, type BddOptions } from './heap.js';
export { UNASSIGNED, type Assignment } from './models.js';
export type { Substitution } from './substitute.js';

/** A Boolean function. Within one manager, equal functions are `===`. */
export type Bdd = number & { readonly brand: 'Bdd' };

export const ZERO = Edge.False as number as Bdd;
export const ONE = Edge.True as number as Bdd;
export const not = (f: Bdd): Bdd => (f ^ 1) as Bdd;

export type Attempt<T> =
  { readonly done: true; readonly value: T } | { readonly done: false; limit: 'nodes' | 'steps' };

/** A stack of results, and the lists that were kept at each height of it. */
export interface Locals {
  readonly results: Bdd[];
  readonly lists: { readonly list: readonly Bdd[]; readonly height: number }[];
}

const projection = (store: NodeStore, variable: number): number =>
  store.node(store.order.levelOf[variable], Edge.False, Edge.True);

/**
 * Reduced ordered binary decision diagrams.
 *
 * Each result is pushed on a stack of locals, and is valid while it is there, through any collection or reordering. A
 * caller that never calls `release` therefore needs no care at all. One that does keeps long-lived functions in lists
 * that it has given to `keep`.
 */
export class BddManager {
  readonly zero = ZERO;
  readonly one = ONE;
  readonly not = not;
  private readonly heap: Heap;
  private readonly store: NodeStore;
  private locals: Locals;

  constructor(options: BddOptions = {}) {
    this.heap = new Heap(options);
    this.store = this.heap.store;
    this.locals = this.newLocals();
  }

  /**
   * Makes `count` variables that stay together in this order, and returns the number of the first. They go right under
   * the group of the variable `after`, or else under all others.
   */
  addVariables(count: number, after?: number): number {
    const { order } = this.store;
    this.store.insertLevels(count, after === undefined ? order.count : order.levelBelow(after));
    return order.count - count;
  }

  get variableCount(): number {
    return this.store.order.count;
  }

  levelOf(variable: number): number {
    return this.store.order.levelOf[variable];
  }

  variable(variable: number): Bdd {
    return this.local(this.heap.run(projection, variable, 0, 0));
  }

  /** The conjunction of variables, as quantifiers take it; with `values`, that of the literals which these assign. */
  cube(variables: ArrayLike<number>, values?: Assignment): Bdd {
    return this.local(this.heap.run(cubeOf, variables, values, 0));
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.local(this.heap.run(and, f, g, 0));
  }

  or(f: Bdd, g: Bdd): Bdd {
    return this.local(this.heap.run(or, f, g, 0));
  }

  xor(f: Bdd, g: Bdd): Bdd {
    return this.local(this.heap.run(xor, f, g, 0));
  }

  ite(condition: Bdd, whenTrue: Bdd, whenFalse: Bdd): Bdd {
    return this.local(this.heap.run(ite, condition, whenTrue, whenFalse));
  }

  exists(f: Bdd, cube: Bdd): Bdd {
    return this.local(this.heap.run(exists, f, cube, 0));
  }

  andExists(f: Bdd, g: Bdd, cube: Bdd): Bdd {
    return this.local(this.heap.run(andExists, f, g, cube));
  }

  /** The result depends on the variable order, unless `care` is a cube. */
  constrain(f: Bdd, care: Bdd): Bdd {
    return this.local(this.heap.run(constrain, f, care, 0));
  }

  restrict(f: Bdd, care: Bdd): Bdd {
    return this.local(this.heap.run(restrict, f, care, 0));
  }

  /** A substitution of variables for variables. */
  renaming(pairs: Iterable<readonly [from: number, to: number]>): Substitution {
    return this.substitution(pairs, true);
  }

  /** A substitution of functions for variables. It is valid as long as the functions are. */
  composition(pairs: Iterable<readonly [variable: number, replacement: Bdd]>): Substitution {
    return this.substitution(pairs, false);
  }

  substitute(f: Bdd, substitution: Substitution): Bdd {
    return this.local(this.heap.run(substitute, f, substitution, 0));
  }

  intersects(f: Bdd, g: Bdd): boolean {
    return this.heap.run(intersects, f, g, 0);
  }

  emptyAssignment(): Assignment {
    return new Int8Array(this.variableCount).fill(UNASSIGNED);
  }

  /** Extends `values` to a cube inside both functions, if there is one. */
  satisfy(values: Assignment, f: Bdd, g: Bdd = ONE): boolean {
    return satisfy(this.store, f, g, values, this.store.freshTag());
  }

  /** The number of satisfying assignments to `variableCount` variables, among which are all that `f` reads. */
  count(f: Bdd, variableCount: number): bigint {
    return countModels(this.store, f, variableCount);
  }

  /** The number of inner nodes. */
  size(f: Bdd): number {
    const size = visit(this.store, [[f]]);
    this.store.spend(size >> 3);
    return size;
  }

  /** The variables that `f` reads, from the root down. */
  support(f: Bdd): number[] {
    const size = this.size(f);
    const { nodes, visited, order } = this.store;
    const levels = new Set<number>();
    for (let index = 0; index < size; index++) levels.add(nodes[visited[index] << 2]);
    return Array.from(Int32Array.from(levels).sort(), (level) => order.variableAt[level]);
  }

  /** The top variable of a function that is not constant, and its two cofactors, which live as long as `f`'s order. */
  branches(f: Bdd): { variable: number; low: Bdd; high: Bdd } {
    const { nodes, order } = this.store;
    const level = nodes[offsetOf(f)];
    return {
      variable: order.variableAt[level],
      low: lowAt(nodes, f, level) as Bdd,
      high: highAt(nodes, f, level) as Bdd,
    };
  }

  /** The height of the stack of locals, for `release`. */
  mark(): number {
    return this.locals.results.length;
  }

  /** Gives up every result and list since the mark, except `survivor` and `others`. Returns `survivor`. */
  release(mark: number, survivor: Bdd = ZERO, others?: readonly Bdd[]): Bdd {
    const { results, lists } = this.locals;
    while (results.length > mark) results.pop();
    for (; lists.length > 0 && lists[lists.length - 1].height >= mark; lists.pop()) {
      this.heap.roots.delete(lists[lists.length - 1].list);
    }
    if (survivor > ONE) results.push(survivor);
    if (others) for (const other of others) results.push(other);
    return survivor;
  }

  /** Whatever the list holds, now or later, stays valid as long as the manager. */
  keep(list: Bdd[]): Bdd[] {
    this.heap.roots.add(list);
    return list;
  }

  /** Like `keep`, but only until the locals are released to an earlier mark. */
  keepWithLocals(list: Bdd[]): Bdd[] {
    this.locals.lists.push({ list, height: this.mark() });
    this.local(ZERO);
    return this.keep(list);
  }

  /** Each coroutine needs a stack of locals of its own. */
  newLocals(): Locals {
    return { results: this.keep([]), lists: [] };
  }

  switchLocals(locals: Locals): void {
    this.locals = locals;
  }

  /** Runs operations until they end, or pass the node limit or about `maxSteps`; their results are then released. */
  attempt<T>(operations: () => T, maxSteps = Infinity): Attempt<T> {
    const { heap } = this;
    const mark = this.mark();
    const outerLastStep = heap.lastStep;
    heap.lastStep = Math.min(outerLastStep, heap.operationSteps + maxSteps);
    try {
      return { done: true, value: operations() };
    } catch (thrown) {
      // An enclosing attempt whose own steps are used up must end too.
      if (!(thrown instanceof LimitReached) || heap.operationSteps >= outerLastStep) throw thrown;
      this.release(mark);
      return { done: false, limit: thrown.limit };
    } finally {
      heap.lastStep = outerLastStep;
    }
  }

  /** The work done so far, in misses of the cache. Unlike time, it is the same in every run. */
  get steps(): number {
    return this.store.steps;
  }

  /** The steps that did not go into sifting. Limits on steps count only these. */
  get operationSteps(): number {
    return this.heap.operationSteps;
  }

  /** How often the order may have changed. */
  get reorderings(): number {
    return this.heap.reorderings;
  }

  /** Counts a caller's own work as steps, and polls. */
  spend(steps: number): void {
    this.store.spend(steps);
  }

  /** The number of nodes that there is memory for now. */
  get capacity(): number {
    return this.store.capacity;
  }

  limitNodes(maxNodes: number): void {
    this.heap.maxNodes = maxNodes;
  }

  /** Collects garbage now, and returns the number of live nodes. */
  collect(): number {
    return this.heap.collect();
  }

  reorder(): void {
    this.heap.reorder();
  }

  private substitution(pairs: Iterable<readonly [number, number]>, renames: boolean): Substitution {
    const targets = new Int32Array(this.variableCount).fill(-1);
    for (const [variable, target] of pairs) targets[variable] = target;
    return { tag: this.store.freshTag(), targets, renames };
  }

  private local(edge: number): Bdd {
    this.locals.results.push(edge as Bdd);
    return edge as Bdd;
  }
}
