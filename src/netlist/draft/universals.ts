import { misusedUniversal } from '../../diagnostics/catalogue/netlist.js';
import { error } from '../../diagnostics/diagnostic.js';
import { goalAtoms } from '../aig/system.js';
import type { Design } from '../design.js';
import { cone } from '../walk.js';

/** "For all values" goes into each cycle's assumptions alone only if no register, goal or fairness reads the value. */
export function checkUniversals({ netlist, inputs, registers, properties, fairness }: Design): void {
  const universals = inputs.filter(({ role }) => role === 'universal');
  if (universals.length === 0) return;
  const goals = properties.flatMap((property) => property.goals);
  const read = cone(netlist, [
    ...registers.map(({ next }) => next),
    ...goals.flatMap(goalAtoms),
    ...fairness.map(({ node }) => node),
  ]);
  const misused = universals.find(({ node }) => read.has(node) || goals.some(({ kind }) => kind === 'branching'));
  if (misused) throw error(misusedUniversal(misused.name));
}
