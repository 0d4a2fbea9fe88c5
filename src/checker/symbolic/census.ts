import { BYTES_PER_NODE, LimitReached, ZERO } from '../../bdd/manager.js';
import { firstLatch, literalOf, type TransitionSystem } from '../../netlist/aig/system.js';
import type { EngineContext } from '../engine.js';
import { DEFAULT_TUNING, Encoding } from './encoding.js';
import { forwardRings, statesWhere } from './safety.js';
import { finish } from './work.js';

export type Census =
  /** `diameter` is the most steps that any of the valuations needs. */
  | { readonly status: 'counted'; readonly states: bigint; readonly diameter: number }
  | { readonly status: 'unknown'; readonly reason: string };

/**
 * Counts the valuations that some latches (numbered from 0) have in any cycle of any run. A cycle that cannot meet the
 * constraints is in no run. What `poll` throws reaches the caller.
 */
export function countReachable(
  system: TransitionSystem,
  latches: readonly number[],
  limits: Pick<EngineContext, 'poll' | 'memoryBytes'>,
): Census {
  try {
    const watched = latches.map((latch) => literalOf(firstLatch(system) + latch));
    const encoding = new Encoding(system, watched, DEFAULT_TUNING, () => limits.poll());
    encoding.bdd.limitNodes(limits.memoryBytes / BYTES_PER_NODE);
    return count(encoding, new Set(latches));
  } catch (thrown) {
    if (!(thrown instanceof LimitReached || thrown instanceof RangeError)) throw thrown;
    return { status: 'unknown', reason: 'the BDDs outgrew the memory limit' };
  }
}

function count(encoding: Encoding, counted: ReadonlySet<number>): Census {
  const { bdd, cone } = encoding;
  const others = bdd.cube(cone.latches.filter((latch) => !counted.has(latch)).map((latch) => encoding.current(latch)));
  const allowed = finish(statesWhere(encoding, []));
  const search = finish(forwardRings(encoding));
  const mark = bdd.mark();
  let seen = ZERO;
  let diameter = 0;
  for (let steps = 0, more = true; more; more = finish(search.advance()), steps++) {
    const before = seen;
    seen = bdd.release(mark, bdd.or(seen, bdd.andExists(search.frontier, allowed, others)));
    if (seen !== before) diameter = steps;
    search.rings.splice(0, search.rings.length - 1);
  }
  return { status: 'counted', states: bdd.count(seen, counted.size), diameter };
}
