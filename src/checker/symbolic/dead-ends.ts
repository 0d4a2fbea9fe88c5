import { LimitReached, not, ZERO } from '../../bdd/manager.js';
import { variableCount, type TransitionSystem } from '../../netlist/aig/system.js';
import { Interrupted } from '../engine.js';
import { FairPaths } from './fair-paths.js';
import { stateSpace } from './state-space.js';
import { finish } from './work.js';

/** Every check with assumptions pays for this, so it gets some hundredths of a second, counted in work. */
const MOST_VARIABLES = 5000;
const MOST_POLLS = 24;
const MEMORY_BYTES = 2 ** 25;

export type DeadEnd = 'no successor' | 'no fair path';

/** What some state lacks that a run can step into; nothing if none does, or if that is not found at once. */
export function findDeadEnd(system: TransitionSystem): DeadEnd | undefined {
  if (variableCount(system) > MOST_VARIABLES) return undefined;
  let polls = 0;
  const poll = (): void => {
    if (++polls > MOST_POLLS) throw new Interrupted();
  };
  try {
    const goal = { kind: 'liveness', justice: [] } as const;
    const { encoding, all } = stateSpace(system, goal, { poll, memoryBytes: MEMORY_BYTES });
    const paths = finish(FairPaths.of(encoding, goal, all));
    const canLeave = (states: typeof all): boolean =>
      finish(paths.before(all, encoding.bdd.and(all, not(states)))) !== ZERO;
    if (canLeave(finish(paths.before(all, all)))) return 'no successor';
    return system.fairness.length > 0 && canLeave(finish(paths.forever(all))) ? 'no fair path' : undefined;
  } catch (thrown) {
    if (thrown instanceof Interrupted || thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}
