// Which clocks a property runs on. With one, its monitor sees only the ticks of that clock. With several, the monitor
// runs at the ticks of any, and each operator waits for its own [1800 F.5.1, 1850 B.5].
import type { Circuit } from '../netlist/draft/circuit.js';
import type { NodeId } from '../netlist/node.js';
import { cone } from '../netlist/walk.js';
import { subformulas, type Formula } from './formula.js';
import type { Sequence } from './sequence.js';

export interface Survey {
  readonly clocks: ReadonlySet<NodeId>;
  /** The Booleans, and the values that are assigned. */
  readonly expressions: readonly NodeId[];
}

/** The clocks of an event in procedural code, as a property would name them. */
export function clocksOfEvent(circuit: Circuit, event: NodeId): NodeId[] {
  return [...cone(circuit.words, [event])].flatMap((node) => {
    const leaf = circuit.leaves.get(node);
    if (node === circuit.globalTick) return [node];
    return leaf?.kind === 'edge' ? [circuit.sampledEdge(leaf.clock, leaf.edge, leaf.span)] : [];
  });
}

type Part = { readonly formula: Formula } | { readonly sequence: Sequence };

/** `tick` clocks what has no clock of its own. */
export function survey(root: Formula, tick: NodeId): Survey {
  const clocks = new Set<NodeId>();
  const expressions: NodeId[] = [];
  const seen = new Map<Formula | Sequence, NodeId>();
  const pending: [Part, NodeId][] = [[{ formula: root }, tick]];
  for (const [part, outer] of pending) {
    const node = 'formula' in part ? part.formula : part.sequence;
    if (seen.get(node) === outer) continue;
    seen.set(node, outer);
    if ('formula' in part ? formulaWaits(part.formula) : sequenceWaits(part.sequence)) clocks.add(outer);
    if ('condition' in node) expressions.push(node.condition);
    if ('assignments' in node) expressions.push(...node.assignments.map(({ value }) => value));
    for (const inner of partsOf(part)) pending.push([inner, node.kind === 'clocked' ? node.tick : outer]);
  }
  return { clocks, expressions };
}

function partsOf(part: Part): Part[] {
  if ('sequence' in part) {
    const { sequence } = part;
    if ('operand' in sequence) return [{ sequence: sequence.operand }];
    if (!('right' in sequence)) return [];
    return [sequence.left, sequence.right].flatMap((each) => (each ? [{ sequence: each }] : []));
  }
  const { formula } = part;
  const inner = subformulas(formula).map((each) => ({ formula: each }));
  if (formula.kind === 'sequence') return [{ sequence: formula.sequence }];
  return 'antecedent' in formula ? [{ sequence: formula.antecedent }, ...inner] : inner;
}

/** Whether the operator itself counts ticks of the clock around it. */
function formulaWaits(formula: Formula): boolean {
  if (formula.kind === 'abort') return formula.timing === 'sync';
  if (formula.kind === 'initialize') return formula.assignments.length > 0;
  return ['if', 'always', 'eventually', 'until'].includes(formula.kind);
}

function sequenceWaits(sequence: Sequence): boolean {
  if (sequence.kind === 'delay') return sequence.range.max > (sequence.left ? 1 : 0);
  if (sequence.kind === 'initialize') return sequence.assignments.length > 0;
  return ['boolean', 'goto', 'non-consecutive', 'and', 'within'].includes(sequence.kind);
}
