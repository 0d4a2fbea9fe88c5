import { atomsOf, mapAtoms, type Branching } from '../branching.js';

/** Twice a variable, plus one if negated, as in AIGER. Variable 0 is the constant false. */
export type Literal = number & { readonly brand: 'Literal' };

export const FALSE = 0 as Literal;
export const TRUE = 1 as Literal;

export const literalOf = (variable: number): Literal => (variable << 1) as Literal;
export const variableOf = (literal: Literal): number => literal >> 1;
export const negate = (literal: Literal): Literal => (literal ^ 1) as Literal;

/** The start value of a latch that may start at 0 or at 1. */
export const FREE_START = 2;

/**
 * A sequential and-inverter graph, as plain data that can go to a worker. Variables are numbered as in binary AIGER:
 * the inputs from 1, then the latches, then the gates, each gate after its operands.
 */
export interface TransitionSystem {
  readonly inputCount: number;
  readonly latchCount: number;
  /** Two literals a gate. */
  readonly gates: Int32Array;
  /** The literal of each latch's next value. */
  readonly next: Int32Array;
  /** 0, 1 or `FREE_START` for each latch. */
  readonly start: Uint8Array;
  /** True in every cycle of a run, its last one included. */
  readonly constraints: readonly Literal[];
  /** Each is true again and again on a fair path. They bind liveness and branching goals, never safety goals. */
  readonly fairness: readonly Literal[];
  /** Input and latch variables in a good BDD order, root first, where the source's types suggest one. May omit some. */
  readonly order?: Int32Array;
  /** The inputs, counted from 0, for all of whose values the constraints hold. No engine sees a system that has any. */
  readonly universal?: readonly number[];
}

export const firstLatch = (system: TransitionSystem): number => 1 + system.inputCount;
export const firstGate = (system: TransitionSystem): number => 1 + system.inputCount + system.latchCount;
export const variableCount = (system: TransitionSystem): number => firstGate(system) + system.gates.length / 2;

/** What an engine decides. `Atom` is a literal, or a one-bit netlist node before bit-blasting. */
export type Goal<Atom = Literal> =
  /** Holds unless some run ends in a cycle in which `bad` is true. */
  | { readonly kind: 'safety'; readonly bad: Atom }
  /** Holds unless, on some endless fair path, each of `justice` is true again and again. */
  | { readonly kind: 'liveness'; readonly justice: readonly Atom[] }
  /** Holds if the formula does in every initial state, over fair paths. */
  | { readonly kind: 'branching'; readonly formula: Branching<Atom> };

export function mapGoal<A, B>(goal: Goal<A>, map: (atom: A) => B): Goal<B> {
  switch (goal.kind) {
    case 'safety':
      return { kind: 'safety', bad: map(goal.bad) };
    case 'liveness':
      return { kind: 'liveness', justice: goal.justice.map((atom) => map(atom)) };
    case 'branching':
      return { kind: 'branching', formula: mapAtoms(goal.formula, map) };
  }
}

export function goalAtoms<Atom>(goal: Goal<Atom>): readonly Atom[] {
  if (goal.kind === 'safety') return [goal.bad];
  return goal.kind === 'liveness' ? goal.justice : atomsOf(goal.formula);
}

/** A run of a transition system. Every value is 0 or 1. */
export interface BitTrace {
  /** The latches in cycle 0. */
  readonly start: Uint8Array;
  /** The inputs of each cycle. */
  readonly inputs: readonly Uint8Array[];
  /** For a lasso: after the last cycle, the latches are again what they were in this one. */
  readonly loopStart?: number;
}
