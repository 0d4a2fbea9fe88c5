import { Simulator } from './simulator.js';
import { firstGate, firstLatch, variableCount, type BitTrace, type Literal, type TransitionSystem } from './system.js';

const MOST_BYTES = 1 << 25;

/**
 * For each cycle of a trace, 1 for the inputs that are enough to give `root` its value in the last cycle: the others may
 * change freely. An AND that is 0 needs only one operand that is 0. Gives nothing for a trace too large to keep.
 */
export function justifyingInputs(system: TransitionSystem, trace: BitTrace, root: Literal): Uint8Array[] | undefined {
  const { gates, next } = system;
  const [count, latchBase, gateBase] = [variableCount(system), firstLatch(system), firstGate(system)];
  if (count * trace.inputs.length > MOST_BYTES) return undefined;
  const simulator = new Simulator(system);
  simulator.latches.set(trace.start);
  const history = trace.inputs.map((inputs) => {
    simulator.inputs.set(inputs);
    simulator.settle();
    const values = new Uint8Array(simulator.words);
    simulator.tick();
    return values;
  });

  let needed = new Uint8Array(count);
  needed[root >> 1] = 1;
  const backwards = history.reverse().map((values) => {
    const isFalse = (literal: number): boolean => ((values[literal >> 1] ^ literal) & 1) === 0;
    for (let variable = count - 1; variable >= gateBase; variable--) {
      if (!needed[variable]) continue;
      const left = gates[2 * (variable - gateBase)];
      const right = gates[2 * (variable - gateBase) + 1];
      if (isFalse(left) && isFalse(right)) needed[needed[left >> 1] ? left >> 1 : right >> 1] = 1;
      else if (isFalse(left) || isFalse(right)) needed[(isFalse(left) ? left : right) >> 1] = 1;
      else needed[left >> 1] = needed[right >> 1] = 1;
    }
    const own = needed;
    needed = new Uint8Array(count);
    next.forEach((literal, latch) => (needed[literal >> 1] |= own[latchBase + latch]));
    return own.slice(1, latchBase);
  });
  return backwards.reverse();
}
