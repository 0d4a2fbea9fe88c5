// The transitions of the alternating automaton: each operator unfolded by one tick, in disjunctive normal form.
import { derivatives } from './derivative.js';
import { ALWAYS, negated, NEVER, type Guard } from './guards.js';
import { bindingsKey, overridden, UNBOUND, type Bindings } from './locals.js';
import { conjuncts, type Term, type TermOf } from './term.js';
import type { Tables } from './workspace.js';

/** One way to meet a term: `guard` holds at this tick, and `next` from the next one on. */
export interface Move {
  readonly guard: Guard;
  readonly next: Term;
}

type Moves = readonly Move[];

/**
 * - `whole`: what any run needs.
 * - `finite`: without the moves after which no finite run can meet the term.
 * - `every-match`: a sequence that has matched goes on to its later matches.
 */
export type Coverage = 'whole' | 'finite' | 'every-match';

export class Stepper {
  private readonly known = new Map<string, Moves>();

  constructor(
    private readonly space: Tables,
    private readonly coverage: Coverage,
    /** For the operand of an abort, which can accept what would else need for ever. */
    private readonly whole?: Stepper,
  ) {}

  moves(term: Term, bindings: Bindings = UNBOUND): Moves {
    if (this.isHopeless(term)) return [];
    const key = `${term.id} ${term.reads.size > 0 ? bindingsKey(bindings) : ''}`;
    let moves = this.known.get(key);
    if (!moves) this.known.set(key, (moves = this.unfold(term, bindings)));
    return moves;
  }

  private unfold(term: Term, bindings: Bindings): Moves {
    const { guards, locals, terms } = this.space;
    const of = (operand: Term): Moves => this.moves(operand, bindings);
    switch (term.kind) {
      case 'and':
        return this.all(term.operands.map(of));
      case 'or':
        return this.any(term.operands.map(of));
      case 'some':
      case 'every':
        return this.unfoldSuffix(term, bindings);
      case 'next':
        return this.owing(term.operand, bindings);
      case 'await':
        return this.ite(guards.of(term.clock), of(term.operand), this.owing(term, bindings));
      case 'until':
      case 'release': {
        const again = this.owing(term, bindings);
        const atTick =
          term.kind === 'until'
            ? this.any([of(term.right), this.all([of(term.left), again])])
            : this.all([of(term.right), this.any([of(term.left), again])]);
        return this.ite(guards.of(term.clock), atTick, again);
      }
      case 'abort': {
        const running = { ...term, now: term.later };
        const inner = term.accepts ? (this.whole ?? this) : this;
        const unaborted = inner
          .moves(term.operand, bindings)
          .map(({ guard, next }) => ({ guard, next: terms.abort(running, next) }));
        const aborted = term.accepts ? this.owing(terms.true, UNBOUND) : [];
        return this.ite(guards.of(locals.evaluate(term.now, UNBOUND)), aborted, unaborted);
      }
      case 'bound':
        return this.moves(term.operand, overridden(bindings, term.bindings));
    }
  }

  private unfoldSuffix(term: TermOf<'some' | 'every'>, bindings: Bindings): Moves {
    const { terms } = this.space;
    const { kind, strong, pattern, operand } = term;
    const combine = (each: readonly Moves[]): Moves => (kind === 'some' ? this.any(each) : this.all(each));
    const threads = derivatives(this.space, pattern, bindings).map(({ guard, rest }) => {
      const ending = rest.exits.map((exit) => this.moves(operand, overridden(bindings, exit)));
      const goingOn = this.owing(terms.suffix(kind, strong, rest, operand), bindings);
      return this.ite(guard, combine([...ending, goingOn]), combine([]));
    });
    return combine(threads);
  }

  private owing(term: Term, bindings: Bindings): Moves {
    return this.isHopeless(term) ? [] : [{ guard: ALWAYS, next: this.space.terms.bound(bindings, term) }];
  }

  private isHopeless(term: Term): boolean {
    return term === this.space.terms.false || (this.coverage === 'finite' && term.needsForever);
  }

  private ite(condition: Guard, whenTrue: Moves, whenFalse: Moves): Moves {
    if (condition === ALWAYS) return whenTrue;
    const under = (when: Guard, moves: Moves): Moves =>
      moves.map(({ guard, next }) => ({ guard: this.space.guards.and(when, guard), next }));
    return this.merged([...under(condition, whenTrue), ...under(negated(condition), whenFalse)]);
  }

  private any(choices: readonly Moves[]): Moves {
    return choices.length === 1 ? choices[0] : this.withoutSubsumed(this.merged(choices.flat()));
  }

  private all(factors: readonly Moves[]): Moves {
    if (factors.length === 0) return this.owing(this.space.terms.true, UNBOUND);
    return factors.reduce((left, right) => this.product(left, right));
  }

  private product(lefts: Moves, rights: Moves): Moves {
    const { budget, guards, terms } = this.space;
    budget.spend(lefts.length * rights.length);
    const moves: Move[] = [];
    for (const left of lefts) {
      for (const right of rights) {
        const guard = guards.and(left.guard, right.guard);
        if (guard !== NEVER) moves.push({ guard, next: terms.and([left.next, right.next]) });
      }
    }
    return this.withoutSubsumed(this.merged(moves));
  }

  private merged(moves: Moves): Moves {
    if (moves.length === 1 && moves[0].guard !== NEVER) return moves;
    const byNext = new Map<Term, Guard>();
    for (const { guard, next } of moves) {
      if (guard !== NEVER) byNext.set(next, this.space.guards.or(byNext.get(next) ?? NEVER, guard));
    }
    return Array.from(byNext, ([next, guard]) => ({ guard, next }));
  }

  /** No move is taken where another owes less. This is what makes `a until b` and most of its kin deterministic. */
  private withoutSubsumed(moves: Moves): Moves {
    const { budget, guards } = this.space;
    if (moves.length < 2 || this.coverage === 'every-match') return moves;
    budget.spend((moves.length * moves.length) >> 4);
    return moves
      .map(({ guard, next }) => {
        const owed = conjuncts(next);
        const better = moves.filter((other) => isProperSubset(conjuncts(other.next), owed));
        return { guard: better.reduce((left, other) => guards.and(left, negated(other.guard)), guard), next };
      })
      .filter(({ guard }) => guard !== NEVER);
  }
}

function isProperSubset(part: readonly Term[], whole: readonly Term[]): boolean {
  return part.length < whole.length && part.every((each) => whole.includes(each));
}
