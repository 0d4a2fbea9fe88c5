import { firstGate, firstLatch } from '../../netlist/aig/system.js';
import type { Covers } from '../../netlist/cnf/covers.js';
import { signatureOf, type Cube } from './cube.js';
import { FrameSolver } from './frame-solver.js';
import type { Meter } from './meter.js';
import { StepPool } from './step-pool.js';

/** No state of the cube can be reached in `level` steps or fewer. */
export interface Lemma {
  readonly cube: Cube;
  readonly signature: number;
  /** `SUBSUMED` once a stronger lemma has taken its place. */
  level: number;
  /** A state of its frame that steps into the cube, as a set of literals. While that stands, no push can succeed. */
  obstacle: Int32Array | undefined;
  /** How much of the log the obstacle is known to have survived. */
  obstacleAge: number;
}

export const SUBSUMED = -1;

/** The frames from `low` to `high` lost the states of the cube. */
interface Change {
  readonly cube: Cube;
  readonly low: number;
  readonly high: number;
}

/** A solver is made anew once it holds this many times the lemmas that still count, and a few more. */
const STALE_FACTOR = 2;
const STALE_ALLOWANCE = 200;
const EVERY_LEVEL = 2 ** 29;
const MOST_CHANGES = 1 << 20;
const BYTES_PER_CHANGE = 300;

/**
 * Frame 0 is the start states. Frame n holds every state that n steps or fewer can reach: it is all that no lemma of
 * level n or more rules out. Solvers are made when first needed, and catch up with the log when next needed.
 */
export class Frames {
  /** The lemmas of each level. */
  readonly levels: Lemma[][] = [[]];
  readonly steps: StepPool;
  private log: Change[] = [];
  private solvers: ({ readonly solver: FrameSolver; age: number } | undefined)[] = [];
  /** Conjunctions that are false in every cycle of every run. */
  private readonly facts: (readonly number[])[] = [];
  /** By literal: in the cube that is being compared. */
  private readonly marks: Uint8Array;

  constructor(
    private readonly covers: Covers,
    private readonly meter: Meter,
  ) {
    this.steps = new StepPool(covers.system);
    this.marks = new Uint8Array(2 * firstGate(covers.system));
  }

  get top(): number {
    return this.levels.length - 1;
  }

  get bytes(): number {
    const obstacles = (this.lemmasFrom(1) * this.covers.system.latchCount) / 4;
    const lemmas = BYTES_PER_CHANGE * (this.log.length + this.lemmasFrom(1)) + obstacles + this.steps.bytes;
    return this.solvers.reduce((sum, entry) => sum + (entry?.solver.bytes ?? 0), lemmas);
  }

  extend(): void {
    this.levels.push([]);
    if (this.log.length > MOST_CHANGES) this.release();
  }

  /** Frees all that can be made again. */
  release(): void {
    this.solvers = [];
    this.log = [];
    this.forgetObstacles();
  }

  addFacts(facts: readonly (readonly number[])[]): void {
    if (facts.length === 0) return;
    for (const fact of facts) {
      this.facts.push(fact);
      this.log.push({ cube: fact, low: 1, high: EVERY_LEVEL });
    }
    // An obstacle knows only latches, and a fact may be about gates.
    this.forgetObstacles();
  }

  solverAt(level: number): FrameSolver {
    const { log } = this;
    const entry = this.solvers[level];
    if (entry === undefined) return this.createSolver(level);
    const { solver } = entry;
    const before = solver.lemmaCount;
    for (; entry.age < log.length; entry.age++) {
      const { cube, low, high } = log[entry.age];
      if (low <= level && level <= high) solver.exclude(cube);
    }
    if (solver.lemmaCount === before) return solver;
    const stale = solver.lemmaCount > STALE_FACTOR * (this.lemmasFrom(level) + this.facts.length) + STALE_ALLOWANCE;
    return stale ? this.createSolver(level) : solver;
  }

  /** A lemma of the highest level from `low` to `high` that rules out all of the cube. */
  findSubsuming(cube: Cube, low: number, high = this.top): Lemma | undefined {
    const absent = ~signatureOf(cube);
    let found: Lemma | undefined;
    this.mark(cube, 1);
    for (let level = high; level >= low && found === undefined; level--) {
      const lemmas = this.levels[level];
      for (let i = lemmas.length - 1; i >= 0 && found === undefined; i--) {
        if ((lemmas[i].signature & absent) === 0 && this.isAllMarked(lemmas[i].cube)) found = lemmas[i];
      }
    }
    this.mark(cube, 0);
    return found;
  }

  /** Adds a lemma, in place of those from level `from` up that it makes needless. */
  add(cube: Cube, level: number, from = 1): void {
    const lemma: Lemma = { cube, signature: signatureOf(cube), level, obstacle: undefined, obstacleAge: 0 };
    let low = 1;
    this.mark(cube, 1);
    for (let at = from; at <= level; at++) if (this.dropSubsumed(at, lemma)) low = at + 1;
    this.mark(cube, 0);
    this.levels[level].push(lemma);
    this.steps.exclude(cube, level);
    this.log.push({ cube, low, high: level });
  }

  /** Records the state in the solver's model as what keeps the lemma from the next level. */
  setObstacle(lemma: Lemma, solver: FrameSolver): void {
    const { system } = this.covers;
    const first = 2 * firstLatch(system);
    const state = (lemma.obstacle ??= new Int32Array((system.latchCount >> 4) + 1)).fill(0);
    const { items, size } = solver.modelLeaves();
    for (let i = 0; i < size; i++) if (items[i] >= first) state[(items[i] - first) >> 5] |= 1 << (items[i] - first);
    lemma.obstacleAge = this.log.length;
  }

  isObstructed(lemma: Lemma): boolean {
    const { obstacle, level } = lemma;
    if (obstacle === undefined) return false;
    const first = 2 * firstLatch(this.covers.system);
    const isFalse = (literal: number): boolean =>
      ((obstacle[(literal - first) >> 5] >> ((literal - first) ^ 1)) & 1) === 1;
    for (; lemma.obstacleAge < this.log.length; lemma.obstacleAge++) {
      const { cube, low, high } = this.log[lemma.obstacleAge];
      if (low <= level && level <= high && !cube.some(isFalse)) return false;
    }
    return true;
  }

  private forgetObstacles(): void {
    for (const lemmas of this.levels) for (const lemma of lemmas) lemma.obstacle = undefined;
  }

  private lemmasFrom(low: number): number {
    let count = 0;
    for (let level = low; level < this.levels.length; level++) count += this.levels[level].length;
    return count;
  }

  private createSolver(level: number): FrameSolver {
    const solver = new FrameSolver(this.covers, this.meter);
    if (level === 0) {
      solver.assertStart();
    } else {
      for (const fact of this.facts) solver.exclude(fact);
      for (const lemmas of this.levels.slice(level)) for (const { cube } of lemmas) solver.exclude(cube);
    }
    this.meter.charge(10 * solver.lemmaCount);
    this.solvers[level] = { solver, age: this.log.length };
    return solver;
  }

  /** Whether one of those dropped was the same lemma, whose cube must be marked. */
  private dropSubsumed(level: number, { cube, signature }: Lemma): boolean {
    const lemmas = this.levels[level];
    let same = false;
    let kept = 0;
    for (let i = 0; i < lemmas.length; i++) {
      const other = lemmas[i];
      if ((signature & ~other.signature) === 0 && this.countMarked(other.cube) === cube.length) {
        other.level = SUBSUMED;
        same ||= other.cube.length === cube.length;
      } else {
        if (kept < i) lemmas[kept] = other;
        kept++;
      }
    }
    if (kept < lemmas.length) lemmas.length = kept;
    return same;
  }

  private mark(cube: Cube, value: number): void {
    for (let i = 0; i < cube.length; i++) this.marks[cube[i]] = value;
  }

  private isAllMarked(cube: Cube): boolean {
    for (let i = 0; i < cube.length; i++) if (this.marks[cube[i]] === 0) return false;
    return true;
  }

  private countMarked(cube: Cube): number {
    let count = 0;
    for (let i = 0; i < cube.length; i++) count += this.marks[cube[i]];
    return count;
  }
}
