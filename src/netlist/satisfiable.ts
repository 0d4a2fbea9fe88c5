import { BitWords } from '../types-to-bdd/bit-words.js';
import { AigBuilder } from './aig/builder.js';
import { satisfy } from './aig/satisfy.js';
import { FALSE, TRUE, type Literal } from './aig/system.js';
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
  return satisfy(system, translate(root), CONFLICT_BUDGET) !== 'unsat';
}
