// What a liveness or branching goal means, in the μ-calculus. A state is a valuation of the latches and of the inputs
// that the goal or a fairness constraint reads.
import { readBy } from '../../../netlist/aig/read-by.js';
import { goalAtoms, TRUE, type Goal, type Literal, type TransitionSystem } from '../../../netlist/aig/system.js';
import type { Branching } from '../../../netlist/branching.js';

export type TemporalGoal = Exclude<Goal, { kind: 'safety' }>;

/** `free` lists the variables that no `least` inside the term binds. */
export type Term = { readonly free: readonly symbol[] } & (
  | { readonly op: 'atom'; readonly atom: Literal }
  | { readonly op: 'variable'; readonly name: symbol }
  | { readonly op: 'not' | 'before'; readonly operand: Term }
  | { readonly op: 'and'; readonly left: Term; readonly right: Term }
  | { readonly op: 'least'; readonly name: symbol; readonly body: Term }
);

const atom = (literal: Literal): Term => ({ op: 'atom', atom: literal, free: [] });
const not = (operand: Term): Term => ({ op: 'not', operand, free: operand.free });
const before = (operand: Term): Term => ({ op: 'before', operand, free: operand.free });
const and = (left: Term, right: Term): Term => ({
  op: 'and',
  left,
  right,
  free: [...new Set([...left.free, ...right.free])],
});
const or = (left: Term, right: Term): Term => not(and(not(left), not(right)));
const EVERYWHERE = atom(TRUE);

function least(bodyOf: (self: Term) => Term): Term {
  const name = Symbol();
  const body = bodyOf({ op: 'variable', name, free: [name] });
  return { op: 'least', name, body, free: body.free.filter((each) => each !== name) };
}

const greatest = (bodyOf: (self: Term) => Term): Term => not(least((self) => not(bodyOf(not(self)))));
const until = (within: Term, target: Term): Term => least((self) => or(target, and(within, before(self))));

/** Some endless path stays `within`, and meets each of `recurring` again and again (Emerson and Lei). */
function forever(within: Term, recurring: readonly Literal[]): Term {
  return greatest((self) => {
    const tours = recurring.map((each) => until(within, and(self, atom(each))));
    return (tours.length > 0 ? tours : [self]).map(before).reduce(and, within);
  });
}

/** The term of a formula counts only in the `fair` states, which are those with a fair path. */
export function branchingMeaning({ constraints, fairness }: TransitionSystem): {
  fair: Term;
  termOf(formula: Branching<Literal>): Term;
} {
  const fair = constraints.length + fairness.length > 0 ? forever(EVERYWHERE, fairness) : EVERYWHERE;
  const EX = (operand: Term): Term => before(and(fair, operand));
  const EU = (within: Term, target: Term): Term => until(within, and(fair, target));
  const EG = (operand: Term): Term => forever(operand, fairness);
  const bound = new Map<number, Term>();
  const termOf = (formula: Branching<Literal>): Term => {
    switch (formula.op) {
      case 'variable': {
        const self = bound.get(formula.variable);
        if (!self) throw new Error('a variable stands outside its fixpoint');
        return self;
      }
      case 'mu':
      case 'nu':
        return (formula.op === 'mu' ? least : greatest)((self) => {
          const outer = bound.get(formula.variable);
          bound.set(formula.variable, self);
          const body = termOf(formula.operand);
          if (outer) bound.set(formula.variable, outer);
          return body;
        });
      case 'atom':
        return atom(formula.atom);
      case 'not':
        return not(termOf(formula.operand));
      case 'and':
        return and(termOf(formula.left), termOf(formula.right));
      case 'or':
        return or(termOf(formula.left), termOf(formula.right));
      case 'EX':
        return EX(termOf(formula.operand));
      case 'AX':
        return not(EX(not(termOf(formula.operand))));
      case 'EF':
        return EU(EVERYWHERE, termOf(formula.operand));
      case 'AG':
        return not(EU(EVERYWHERE, not(termOf(formula.operand))));
      case 'EG':
        return EG(termOf(formula.operand));
      case 'AF':
        return not(EG(not(termOf(formula.operand))));
      case 'EU':
        return EU(termOf(formula.left), termOf(formula.right));
      case 'AU': {
        const waiting = not(termOf(formula.right));
        return not(or(EU(waiting, and(waiting, not(termOf(formula.left)))), EG(waiting)));
      }
    }
  };
  return { fair, termOf };
}

/** The goal holds if every initial state is in this set. */
export function termOfGoal(system: TransitionSystem, goal: TemporalGoal): Term {
  if (goal.kind === 'liveness') return not(forever(EVERYWHERE, [...goal.justice, ...system.fairness]));
  const { fair, termOf } = branchingMeaning(system);
  return or(not(fair), termOf(goal.formula));
}

/** The inputs that are part of a state. */
export function observedInputs(system: TransitionSystem, goal: TemporalGoal): number[] {
  return readBy(system, [...goalAtoms(goal), ...system.fairness]).filter((variable) => variable <= system.inputCount);
}
