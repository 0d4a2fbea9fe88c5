// The core of formulas, in negation normal form. A term is also a state of an alternating automaton: what is still
// owed from the present tick on. Only `false` has failed already, and only `true` is sure to hold.
import type { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import type { Budget } from './budget.js';
import { bindingsKey, mapValues, union, type Bindings, type Variables, overridden } from './locals.js';
import type { Pattern, Patterns } from './pattern.js';
import { windowOfPattern, withoutNarrowerWindows, type Window } from './windows.js';

/** A strong operator may not wait for ever. `clock` is the constant 1 unless the property has several clocks. */
export interface Waiting {
  readonly strong: boolean;
  readonly clock: NodeId;
}

export interface Abort {
  readonly accepts: boolean;
  /** The condition at the present tick, and at those after it. */
  readonly now: NodeId;
  readonly later: NodeId;
}

type Shape =
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Term[] }
  /** The operand holds from the last tick of some, or of every, match that is not empty. */
  | { readonly kind: 'some' | 'every'; readonly strong: boolean; readonly pattern: Pattern; readonly operand: Term }
  | { readonly kind: 'next'; readonly operand: Term }
  /** The operand holds from the first tick of the clock, the present one included. */
  | ({ readonly kind: 'await'; readonly operand: Term } & Waiting)
  | ({ readonly kind: 'until' | 'release'; readonly left: Term; readonly right: Term } & Waiting)
  | ({ readonly kind: 'abort'; readonly operand: Term } & Abort)
  | { readonly kind: 'bound'; readonly bindings: Bindings; readonly operand: Term };

export type Term = Shape & {
  readonly id: number;
  /** Whether it holds if no clock ever ticks again. */
  readonly holdsIfStopped: boolean;
  /** True only if no finite run can meet it. */
  readonly needsForever: boolean;
  /** Whether its own operator can wait without end, and if so, whether a run that does so meets it. */
  readonly loop?: 'accepting' | 'rejecting';
  /** Whether it, or a part of it, has such a loop; and whether an accepting one has a rejecting one as a part. */
  readonly hasAcceptingLoop: boolean;
  readonly hasRejectingLoop: boolean;
  readonly hasRecurrence: boolean;
  readonly reads: Variables;
  readonly holdsValues: boolean;
};

export type TermOf<Kind extends Term['kind']> = Term & { readonly kind: Kind };

export const conjuncts = (term: Term): readonly Term[] => (term.kind === 'and' ? term.operands : [term]);
export const disjuncts = (term: Term): readonly Term[] => (term.kind === 'or' ? term.operands : [term]);

/** The operator under any aborts and bindings. */
export function headOf(term: Term): Term {
  return term.kind === 'abort' || term.kind === 'bound' ? headOf(term.operand) : term;
}

function operandsOf(shape: Shape): readonly Term[] {
  if ('operand' in shape) return [shape.operand];
  return 'operands' in shape ? shape.operands : [shape.left, shape.right];
}

function holdsIfStopped(shape: Shape): boolean {
  if ('strong' in shape) return !shape.strong;
  return operandsOf(shape)[shape.kind === 'or' ? 'some' : 'every']((each) => each.holdsIfStopped);
}

function windowOf(term: Term): Window | undefined {
  const within = (key: string, inner?: Window): Window | undefined => inner && { ...inner, key: `${key} ${inner.key}` };
  if (term.kind === 'abort' || term.kind === 'bound') return within(wrapperKey(term), windowOf(term.operand));
  return term.kind === 'every' ? within(`${term.strong} ${term.operand.id}`, windowOfPattern(term.pattern)) : undefined;
}

function needsForever(shape: Shape): boolean {
  switch (shape.kind) {
    case 'and':
      return shape.operands.some((each) => each.needsForever);
    case 'or':
      return shape.operands.every((each) => each.needsForever);
    case 'every':
      return shape.pattern.immortal;
    case 'until':
      return shape.right.needsForever;
    case 'release':
      return shape.left.needsForever || shape.right.needsForever;
    case 'abort':
      return !shape.accepts && shape.operand.needsForever;
    default:
      return shape.operand.needsForever;
  }
}

function wrapperKey(shape: Shape & { kind: 'abort' | 'bound' }): string {
  return shape.kind === 'bound' ? `=${bindingsKey(shape.bindings)}` : `!${shape.accepts},${shape.now},${shape.later}`;
}

/** Makes terms. Equal ones are one object. */
export class Terms {
  private readonly known = new Map<string, Term>();
  readonly true: Term;
  readonly false: Term;

  constructor(
    private readonly words: Netlist,
    private readonly patterns: Patterns,
    private readonly budget: Budget,
  ) {
    this.true = this.intern('', { kind: 'and', operands: [] });
    this.false = this.intern('', { kind: 'or', operands: [] });
  }

  and(terms: readonly Term[]): Term {
    const owed = terms.filter((term) => term !== this.true);
    if (owed.length === 1) return owed[0];
    if (owed.includes(this.false)) return this.false;
    return this.junction('and', withoutNarrowerWindows([...new Set(owed.flatMap(conjuncts))], windowOf));
  }

  or(terms: readonly Term[]): Term {
    return terms.includes(this.true) ? this.true : this.junction('or', [...new Set(terms.flatMap(disjuncts))]);
  }

  suffix(kind: 'some' | 'every', strong: boolean, pattern: Pattern, operand: Term): Term {
    const unmatched = kind === 'some' ? this.false : this.true;
    if (!pattern.goesOn || operand === unmatched) return unmatched;
    if (pattern.kind === 'bound')
      return this.bound(pattern.bindings, this.suffix(kind, strong, pattern.operand, operand));
    return this.intern(`${strong},${pattern.id}`, { kind, strong, pattern, operand });
  }

  next(operand: Term): Term {
    return this.isConstant(operand) ? operand : this.intern('', { kind: 'next', operand });
  }

  await({ strong, clock }: Waiting, operand: Term): Term {
    const changesNothing = clock === this.words.bool(true) && operand.holdsIfStopped !== strong;
    if (changesNothing || this.isConstant(operand)) return operand;
    return this.intern(`${strong},${clock}`, { kind: 'await', strong, clock, operand });
  }

  /** `left until right`, or its dual: `right` up to and including a tick with `left`. */
  until(kind: 'until' | 'release', { strong, clock }: Waiting, left: Term, right: Term): Term {
    const [met, failed] = kind === 'until' ? [this.true, this.false] : [this.false, this.true];
    const needsRight = strong === (kind === 'until');
    if (right === met || (!needsRight && left === met)) return met;
    if (right === failed && (needsRight || left === failed)) return failed;
    return this.intern(`${strong},${clock}`, { kind, strong, clock, left, right });
  }

  abort({ accepts, now, later }: Abort, term: Term): Term {
    return this.wrapEach(term, (operand) => {
      const shape = { kind: 'abort', accepts, now, later, operand } as const;
      return this.intern(wrapperKey(shape), shape);
    });
  }

  bound(outer: Bindings, term: Term): Term {
    if (outer.size === 0) return term;
    return this.wrapEach(term, (operand) => {
      if (operand.kind === 'bound') return this.bound(overridden(outer, operand.bindings), operand.operand);
      const bindings = new Map([...outer].filter(([variable]) => operand.reads.has(variable)));
      const shape = { kind: 'bound', bindings, operand } as const;
      return bindings.size === 0 ? operand : this.intern(wrapperKey(shape), shape);
    });
  }

  /** The term, if it began just after the last tick: its aborts have been watching since. */
  resumed(term: Term): Term {
    if (term.kind === 'and' || term.kind === 'or')
      return this[term.kind](term.operands.map((each) => this.resumed(each)));
    return term.kind === 'abort' ? this.abort({ ...term, now: term.later }, this.resumed(term.operand)) : term;
  }

  /** Only states hold values, and only in these operators. */
  mapValues(term: Term, map: (value: NodeId) => NodeId): Term {
    if (!term.holdsValues) return term;
    switch (term.kind) {
      case 'and':
        return this.and(term.operands.map((each) => this.mapValues(each, map)));
      case 'some':
      case 'every':
        return this.suffix(term.kind, term.strong, this.patterns.mapValues(term.pattern, map), term.operand);
      case 'abort':
        return this.abort(term, this.mapValues(term.operand, map));
      case 'bound':
        return this.bound(mapValues(term.bindings, map), this.mapValues(term.operand, map));
      default:
        throw new Error(`a term of kind ${term.kind} holds values`);
    }
  }

  private isConstant(term: Term): boolean {
    return term === this.true || term === this.false;
  }

  /** Aborts and bindings go inside a conjunction, whose operands are states each. */
  private wrapEach(term: Term, wrap: (operand: Term) => Term): Term {
    return this.isConstant(term) ? term : this.and(conjuncts(term).map(wrap));
  }

  private junction(kind: 'and' | 'or', operands: Term[]): Term {
    if (operands.length === 1) return operands[0];
    return this.intern('', { kind, operands: operands.sort((a, b) => a.id - b.id) });
  }

  private loopOf(shape: Shape): Term['loop'] {
    if (shape.kind === 'abort' || shape.kind === 'bound') return shape.operand.loop;
    if (!('strong' in shape)) return undefined;
    if ('pattern' in shape && !shape.pattern.unbounded) return undefined;
    if (shape.kind === 'await' && shape.clock === this.words.bool(true)) return undefined;
    return shape.strong ? 'rejecting' : 'accepting';
  }

  private intern(details: string, shape: Shape): Term {
    const operands = operandsOf(shape);
    this.budget.spend(1 + operands.length);
    const key = `${shape.kind} ${details} ${operands.map((each) => each.id).join()}`;
    let term = this.known.get(key);
    if (!term) this.known.set(key, (term = this.described(shape, operands)));
    return term;
  }

  private described(shape: Shape, operands: readonly Term[]): Term {
    const loop = this.loopOf(shape);
    const parts = 'pattern' in shape ? [shape.pattern, ...operands] : operands;
    const rejectsWithin = operands.some((each) => each.hasRejectingLoop);
    return {
      ...shape,
      id: this.known.size,
      holdsIfStopped: holdsIfStopped(shape),
      needsForever: needsForever(shape),
      loop,
      hasAcceptingLoop: loop === 'accepting' || operands.some((each) => each.hasAcceptingLoop),
      hasRejectingLoop: loop === 'rejecting' || rejectsWithin,
      hasRecurrence: (loop === 'accepting' && rejectsWithin) || operands.some((each) => each.hasRecurrence),
      reads: union(parts.map((each) => each.reads)),
      holdsValues: shape.kind === 'bound' || parts.some((each) => each.holdsValues),
    };
  }
}
