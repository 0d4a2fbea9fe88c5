// Lower bounds on the states in which a term holds. No fixpoint is computed here; each is vouched for by given sets:
// - a chain, each set within the body of the one before and the first within the body of nothing, is below the least;
// - a set that is within its own body is below the greatest (Knaster and Tarski). A negated least is a greatest.
import type { Literal } from '../../../netlist/aig/system.js';
import { demand } from '../format.js';
import type { Term } from './terms.js';

/** Sets of states. Only what they hold inside an invariant counts. */
export interface Sets<States> {
  readonly none: States;
  atom(literal: Literal): States;
  not(states: States): States;
  and(left: States, right: States): States;
  /** The states with an allowed step into these. */
  before(states: States): States;
}

export interface Judge<States> extends Sets<States> {
  readonly initial: States;
  /** Outside it, `demandWithin` does not look. */
  assumeInvariant(states: States): void;
  demandWithin(inner: States, outer: States, obligation: string, failure: string): void;
}

/** A variable occurs only with the sign of its binder, and stands for the set of that sign. */
type Bindings<States> = ReadonlyMap<symbol, { readonly states: States; readonly holds: boolean }>;
export type Fixpoint = Extract<Term, { op: 'least' }>;

/** Where the walk meets a fixpoint. With `holds` false, it is a greatest one. */
export interface Place<States> {
  readonly term: Fixpoint;
  readonly holds: boolean;
  readonly bindings: Bindings<States>;
}

export class Evaluator<States> {
  /** For terms with no free variable, by sign. */
  private readonly known = [new Map<Term, States>(), new Map<Term, States>()];

  constructor(
    private readonly sets: Sets<States>,
    private readonly fixpoint: (body: (self: States) => States, place: Place<States>) => States,
  ) {}

  /** States in which the term holds, or with `holds` false, in which it does not. */
  statesOf(term: Term, holds: boolean, bindings: Bindings<States> = new Map()): States {
    const known = this.known[Number(holds)];
    const states = known.get(term) ?? this.compute(term, holds, bindings);
    if (term.free.length === 0) known.set(term, states);
    return states;
  }

  /** The function whose fixpoint the term is; with `holds` false, the dual of that. */
  bodyOf({ name, body }: Fixpoint, holds: boolean, bindings: Bindings<States>): (self: States) => States {
    return (states) => this.statesOf(body, holds, new Map(bindings).set(name, { states, holds }));
  }

  private compute(term: Term, holds: boolean, bindings: Bindings<States>): States {
    const { sets } = this;
    const signed = (states: States): States => (holds ? states : sets.not(states));
    const operand = (part: Term): States => signed(this.statesOf(part, holds, bindings));
    switch (term.op) {
      case 'atom':
        return signed(sets.atom(term.atom));
      case 'not':
        return this.statesOf(term.operand, !holds, bindings);
      case 'and':
        return signed(sets.and(operand(term.left), operand(term.right)));
      case 'before':
        return signed(sets.before(operand(term.operand)));
      case 'least':
        return this.fixpoint(this.bodyOf(term, holds, bindings), { term, holds, bindings });
      case 'variable': {
        const bound = bindings.get(term.name);
        if (bound?.holds !== holds) throw new Error('a fixpoint is not monotone');
        return bound.states;
      }
    }
  }
}

/** Puts each obligation of a proof that the term holds at the start to the judge. */
export function raiseObligations<States>(
  judge: Judge<States>,
  term: Term,
  invariant: States,
  chains: readonly (readonly States[])[],
): void {
  judge.demandWithin(judge.initial, invariant, 'initiation', 'the invariant does not hold at the start');
  judge.demandWithin(
    judge.before(judge.not(invariant)),
    judge.not(invariant),
    'consecution',
    'a step leaves the invariant',
  );
  judge.assumeInvariant(invariant);
  let used = 0;
  const evaluator = new Evaluator(judge, (body, { holds }) => {
    const number = ++used;
    const chain = chains.at(number - 1);
    demand(chain !== undefined && (holds || chain.length === 1), 'format', `fixpoint ${number} has no fitting sets`);
    return chain.reduce((previous, states, at) => {
      const failure = holds ? `set ${at + 1} does not follow from the one before` : 'the set does not sustain itself';
      judge.demandWithin(states, body(holds ? previous : states), `fixpoint ${number}`, failure);
      return states;
    }, judge.none);
  });
  judge.demandWithin(judge.initial, evaluator.statesOf(term, true), 'conclusion', 'an initial state is not covered');
  demand(used === chains.length, 'format', 'there are more sets than fixpoints');
}
