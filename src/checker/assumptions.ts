import { TRUE, type Goal, type TransitionSystem } from '../netlist/aig/system.js';
import { solve, type Outcome, type SolveOptions } from './solve.js';

/** How long a run can meet the assumptions: not for one cycle, only for some, or without end. */
export type Lifetime = 'none' | 'finite' | 'endless' | 'unknown';

/** Fails exactly if some endless fair run exists. */
export const NO_ENDLESS_RUN: Goal = { kind: 'liveness', justice: [] };

export function lifetimeOf({ status }: Outcome): Lifetime {
  return status === 'holds' ? 'finite' : status === 'fails' ? 'endless' : 'unknown';
}

/** A quick look, before any property is decided: whatever no run meets proves everything. */
export async function assumptionLifetime(
  system: TransitionSystem,
  { signal, timeoutMs, jobs, memoryBytes }: Partial<SolveOptions>,
): Promise<Lifetime> {
  const options = {
    signal,
    timeoutMs,
    jobs,
    memoryBytes,
    engine: 'auto',
    shortest: false,
    wantInvariants: false,
    minor: [1],
  } as const;
  const [noFirstCycle, noEndlessRun] = await solve(system, [{ kind: 'safety', bad: TRUE }, NO_ENDLESS_RUN], options);
  return noFirstCycle.status === 'holds' ? 'none' : lifetimeOf(noEndlessRun);
}
