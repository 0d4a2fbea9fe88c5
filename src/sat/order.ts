import type { IntStack } from './grow.js';

/** Chooses the variable to decide next. */
export interface DecisionOrder {
  reserve(variables: number): void;
  /** Takes in a new variable. */
  add(variable: number): void;
  /** Starts again with just these variables, keeping what it knows of their conflicts. */
  reset(variables: IntStack): void;
  /** Favours the variables of a conflict. */
  bump(variables: IntStack): void;
  /** To be called when the variables of this part of the trail lose their values. */
  release(trail: Int32Array, from: number, to: number): void;
  /** An unassigned variable, or 0 if there is none. */
  next(values: Int8Array): number;
}
