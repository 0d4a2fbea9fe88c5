// Lists the states that a term can come to.
import { LIMITS } from '../../diagnostics/limits.js';
import type { NodeId } from '../../netlist/node.js';
import type { Guard } from './guards.js';
import { conjuncts, type Term } from './term.js';
import type { Workspace } from './workspace.js';

export interface State {
  readonly term: Term;
  /** The placeholders for the values of local variables that it keeps. Its guards and its targets' values read them. */
  readonly slots: readonly NodeId[];
  readonly transitions: Transition[];
}

export interface Target {
  readonly state: State;
  /** One for each slot of the state. */
  readonly values: readonly NodeId[];
}

export interface Transition {
  readonly guard: Guard;
  /** All of them are owed. With none, the term is met. */
  readonly targets: readonly Target[];
}

export interface Automaton {
  readonly initial: readonly State[];
  readonly states: readonly State[];
}

/**
 * In an `alternating` automaton each operand of a conjunction is a state of its own, which keeps it about as small as
 * the formula. In a `nondeterministic` one the whole conjunction is, so a transition has one target at most.
 * The other forms are nondeterministic too, with less or more `Coverage`.
 */
export type Form = 'alternating' | 'nondeterministic' | 'finite' | 'every-match';

export function explore(space: Workspace, roots: readonly Term[], form: Form): Automaton {
  const automaton = exploreUpTo(space, roots, form, LIMITS.automatonStates);
  if (!automaton) throw space.budget.tooManyStates();
  return automaton;
}

/** Gives up past `most` states. */
export function exploreUpTo(space: Workspace, roots: readonly Term[], form: Form, most: number): Automaton | undefined {
  const stepper = space.steppers[form === 'alternating' || form === 'nondeterministic' ? 'whole' : form];
  const states = new Map<Term, State>();

  const target = (owed: Term): Target => {
    const { term, slots, values } = withSlots(space, owed);
    let state = states.get(term);
    if (!state) states.set(term, (state = { term, slots, transitions: [] }));
    return { state, values };
  };
  const targets = (next: Term): Target[] =>
    (form === 'alternating' || next === space.terms.true ? conjuncts(next) : [next]).map(target);

  const initial = roots.map((root) => target(root).state);
  for (const { term, transitions } of states.values()) {
    if (states.size > most) return undefined;
    for (const { guard, next } of stepper.moves(term)) transitions.push({ guard, targets: targets(next) });
  }
  return { initial, states: [...states.values()] };
}

/** Terms that differ only in the values that they hold are one state. */
function withSlots(space: Workspace, owed: Term): { term: Term; slots: NodeId[]; values: NodeId[] } {
  const { budget, locals, terms, words } = space;
  const slotOf = new Map<NodeId, NodeId>();
  const term = terms.mapValues(owed, (value) => {
    if (locals.readBy(value).size > 0) return value;
    const slot = slotOf.get(value) ?? locals.slot(slotOf.size, words.width(value));
    if (slotOf.set(value, slot).size > LIMITS.automatonValues) throw budget.tooManyValues();
    return slot;
  });
  return { term, slots: [...slotOf.values()], values: [...slotOf.keys()] };
}
