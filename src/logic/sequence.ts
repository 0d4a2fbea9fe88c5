// PSL's SEREs and SVA's sequences, which are one language. Use as `import * as sequence`.
import type { NodeId } from '../netlist/node.js';

/** From `min` to `max`, both included. `max` is `Infinity` for `$` and `inf`. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

export const exactly = (count: number): Range => ({ min: count, max: count });
export const atLeast = (min: number): Range => ({ min, max: Infinity });

/**
 * Gives a local variable a value [1800 16.10]. A variable is a node made by `words.variable`, one for each instance of
 * its declaration, which Booleans and later values read like any other.
 */
export interface Assignment {
  readonly variable: NodeId;
  /** As wide as the variable. */
  readonly value: NodeId;
}

export type Sequence =
  | { readonly kind: 'boolean'; readonly condition: NodeId }
  /** `left ##range right`, or `##range right`. */
  | { readonly kind: 'delay'; readonly left?: Sequence; readonly range: Range; readonly right: Sequence }
  | { readonly kind: 'or' | 'and' | 'intersect' | 'within'; readonly left: Sequence; readonly right: Sequence }
  | { readonly kind: 'repeat'; readonly operand: Sequence; readonly range: Range }
  | { readonly kind: 'goto' | 'non-consecutive'; readonly condition: NodeId; readonly range: Range }
  | { readonly kind: 'first-match'; readonly operand: Sequence }
  /** The assignments happen in order: at the end of a match, or for `initialize`, at the first tick of the operand. */
  | { readonly kind: 'assign' | 'initialize'; readonly operand: Sequence; readonly assignments: readonly Assignment[] }
  | { readonly kind: 'clocked'; readonly tick: NodeId; readonly operand: Sequence };

/** One tick at which a one-bit node is 1. */
export const boolean = (condition: NodeId): Sequence => ({ kind: 'boolean', condition });

export function delay(left: Sequence | undefined, range: Range, right: Sequence): Sequence {
  return { kind: 'delay', left, range, right };
}

/** `;` */
export const concat = (left: Sequence, right: Sequence): Sequence => delay(left, exactly(1), right);
/** `:` */
export const fuse = (left: Sequence, right: Sequence): Sequence => delay(left, exactly(0), right);
/** `|` and `or` */
export const or = (left: Sequence, right: Sequence): Sequence => ({ kind: 'or', left, right });
/** `&` and `and`: both start together, and the later end counts. */
export const and = (left: Sequence, right: Sequence): Sequence => ({ kind: 'and', left, right });
/** `&&` and `intersect` */
export const intersect = (left: Sequence, right: Sequence): Sequence => ({ kind: 'intersect', left, right });
export const within = (left: Sequence, right: Sequence): Sequence => ({ kind: 'within', left, right });
/** `[*range]` and `[+]`. PSL's bare `[*range]` repeats the constant 1. */
export const repeat = (operand: Sequence, range: Range): Sequence => ({ kind: 'repeat', operand, range });
/** `[->range]` */
export const goto = (condition: NodeId, range: Range): Sequence => ({ kind: 'goto', condition, range });
/** `[=range]` */
export const nonConsecutive = (condition: NodeId, range: Range): Sequence => ({
  kind: 'non-consecutive',
  condition,
  range,
});
export const firstMatch = (operand: Sequence): Sequence => ({ kind: 'first-match', operand });

export function throughout(condition: NodeId, operand: Sequence): Sequence {
  return intersect(repeat(boolean(condition), atLeast(0)), operand);
}

/** `(operand, x = e, …)` */
export function assign(operand: Sequence, assignments: readonly Assignment[]): Sequence {
  return { kind: 'assign', operand, assignments };
}

/** The declaration assignments and `local input` arguments of a named sequence. */
export function initialize(assignments: readonly Assignment[], operand: Sequence): Sequence {
  return { kind: 'initialize', operand, assignments };
}

/** The clock of all in `operand` that has no clock further in. */
export const clocked = (tick: NodeId, operand: Sequence): Sequence => ({ kind: 'clocked', tick, operand });
