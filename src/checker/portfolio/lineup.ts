// Who runs when. Every thread compiles the code that it runs anew, which for the SAT solver costs about as much as a
// typical proof. So one thread opens alone, with each step warming the solver for the next, and the others join only
// when the problem has proved hard enough to pay for them.
import type { EngineName } from '../engine.js';
import type { Batch } from './batch.js';
import { isBranching, type Plan } from './plan.js';

interface EngineStage {
  readonly name: EngineName;
  /** Like all times here, CPU time of the process, so that the order of events does not depend on the machine's load. */
  readonly sliceMs?: number;
  readonly apart?: boolean;
  /** In place of the simplest form of the goals that is known when the stage begins. */
  readonly batch?: Batch;
  /** In place of the plan's. */
  readonly maxDepth?: number;
}

export type Stage = EngineStage | { readonly name: 'simplify'; readonly thorough: boolean };

/** The work of one thread. */
export interface Programme {
  readonly branching: boolean;
  readonly stages: readonly Stage[];
  /** Its part of the cores' time, in proportion to the others that have joined. */
  readonly timeShare: number;
  /** `simplest` is the simplest form of its goals that is known so far. */
  joinsAtMs(simplest: Batch): number;
}

/** Up to this many latches, BDDs are as likely to win as any engine. */
const FEW_LATCHES = 48;
/** With a variable order from the source they reach much further, and are the best engine for FIFOs and the like. */
const FEW_ORDERED_LATCHES = 2500;

function suitsBdds({ system }: Batch): boolean {
  return system.latchCount <= (system.order ? FEW_ORDERED_LATCHES : FEW_LATCHES);
}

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
  // Merged signals agree only in reachable states, and an inductive proof looks at others too: now and then it is far
  // easier to find on the design as it was written.
  const unmerged = (joinsAtMs: number, ...stages: EngineStage[]): Programme =>
    programme(
      3,
      (simplest) => (simplest === batch ? Infinity : after(joinsAtMs)),
      ...stages.map((stage) => ({ ...stage, batch })),
    );

  if (branching || plan.engine !== 'auto') {
    const name = plan.engine === 'auto' ? 'bdd' : plan.engine;
    const own = [programme(8, () => 0, quick, { name }), programme(4, () => after(3000), thorough)];
    return name === 'pdr' || name === 'kind' ? [...own, unmerged(3500, { name })] : own;
  }
  const opening = programme(
    8,
    () => 0,
    { name: 'kind', sliceMs: 150 },
    quick,
    { name: 'pdr', apart: true },
    { name: 'pdr' },
  );
  const bddJoinsAt = (simplest: Batch): number => after(suitsBdds(simplest) ? 500 : 4000);
  // A design that comes as source has a variable order, and its assertions are often written for induction.
  if (batch.system.order) {
    return [
      opening,
      programme(8, bddJoinsAt, { name: 'bdd' }),
      programme(3, () => after(1500), { name: 'bmc' }),
      programme(6, () => after(2500), { name: 'kind' }),
      programme(2, () => after(6000), thorough),
      unmerged(6000, { name: 'kind', sliceMs: 1500 }, { name: 'pdr' }),
    ];
  }
  return [
    opening,
    programme(3, bddJoinsAt, { name: 'bdd' }),
    programme(3, () => after(1500), { name: 'bmc' }),
    programme(2, () => after(3000), thorough, { name: 'kind' }),
    unmerged(3500, { name: 'kind', sliceMs: 1500 }, { name: 'pdr' }),
  ];
}
