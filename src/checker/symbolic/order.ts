import type { Cone } from '../../netlist/aig/structure.js';
import { firstGate, firstLatch, variableCount, type Literal, type TransitionSystem } from '../../netlist/aig/system.js';

/**
 * The inputs and latches of a cone, root first. Those in the system's own order keep it. The others are met in a
 * depth-first walk from the roots and from each latch in turn, and each goes right after the variable met last, which
 * interleaves the bits of words that are compared, added or copied (Fujii, Ootomo and Hori). A `registered` input counts as
 * its latch.
 */
export function initialOrder(
  system: TransitionSystem,
  roots: readonly Literal[],
  cone: Cone,
  registered: ReadonlyMap<number, number>,
): number[] {
  const { gates } = system;
  const [latchBase, gateBase] = [firstLatch(system), firstGate(system)];
  const depth = gateDepths(system);
  /** A linked list that begins and ends at variable 0. */
  const following = new Int32Array(gateBase);
  /** For each variable already met or placed, the member of the list after which its neighbours belong. */
  const anchor = new Int32Array(variableCount(system));
  let last = 0;
  const place = (variable: number): void => {
    following[variable] = following[last];
    last = anchor[variable] = following[last] = variable;
  };
  const standIn = (variable: number): number => {
    const latch = variable < latchBase ? registered.get(variable) : undefined;
    return latch === undefined ? variable : latchBase + latch;
  };
  const leaves = new Set([...cone.inputs, ...cone.latches.map((latch) => latchBase + latch)]);
  for (const variable of system.order?.map(standIn) ?? [])
    if (leaves.has(variable) && anchor[variable] === 0) place(variable);

  const latchesMet = new Set<number>();
  const walk = (root: number): void => {
    const stack = [root >> 1];
    for (let variable = stack.pop(); variable !== undefined; variable = stack.pop()) {
      variable = standIn(variable);
      if (variable >= latchBase && variable < gateBase) latchesMet.add(variable);
      if (variable < 0) anchor[-variable] = last;
      else if (anchor[variable] !== 0) last = anchor[variable];
      else if (variable >= gateBase) {
        const [a, b] = [gates[2 * (variable - gateBase)] >> 1, gates[2 * (variable - gateBase) + 1] >> 1];
        if (depth[a] > depth[b]) stack.push(-variable, b, a);
        else stack.push(-variable, a, b);
      } else if (variable !== 0) place(variable);
    }
  };
  roots.forEach(walk);
  for (const latch of latchesMet) {
    last = latch;
    walk(system.next[latch - latchBase]);
  }

  const order: number[] = [];
  for (let variable = following[0]; variable !== 0; variable = following[variable]) order.push(variable);
  return order;
}

function gateDepths(system: TransitionSystem): Int32Array {
  const { gates } = system;
  const depth = new Int32Array(variableCount(system));
  for (let at = 0, variable = firstGate(system); at < gates.length; at += 2) {
    depth[variable++] = 1 + Math.max(depth[gates[at] >> 1], depth[gates[at + 1] >> 1]);
  }
  return depth;
}
