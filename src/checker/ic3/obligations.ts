import { firstLatch, type BitTrace, type TransitionSystem } from '../../netlist/aig/system.js';
import type { Cause } from './lift.js';

/** A cycle to search for: one in which all the literals are true. It is no longer wanted once the goal is settled. */
export interface Aim {
  readonly goal: number;
  readonly literals: readonly number[];
}

/** States that lead to the aim, and so have to be shown unreachable, level by level. */
export interface Obligation extends Cause {
  readonly aim: Aim;
  /** Where the step leads; none if the aim is met in this very cycle. */
  readonly successor: Obligation | undefined;
  /** Rises each time that it comes back unblocked, and fades as it climbs. */
  difficulty: number;
}

/** The lowest level first, and within a level the latest. */
export class ObligationQueue {
  size = 0;
  /** No level below this has any. */
  private lowest = 0;
  private readonly levels: Obligation[][] = [];

  add(obligation: Obligation, level: number): void {
    while (this.levels.length <= level) this.levels.push([]);
    this.levels[level].push(obligation);
    this.lowest = Math.min(this.lowest, level);
    this.size++;
  }

  take(highest: number): { obligation: Obligation; level: number } | undefined {
    for (; this.lowest <= highest && this.lowest < this.levels.length; this.lowest++) {
      const obligation = this.levels[this.lowest].pop();
      if (obligation === undefined) continue;
      this.size--;
      return { obligation, level: this.lowest };
    }
    return undefined;
  }
}

/** The run to the aim that begins with an obligation whose cube has a start state. */
export function traceFrom(system: TransitionSystem, first: Obligation): BitTrace {
  const start = system.start.map((value) => Number(value === 1));
  for (const literal of first.cube) start[(literal >> 1) - firstLatch(system)] = ~literal & 1;
  const inputs: Uint8Array[] = [];
  for (let step: Obligation | undefined = first; step !== undefined; step = step.successor) {
    const row = new Uint8Array(system.inputCount);
    for (const input of step.inputs) row[input] = 1;
    inputs.push(row);
  }
  return { start, inputs };
}
