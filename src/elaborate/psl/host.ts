// All that PSL asks of the language of its Boolean layer. `E` is that language's expression, and `V` its typed value.
import type { Diagnostics } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import type { Identifier, Psl } from '../../hdl/psl/syntax.js';
import type { Scope } from '../../netlist/design.js';
import type { Circuit } from '../../netlist/draft/circuit.js';
import type { NodeId } from '../../netlist/node.js';

/** The outermost form of an expression, parentheses aside, as far as it may be PSL's. */
export type Shape<E> = { readonly span: Span } &
  /** A simple name; with `args`, a call or an index of one, all by position. */
  (
    | { readonly kind: 'name'; readonly name: Identifier; readonly args?: readonly E[] }
    /** The logical operators: `!`, `&&` and `||` in Verilog. */
    | { readonly kind: 'not'; readonly operand: E }
    | { readonly kind: 'and' | 'or'; readonly left: E; readonly right: E }
    | { readonly kind: 'psl'; readonly property: Psl<E> }
    | { readonly kind: 'other' }
  );

/**
 * The value of a subexpression that only PSL can evaluate, such as `prev(x)` or an endpoint; else `undefined`.
 * The host offers it each name, call and embedded piece of PSL, from the outside in.
 */
export interface Intercept<E, V> {
  (expression: E): V | undefined;
  /** The clock of the expression, for a host that has functions over time of its own, such as `$past`. */
  readonly tick: NodeId;
}

/** The host's values, whatever the scope. */
export interface Values<V> {
  bits(value: V): NodeId;
  /** The value of the same type as `model` that has these bits. `bits(model)` gave their width. */
  withBits(model: V, bits: NodeId): V;
  /** The two may differ in width, as integers do. */
  select(condition: NodeId, whenTrue: V, whenFalse: V, span: Span): V;
  boolean(bit: NodeId): V;
  /** A constant that static expressions may use. */
  integer(value: bigint): V;
  /** The integer that an unsigned word holds. */
  natural(word: NodeId): V;
  /** A vector of Booleans or small values, leftmost first, for `nondet_vector`. */
  vector(elements: readonly V[], span: Span): V;
}

/** One scope of the host. */
export interface Host<E, V> {
  readonly circuit: Circuit;
  readonly diagnostics: Diagnostics;
  readonly scope: Scope;
  readonly values: Values<V>;
  shape(expression: E): Shape<E>;
  /** What the name stands for here, to be compared by identity alone; `undefined` if the host does not know it. */
  declaration(key: string): unknown;
  /** A scope within this one, in which each name is a constant or read-only signal with the value. */
  bind(bindings: readonly (readonly [Identifier, V])[]): Host<E, V>;
  condition(expression: E, intercept: Intercept<E, V>): NodeId;
  /** With the type that the expression has by itself. */
  value(expression: E, intercept: Intercept<E, V>): V;
  /** Throws unless it is a constant integer. */
  integer(expression: E, intercept: Intercept<E, V>): bigint;
  /** A clock expression as a tick: made of `circuit.sampledEdge`, or for a level, of `circuit.defaultTick`. */
  tick(expression: E, intercept: Intercept<E, V>): NodeId;
}
