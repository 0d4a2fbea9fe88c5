import { coverGates, type Covers } from '../../netlist/cnf/covers.js';
import type { Engine, EngineContext, EngineName } from '../engine.js';
import { reduceToSafety } from '../liveness/to-safety.js';
import type { Target } from '../target.js';

/** A method that works on an unrolling, a little at a time. */
export interface Rounds {
  readonly bytes: number;
  /** Gives some effort to each of the goals still open. */
  round(open: readonly Target[]): void;
  /** Whether the goal has been taken as far as `maxDepth` allows. */
  isExhausted(target: Target): boolean;
}

type Method = (covers: Covers, targets: readonly Target[], context: EngineContext) => Rounds;

/** What `bmc` and `kind` share: liveness goals become safety goals, and rounds go on up to the limits. */
export function boundedEngine(name: EngineName, method: Method): Engine {
  return {
    name,
    handles: (goal) => goal.kind !== 'branching',
    run(original, goals, outer): void {
      const { system, targets, context } = reduceToSafety(original, goals, outer);
      const covers = coverGates(
        system,
        targets.map(({ bad }) => bad),
        () => context.poll(),
      );
      const rounds = method(covers, targets, context);
      const limitReached = (target: Target): string | undefined => {
        if (rounds.isExhausted(target)) return `no failure up to cycle ${context.maxDepth}`;
        // The arrays grow by doubling.
        return 2 * rounds.bytes > context.memoryBytes ? 'out of memory' : undefined;
      };
      for (let open = targets; open.length > 0;) {
        rounds.round(open);
        open = open.filter((target) => {
          if (!context.isOpen(target.goal)) return false;
          const reason = limitReached(target);
          if (reason !== undefined) context.report(target.goal, { status: 'unknown', reason });
          return reason === undefined;
        });
      }
    },
  };
}
