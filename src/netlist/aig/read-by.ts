import { firstGate, type TransitionSystem } from './system.js';

/** The variables that the literals read in their own cycle, themselves included, in rising order. */
export function readBy(system: TransitionSystem, literals: readonly number[]): number[] {
  const read = new Set(literals.map((literal) => literal >> 1));
  for (const variable of read) {
    const gate = variable - firstGate(system);
    if (gate >= 0) read.add(system.gates[2 * gate] >> 1).add(system.gates[2 * gate + 1] >> 1);
  }
  read.delete(0);
  return [...Int32Array.from(read).sort()];
}
