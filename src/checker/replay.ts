// No engine is trusted, nor the bit-blaster: a trace counts only once the word-level netlist shows the same thing.
import type { Goal } from '../netlist/aig/system.js';
import { goalAtoms } from '../netlist/aig/system.js';
import type { Design } from '../netlist/design.js';
import type { NodeId } from '../netlist/node.js';
import { simulate, type Run } from '../netlist/simulate.js';

/** Throws, as a fault in cofactor, unless the run meets the assumptions and shows what the goal forbids. */
export function replay(design: Design, goal: Goal<NodeId>, run: Run, loopStart: number | undefined): void {
  const assumed = design.assumptions.map(({ node }) => node);
  const fair = loopStart === undefined ? [] : design.fairness.map(({ node }) => node);
  const owed = new Set(
    goal.kind === 'safety' ? [goal.bad] : goal.kind === 'liveness' ? [...goal.justice, ...fair] : fair,
  );
  const due = goal.kind === 'safety' ? run.inputs.length - 1 : (loopStart ?? 0);
  if (goal.kind === 'liveness' && loopStart === undefined) throw new Error('a liveness counterexample has no loop');

  let cycle = 0;
  for (const valueOf of simulate(design, run, [...assumed, ...fair, ...goalAtoms(goal)])) {
    const isTrue = (node: NodeId): boolean => valueOf(node).value === 1n;
    if (!assumed.every(isTrue)) throw new Error(`a trace breaks an assumption in cycle ${cycle} when it is replayed`);
    if (cycle++ >= due) for (const node of owed) if (isTrue(node)) owed.delete(node);
  }
  if (owed.size > 0) throw new Error('a trace does not show its failure when it is replayed');
}
