// An assertion of symbolic trajectory evaluation, with its names resolved against a design.
import type { Span } from '../diagnostics/source.js';
import type { FiniteType } from '../types-to-bdd/type.js';
import type { Signal } from './design.js';
import type { Netlist } from './netlist.js';
import type { NodeId } from './node.js';

/** A node of an assertion's own netlist, which reads its variables and nothing of the design. */
export type Term = NodeId;

export interface Variable {
  readonly name: string;
  readonly term: Term;
  readonly signed: boolean;
}

/**
 * Some bits of a word that is seen as a row of elements: those under `mask`, in the element at `index`. An index of no
 * bits makes the whole word one element.
 */
export interface Selection {
  readonly index: Term;
  readonly mask: Term;
}

/** What one statement says of the bits of one signal, in each of some cycles. */
export interface Entry extends Selection {
  readonly signal: Signal;
  /** Of the design: the narrowest part of the signal that no variable selects. */
  readonly node: NodeId;
  readonly first: number;
  readonly last: number;
  /** `mask` is 0 wherever this is. */
  readonly guard: Term;
  /** As wide as `mask`. */
  readonly value: Term;
  /** False where the value, or an index of the consequent, is outside its type. */
  readonly valid: Term;
  /** The node as the statement spells it, and the type of that. */
  readonly text: string;
  readonly type: FiniteType;
  readonly span: Span;
}

export interface VariableBit {
  readonly variable: number;
  readonly bit: number;
}

export interface TrajectoryAssertion {
  readonly name: string;
  readonly span: Span;
  readonly terms: Netlist;
  readonly variables: readonly Variable[];
  readonly preconditions: readonly { readonly term: Term; readonly span: Span }[];
  readonly antecedent: readonly Entry[];
  readonly consequent: readonly Entry[];
  /** Their values mean nothing. */
  readonly weakenings: readonly Entry[];
  /** A bit whose BDD has more nodes becomes X. */
  readonly sizeLimit?: number;
  /** The bits that the user puts first, from the root of a BDD down. */
  readonly order: readonly VariableBit[];
  /** One more than the last cycle of the antecedent and the consequent. */
  readonly cycles: number;
}

/** The rows side by side from their high bits down, so that bits of equal weight are neighbours. */
export function interleave<Bit>(rows: readonly (readonly Bit[])[]): Bit[] {
  const bits: Bit[] = [];
  for (let at = Math.max(0, ...rows.map(({ length }) => length)) - 1; at >= 0; at--) {
    for (const row of rows) if (at < row.length) bits.push(row[at]);
  }
  return bits;
}

/** `element` at `index` in a word of `width` bits, which is 0 elsewhere. */
export function spread(terms: Netlist, index: Term, element: Term, width: number): Term {
  const mask = terms.ones(terms.width(element));
  return terms.write(terms.zeros(width), { index, value: element, mask, enable: terms.bool(true) });
}
