import { Simulator } from './simulator.js';
import { variableCount, type BitTrace, type TransitionSystem } from './system.js';

/** Gate evaluations after which a loop is given up: a free-running 64-bit counter would never come round. */
const MOST_WORK = 50_000_000;
const MOST_CYCLES = 1 << 17;

/**
 * Goes round a lasso's loop until every latch of the system comes back, and not only those that the loop was found
 * for. A trace with no loop is returned as it is.
 */
export function closeLoop(system: TransitionSystem, trace: BitTrace): BitTrace | undefined {
  if (trace.loopStart === undefined) return trace;
  const simulator = new Simulator(system);
  const inputs: Uint8Array[] = [];
  const apply = (row: Uint8Array): void => {
    inputs.push(row);
    simulator.inputs.set(row);
    simulator.settle();
    simulator.tick();
  };
  simulator.latches.set(trace.start);
  trace.inputs.slice(0, trace.loopStart).forEach(apply);
  const loop = trace.inputs.slice(trace.loopStart);
  const mostCycles = trace.inputs.length + Math.min(MOST_CYCLES, MOST_WORK / variableCount(system));
  const cycleOfState = new Map<string, number>();
  while (inputs.length <= mostCycles) {
    const state = simulator.stateKey();
    const loopStart = cycleOfState.get(state);
    if (loopStart !== undefined) return { start: trace.start, inputs, loopStart };
    cycleOfState.set(state, inputs.length);
    loop.forEach(apply);
  }
  return undefined;
}
