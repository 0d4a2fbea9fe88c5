import { LimitReached } from '../bdd/manager.js';
import { Interrupted } from './engine.js';

/** Why work on the kernels ended, if what it threw stands for a limit. */
export function limitReason(thrown: unknown): string | undefined {
  if (thrown instanceof Interrupted) return 'the time limit was reached';
  return thrown instanceof LimitReached ? 'the BDDs outgrew the memory limit' : undefined;
}
