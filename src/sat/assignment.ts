import { grown, IntStack } from './grow.js';

export const IS_FALSE = -1;
export const UNASSIGNED = 0;
/** Both literals of an unassigned variable outside the domain. Above the root, it satisfies any clause. */
export const OUTSIDE = 1;
export const IS_TRUE = 2;

/** The reason of a decision, and the answer of a propagation that met no conflict. */
export const NO_CLAUSE = 0;

/** The values of the variables, and the trail: in what order, and why, they got them. */
export class Assignment {
  /** By literal. */
  values = new Int8Array(0);
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  /** The sign that a variable last had, which its next decision repeats. */
  signs = new Uint8Array(0);
  trail = new Int32Array(0);
  size = 0;
  /** How much of the trail has been propagated. */
  head = 0;
  /** Where on the trail each decision level above the root begins. */
  readonly levelStarts = new IntStack();

  get level(): number {
    return this.levelStarts.size;
  }

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.reasons = grown(this.reasons, variables);
    this.signs = grown(this.signs, variables);
    this.trail = grown(this.trail, variables);
  }

  openLevel(): void {
    this.levelStarts.push(this.size);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = IS_TRUE;
    this.values[literal ^ 1] = IS_FALSE;
    this.levels[literal >> 1] = this.levelStarts.size;
    this.reasons[literal >> 1] = reason;
    this.trail[this.size++] = literal;
  }

  /** Undoes the levels above `level`, of which there must be some. */
  backtrack(level: number): void {
    const { values, signs, trail } = this;
    const start = this.levelStarts.items[level];
    for (let i = this.size - 1; i >= start; i--) {
      const literal = trail[i];
      values[literal] = values[literal ^ 1] = UNASSIGNED;
      signs[literal >> 1] = literal & 1;
    }
    this.size = this.head = start;
    this.levelStarts.size = level;
  }
}
