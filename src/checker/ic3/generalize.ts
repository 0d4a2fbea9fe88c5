// Generalization. A lemma with fewer literals rules out more states, so each literal is tried for dropping, the least
// active first. Where a drop fails because of a state that is itself unreachable (a counterexample to generalization),
// it can pay to block that state and try again.
import type { TransitionSystem } from '../../netlist/aig/system.js';
import type { Activity } from './activity.js';
import { meetsStart, nextOf, type Cube } from './cube.js';
import type { Frames } from './frames.js';
import type { Lifter } from './lift.js';

/** How hard to work on counterexamples to generalization. */
export interface Zeal {
  /** How many in a row are blocked for one drop. */
  readonly counterexamples: number;
  /** How many queries may go into blocking one, its predecessors included. */
  readonly queries: number;
}

export const PLAIN: Zeal = { counterexamples: 0, queries: 0 };

export class Generalizer {
  private queriesLeft = 0;

  constructor(
    private readonly system: TransitionSystem,
    private readonly frames: Frames,
    private readonly lifter: Lifter,
    private readonly activity: Activity,
  ) {}

  /** Makes a lemma from a cube that the frame below `level` cannot reach. Returns the level that the lemma gets. */
  learn(blocked: Cube, level: number, zeal: Zeal): number {
    const { frames } = this;
    let cube = this.shrink(blocked, level, zeal);
    this.activity.bump(cube);
    let highest = level;
    for (; highest < frames.top; highest++) {
      if (frames.steps.reaches(cube, highest)) break;
      const solver = frames.solverAt(highest);
      if (solver.reaches(cube)) {
        frames.steps.record(solver, highest);
        break;
      }
      cube = solver.core(cube);
    }
    frames.add(cube, highest);
    return highest;
  }

  private shrink(blocked: Cube, level: number, zeal: Zeal): Cube {
    let cube = this.activity.sorted(blocked);
    // A lemma of the level below is likely to need only a little more to hold here, so its literals go last.
    const parent = this.frames.findSubsuming(cube, level - 1, level - 1)?.cube;
    if (parent !== undefined)
      cube = [...cube.filter((l) => parent.includes(l)), ...cube.filter((l) => !parent.includes(l))];
    // The last `kept` literals have been tried, and stay.
    for (let kept = 0; kept < cube.length;) {
      const smaller = this.down(cube.toSpliced(cube.length - 1 - kept, 1), kept, level, zeal);
      if (smaller === undefined) {
        kept++;
      } else {
        const tried = cube.slice(cube.length - kept);
        kept = tried.filter((literal) => smaller.includes(literal)).length;
        cube = smaller;
      }
    }
    return cube;
  }

  /** A part of the cube that is blocked at the level, if one is found. */
  private down(candidate: Cube, kept: number, level: number, zeal: Zeal): Cube | undefined {
    const { system, frames } = this;
    let cube = candidate;
    let counterexamples = 0;
    while (!meetsStart(system, cube)) {
      if (zeal === PLAIN && frames.steps.reaches(cube, level - 1)) return undefined;
      const solver = frames.solverAt(level - 1);
      if (!solver.reaches(cube)) return solver.core(cube);
      frames.steps.record(solver, level - 1);
      // The cube grows to take in the state that reaches it, unless that costs a literal that is known to be needed.
      let joinable = true;
      for (let i = cube.length - kept; i < cube.length; i++) joinable &&= solver.isTrue(cube[i]);
      const joined = joinable ? cube.filter((literal) => solver.isTrue(literal)) : undefined;
      if (counterexamples < zeal.counterexamples && level > 1) {
        const cause = this.lifter.lift(
          solver,
          cube.map((literal) => nextOf(system, literal)),
        );
        this.queriesLeft = zeal.queries;
        if (this.tryBlock(cause.cube, level - 1)) {
          counterexamples++;
          continue;
        }
      }
      if (joined === undefined) return undefined;
      counterexamples = 0;
      cube = joined;
    }
    return undefined;
  }

  private tryBlock(state: Cube, level: number): boolean {
    const { system, frames } = this;
    if (level === 0 || meetsStart(system, state)) return false;
    this.queriesLeft--;
    for (;;) {
      const cube = this.activity.sorted(state);
      const solver = frames.solverAt(level - 1);
      if (!solver.reaches(cube)) {
        this.learn(solver.core(cube), level, PLAIN);
        return true;
      }
      if (this.queriesLeft <= 0) return false;
      const cause = this.lifter.lift(
        solver,
        cube.map((literal) => nextOf(system, literal)),
      );
      if (!this.tryBlock(cause.cube, level - 1)) return false;
    }
  }
}
