// Who runs when. Every thread compiles the code that it runs anew, which for the SAT solver costs about as much as a
// typical proof. So one thread opens alone, with each step warming the solver for the next, and the others join only
// when the problem has proved hard enough to pay for them.
import type { EngineName } from '../engine.js';
import type { Batch } from './batch.js';
import { isBranching, type Plan } from './plan.js';

/** All times here are CPU time of the process, so the order of events does not depend on the machine's load. */
export type Stage =
  | { readonly name: EngineName; readonly sliceMs?: number; readonly apart?: boolean; readonly batch?: Batch }
  | { readonly name: 'simplify'; readonly thorough: boolean };

/** The work of one thread. */
export interface Programme {
  readonly branching: boolean;
  readonly stages: readonly Stage[];
  /** Its part of the cores' time, in proportion to the others that have joined. */
  readonly timeShare: number;
  joinsAtMs(batch: Batch): number;
}

/** Up to this many latches, BDDs are as likely to win as any engine. */
const FEW_LATCHES = 48;

export function lineUp(batch: Batch, plan: Plan): Programme[] {
  const branching = isBranching(batch);
  const programme = (timeShare: number, joinsAtMs: Programme['joinsAtMs'], ...stages: Stage[]): Programme => {
    const allowed = stages.filter(({ name }) => name !== 'simplify' || (plan.simplify && !branching));
    return { branching, stages: allowed, timeShare, joinsAtMs };
  };
  // With cores to spare, an early start takes nothing from the opening thread.
  const after = (ms: number): number => ms / Math.max(1, plan.jobs - 1) ** 2;
  const quick: Stage = { name: 'simplify', thorough: false };
  const thorough: Stage = { name: 'simplify', thorough: true };
  if (branching || plan.engine !== 'auto') {
    const name = plan.engine === 'auto' ? 'bdd' : plan.engine;
    return [programme(8, () => 0, quick, { name }), programme(4, () => after(3000), thorough)];
  }
  return [
    programme(8, () => 0, quick, { name: 'kind', sliceMs: 150 }, { name: 'pdr', apart: true }, { name: 'pdr' }),
    programme(3, ({ system }) => after(system.latchCount <= FEW_LATCHES ? 500 : 4000), { name: 'bdd' }),
    programme(3, () => after(2000), { name: 'bmc' }),
    programme(2, () => after(3000), thorough, { name: 'kind' }),
  ];
}
