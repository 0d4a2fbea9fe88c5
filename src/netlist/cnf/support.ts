import { firstGate, firstLatch, variableCount, type TransitionSystem } from '../aig/system.js';

/** The numbers of the latches that the literals depend on, in any number of cycles. */
export function latchesBehind(system: TransitionSystem, roots: readonly number[]): number[] {
  const seen = new Uint8Array(variableCount(system));
  const latches: number[] = [];
  const pending: number[] = [...roots];
  for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
    const variable = literal >> 1;
    if (seen[variable] || variable < firstLatch(system)) continue;
    seen[variable] = 1;
    const gate = variable - firstGate(system);
    if (gate >= 0) {
      pending.push(system.gates[2 * gate], system.gates[2 * gate + 1]);
    } else {
      latches.push(variable - firstLatch(system));
      pending.push(system.next[variable - firstLatch(system)]);
    }
  }
  return latches;
}
