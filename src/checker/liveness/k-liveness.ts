// k-liveness. Call it a round when every wanted signal has been true once more. A finite system with no fair path has a
// most number of rounds on any run, so "never more than k rounds" is, for some k, a safety goal that proves liveness.
import type { Literal } from '../../netlist/aig/system.js';
import type { MonitoredSystem } from './monitors.js';

/** Past this, a proof by counting is unlikely, and the search for lassos goes on alone. */
const MOST_ROUNDS = 256;

/** Literal k is true in the cycle that completes round k + 1. The count is unary, which keeps lemmas short. */
export function roundsCompleted(monitored: MonitoredSystem, justice: readonly Literal[]): Literal[] {
  const { aig, original } = monitored;
  const signals = [...justice, ...original.fairness].map((literal) => monitored.copy(literal));
  const seenBefore = signals.map(() => (signals.length > 1 ? aig.latch(0) : aig.zero));
  const seen = signals.map((signal, index) => aig.or(seenBefore[index], signal));
  const complete = seen.reduce((all, each) => aig.and(all, each), aig.one);
  if (signals.length > 1)
    seenBefore.forEach((latch, index) => aig.setNext(latch, aig.and(seen[index], aig.not(complete))));

  const completes = [complete];
  while (completes.length < MOST_ROUNDS) {
    const done = aig.latch(0);
    aig.setNext(done, aig.or(done, completes[completes.length - 1]));
    completes.push(aig.and(done, complete));
  }
  return completes;
}
