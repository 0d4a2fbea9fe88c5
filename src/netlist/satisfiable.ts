import { BitWords } from '../types-to-bdd/bit-words.js';
import { AigBuilder } from './aig/builder.js';
import { satisfy } from './aig/satisfy.js';
import { Simulator } from './aig/simulator.js';
import { FALSE, TRUE, type Literal } from './aig/system.js';
import type { Netlist } from './netlist.js';
import type { NodeId } from './node.js';
import { applyNode, bottomUp } from './walk.js';

const CONFLICT_BUDGET = 20_000;

interface Search {
  /** The words whose values are wanted. */
  readonly shown?: readonly NodeId[];
  readonly conflicts?: number;
  /** Called now and then. It may throw. */
  readonly poll?: () => void;
}

/** Looks for values of the variables that make the condition true, and gives those of the shown words. */
export function findModel(
  netlist: Netlist,
  condition: NodeId,
  { shown = [], conflicts = Infinity, poll }: Search,
): bigint[] | 'unsat' | 'unknown' {
  const aig = new AigBuilder();
  const words = new BitWords(aig);
  const bitsOf = bottomUp<readonly Literal[]>(
    netlist,
    (_, node) => (node.op === 'variable' ? Array.from({ length: node.width }, () => aig.input()) : undefined),
    (_, node, operands) => applyNode(words, node, operands),
  );
  const [root] = bitsOf(condition);
  if (root === FALSE) return 'unsat';
  if (root === TRUE && shown.length === 0) return [];

  const { system, translate } = aig.finish([root, ...shown.flatMap(bitsOf)]);
  const model = satisfy(system, translate(root), conflicts, poll);
  if (typeof model === 'string') return model;
  const simulator = new Simulator(system);
  simulator.inputs.set(model);
  simulator.settle();
  return shown.map((word) =>
    bitsOf(word).reduceRight((high, bit) => 2n * high + BigInt(simulator.word(translate(bit)) & 1), 0n),
  );
}

/** False only if no values of the variables that it reads make the condition true. */
export function maybeSatisfiable(netlist: Netlist, condition: NodeId): boolean {
  return findModel(netlist, condition, { conflicts: CONFLICT_BUDGET }) !== 'unsat';
}
