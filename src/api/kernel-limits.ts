import { Interrupted, type EngineContext } from '../checker/engine.js';
import type { BudgetOptions } from './options.js';

export type KernelLimits = Pick<EngineContext, 'poll' | 'memoryBytes'>;

const DEFAULT_MEGABYTES = 2048;

/** The time for the evidence of verdicts that took `elapsedMs`. */
export const evidenceMs = (elapsedMs: number): number => 20_000 + 5 * elapsedMs;

/** For work on the main thread. `poll` throws `Interrupted` once `allowedMs` have passed. */
export function kernelLimits({ memory = DEFAULT_MEGABYTES, signal }: BudgetOptions, allowedMs: number): KernelLimits {
  const end = performance.now() + allowedMs;
  return {
    memoryBytes: memory * 2 ** 20,
    poll(): void {
      if (signal?.aborted || performance.now() > end) throw new Interrupted();
    },
  };
}
