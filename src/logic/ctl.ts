// PSL's optional branching extension, which is CTL. It needs no monitor: the formula goes to the engine as it is.
import { mixedLogics } from '../diagnostics/catalogue/logic.js';
import { error } from '../diagnostics/diagnostic.js';
import type { Branching } from '../netlist/branching.js';
import type { NodeId } from '../netlist/node.js';
import { conditionOf, subformulas, type Formula } from './formula.js';
import type { Site } from './sampled.js';

const QUANTIFIED: ReadonlySet<Formula['kind']> = new Set(['AX', 'AF', 'AG', 'EX', 'EF', 'EG', 'AU', 'EU']);

const not = (operand: Branching<NodeId>): Branching<NodeId> => ({ op: 'not', operand });

export function isBranching(root: Formula): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (QUANTIFIED.has(part.kind)) return true;
    for (const each of subformulas(part)) parts.add(each);
  }
  return false;
}

/** With `--reset`, the formula must hold in the first state after it. */
export function branchingFormula(site: Site, formula: Formula): Branching<NodeId> {
  const { checking, words } = site.circuit;
  const lowered = lower(site, formula);
  if (checking === words.bool(true)) return lowered;
  const started = { op: 'atom', atom: checking } as const;
  return { op: 'AU', left: not(started), right: { op: 'and', left: started, right: lowered } };
}

/** The `a` of `AG (a -> p)`. */
export function branchingTrigger({ circuit }: Site, formula: Formula): NodeId | undefined {
  if (formula.kind !== 'AG' || formula.operand.kind !== 'implies') return undefined;
  const antecedent = conditionOf(formula.operand.left);
  return antecedent === undefined ? undefined : circuit.words.and(circuit.checking, antecedent);
}

function lower(site: Site, formula: Formula): Branching<NodeId> {
  const atom = conditionOf(formula);
  if (atom !== undefined) return { op: 'atom', atom };
  switch (formula.kind) {
    case 'not':
    case 'AX':
    case 'AF':
    case 'AG':
    case 'EX':
    case 'EF':
    case 'EG':
      return { op: formula.kind, operand: lower(site, formula.operand) };
    case 'and':
    case 'or':
    case 'AU':
    case 'EU':
      return { op: formula.kind, left: lower(site, formula.left), right: lower(site, formula.right) };
    case 'implies':
      return { op: 'or', left: not(lower(site, formula.left)), right: lower(site, formula.right) };
    case 'iff': {
      const [left, right] = [lower(site, formula.left), lower(site, formula.right)];
      return { op: 'or', left: { op: 'and', left, right }, right: { op: 'and', left: not(left), right: not(right) } };
    }
    default:
      throw error(mixedLogics(), site.span, {
        help: 'in CTL every temporal operator has a path quantifier: write `AG`, `AX` and `AF` for `always`, `next` and `eventually!`',
      });
  }
}
