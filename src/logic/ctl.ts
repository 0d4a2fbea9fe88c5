// PSL's optional branching extension, which is CTL, and the μ-calculus. Such a formula goes to the engine as it is.
import { mixedLogics, notMonotone } from '../diagnostics/catalogue/logic.js';
import { error } from '../diagnostics/diagnostic.js';
import { spanText } from '../diagnostics/source.js';
import type { Goal } from '../netlist/aig/system.js';
import { atomsOf, type Branching } from '../netlist/branching.js';
import type { NodeId } from '../netlist/node.js';
import { conditionOf, subformulas, type Formula } from './formula.js';
import type { Site } from './sampled.js';

const QUANTIFIED: ReadonlySet<Formula['kind']> = new Set([
  'AX',
  'AF',
  'AG',
  'EX',
  'EF',
  'EG',
  'AU',
  'EU',
  'mu',
  'nu',
  'variable',
]);

const not = (operand: Branching<NodeId>): Branching<NodeId> => ({ op: 'not', operand });

export function isBranching(root: Formula): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (QUANTIFIED.has(part.kind)) return true;
    for (const each of subformulas(part)) parts.add(each);
  }
  return false;
}

export function branchingFormula(site: Site, formula: Formula): Branching<NodeId> {
  const lowered = lower(site, formula);
  checkMonotone(formula, new Map());
  return afterReset(site, lowered);
}

/** With `--reset`, a formula must hold in the first state after it. */
function afterReset(site: Site, lowered: Branching<NodeId>): Branching<NodeId> {
  const { checking, words } = site.circuit;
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

/** Holds if no fair path comes to a state in which the formula has to keep the promise of an implication. */
export function branchingVacuity(site: Site, formula: Formula): Goal<NodeId> | undefined {
  const promised = promiseDue(site, formula);
  if (!promised) return undefined;
  // The inputs that a formula reads are part of its states, so this one must read the same.
  const nowhere = [site.circuit.words.bool(false), ...atomsOf(lower(site, formula))]
    .map((atom): Branching<NodeId> => ({ op: 'atom', atom }))
    .reduce((left, right) => ({ op: 'and', left, right }));
  return { kind: 'branching', formula: afterReset(site, { op: 'or', left: not(promised), right: nowhere }) };
}

/** Nothing, if the formula promises something with no `if`. */
function promiseDue(site: Site, formula: Formula): Branching<NodeId> | undefined {
  switch (formula.kind) {
    case 'implies': {
      const [left, right] = [lower(site, formula.left), promiseDue(site, formula.right)];
      return right ? { op: 'and', left, right } : left;
    }
    case 'and': {
      const [left, right] = [promiseDue(site, formula.left), promiseDue(site, formula.right)];
      return left && right && { op: 'or', left, right };
    }
    case 'AX':
    case 'EX':
    case 'AG':
    case 'EG': {
      const operand = promiseDue(site, formula.operand);
      return operand && { op: formula.kind.endsWith('X') ? 'EX' : 'EF', operand };
    }
    default:
      return undefined;
  }
}

/** `signs` has, for each variable in scope, 1 or -1 by the negations since its fixpoint, or 0 under `<->`. */
function checkMonotone(formula: Formula, signs: ReadonlyMap<number, number>): void {
  if (formula.kind === 'variable' && signs.get(formula.variable) !== 1) {
    throw error(notMonotone(spanText(formula.span)), formula.span, {
      help: 'it must stand under an even number of negations; the left of `->` is one, and `<->` is both',
    });
  }
  subformulas(formula).forEach((operand, at) => {
    const isNegated = formula.kind === 'not' || (formula.kind === 'implies' && at === 0);
    const factor = formula.kind === 'iff' ? 0 : isNegated ? -1 : 1;
    const inner = new Map([...signs].map(([variable, sign]) => [variable, sign * factor]));
    checkMonotone(operand, 'variable' in formula ? inner.set(formula.variable, 1) : inner);
  });
}

function lower(site: Site, formula: Formula): Branching<NodeId> {
  const atom = conditionOf(formula);
  if (atom !== undefined) return { op: 'atom', atom };
  switch (formula.kind) {
    case 'variable':
      return { op: 'variable', variable: formula.variable };
    case 'mu':
    case 'nu':
      return { op: formula.kind, variable: formula.variable, operand: lower(site, formula.operand) };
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
