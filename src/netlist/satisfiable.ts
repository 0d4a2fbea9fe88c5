import { Solver } from '../sat/solver.js';
import { BitWords } from '../types-to-bdd/bit-words.js';
import { AigBuilder } from './aig/builder.js';
import { FALSE, firstGate, TRUE, variableCount, type Literal } from './aig/system.js';
import type { Netlist } from './netlist.js';
import type { NodeId } from './node.js';
import { applyNode, bottomUp } from './walk.js';

const CONFLICT_BUDGET = 20_000;

/** False only if no values of the variables that it reads make the condition true. */
export function maybeSatisfiable(netlist: Netlist, condition: NodeId): boolean {
  const aig = new AigBuilder();
  const words = new BitWords(aig);
  const [root] = bottomUp<readonly Literal[]>(
    netlist,
    (_, node) => (node.op === 'variable' ? Array.from({ length: node.width }, () => aig.input()) : undefined),
    (_, node, operands) => applyNode(words, node, operands),
  )(condition);
  if (root === FALSE || root === TRUE) return root === TRUE;

  const { system, translate } = aig.finish([root]);
  const solver = new Solver();
  for (let variable = 1; variable < variableCount(system); variable++) solver.newLiteral();
  for (let at = 0; at < system.gates.length; at += 2) {
    const [gate, left, right] = [2 * firstGate(system) + at, system.gates[at], system.gates[at + 1]];
    solver.addClause([gate ^ 1, left]);
    solver.addClause([gate ^ 1, right]);
    solver.addClause([gate, left ^ 1, right ^ 1]);
  }
  return solver.solve([translate(root)], { conflicts: CONFLICT_BUDGET }) !== 'unsat';
}
