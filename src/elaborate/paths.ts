import type { Netlist } from '../netlist/netlist.js';
import type { NodeId } from '../netlist/node.js';

/** Something that sequential code assigns: a variable, a signal's next value, or a flag such as "has returned". */
export interface Cell<Value> {
  /** Read freely; change only through `Paths.assign`. Values must be immutable. */
  value: Value;
  /** The value that is `whenTrue` where the condition holds, and `whenFalse` elsewhere. */
  merge(condition: NodeId, whenTrue: Value, whenFalse: Value): Value;
}

type Journal = Map<Cell<unknown>, unknown>;

/**
 * Symbolic execution of branches. Both arms of a branch on a signal run, each from the state before it, and then every
 * cell that either arm assigned is merged. A branch costs what its arms assign, however many cells there are.
 */
export class Paths {
  /** The condition under which control is here. */
  guard: NodeId;
  /** For the innermost open arm: what each cell that it assigned held before. */
  private journal: Journal | undefined;

  constructor(private readonly words: Netlist) {
    this.guard = words.bool(true);
  }

  assign<Value>(cell: Cell<Value>, value: Value): void {
    if (this.journal && !this.journal.has(cell)) this.journal.set(cell, cell.value);
    cell.value = value;
  }

  /** Says that a cell has gone out of scope, as a function's variables do on return, so that no branch merges it. */
  discard(cell: Cell<unknown>): void {
    this.journal?.delete(cell);
  }

  /** Runs only the one arm if the condition is a constant. */
  branch(condition: NodeId, whenTrue: () => void, whenFalse?: () => void): void {
    const known = this.words.valueOf(condition);
    if (known !== undefined) return known ? whenTrue() : whenFalse?.();
    const join = this.fork(condition, whenTrue);
    try {
      whenFalse?.();
    } finally {
      join();
    }
  }

  /**
   * A branch whose second arm is whatever runs until the result is called, so that a long chain needs no recursion.
   * Forks are joined innermost first.
   */
  fork(condition: NodeId, whenTrue?: () => void): () => void {
    const afterTrue: Journal = new Map();
    if (whenTrue) {
      const leave = this.enter(condition, afterTrue);
      try {
        whenTrue();
      } finally {
        leave();
      }
    }
    const afterFalse: Journal = new Map();
    const leave = this.enter(this.words.not(condition), afterFalse);
    return () => {
      leave();
      for (const cell of new Set([...afterTrue.keys(), ...afterFalse.keys()])) {
        const a = afterTrue.has(cell) ? afterTrue.get(cell) : cell.value;
        const b = afterFalse.has(cell) ? afterFalse.get(cell) : cell.value;
        this.assign(cell, a === b ? a : cell.merge(condition, a, b));
      }
    };
  }

  /** Opens an arm. The result undoes the arm, and leaves in `own` the values that it had reached. */
  private enter(condition: NodeId, own: Journal): () => void {
    const { guard, journal } = this;
    this.guard = this.words.and(guard, condition);
    this.journal = own;
    return () => {
      this.guard = guard;
      this.journal = journal;
      for (const [cell, before] of own) {
        own.set(cell, cell.value);
        cell.value = before;
      }
    };
  }
}
