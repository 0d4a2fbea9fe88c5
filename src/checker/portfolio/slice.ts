import { Interrupted } from '../engine.js';

/** The CPU time of the process, over all its threads. */
export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Spent once both the clock and the process's CPU time have moved on that far, so a busy machine changes no answer. */
export function allowance(ms: number): () => boolean {
  const [wallEnd, cpuEnd] = [performance.now() + ms, cpuMs() + ms];
  return () => performance.now() >= wallEnd && cpuMs() >= cpuEnd;
}

/** Runs an engine for a slice of time, and says whether it came to its own end. `poll` may cut the slice short. */
export function runWithin(ms: number, run: (poll: () => void) => void, poll: () => void): boolean {
  const isSpent = allowance(ms);
  try {
    run(() => {
      poll();
      if (isSpent()) throw new Interrupted();
    });
    return true;
  } catch (thrown) {
    // A range error is a lack of stack or of memory, which a later run on another thread may well have.
    if (thrown instanceof Interrupted || thrown instanceof RangeError) return false;
    throw thrown;
  }
}
