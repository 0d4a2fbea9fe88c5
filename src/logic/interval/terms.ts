// Interval temporal logic comes down to `next`, chop and star. What a formula still asks after one state is again such
// a formula, its derivative; and up to the order and repeats of `and`, there are only finitely many (Brzozowski).
import type { NodeId } from '../../netlist/node.js';

type Shape =
  | { readonly kind: 'true' }
  /** It is read in the interval's first state. */
  | { readonly kind: 'atom'; readonly atom: NodeId }
  | { readonly kind: 'not' | 'next' | 'star'; readonly operand: Interval }
  | { readonly kind: 'and'; readonly operands: readonly Interval[] }
  | { readonly kind: 'chop'; readonly left: Interval; readonly right: Interval };

/** A formula about an interval, which has at least one state. Equal formulas are one object. */
export type Interval = Shape & { readonly id: number };

export interface Step {
  /** The formula holds if the interval ends in this state. */
  readonly ends: boolean;
  /** Otherwise, what must hold from the next state on. */
  readonly rest: Interval;
}

export class Intervals {
  private readonly known = new Map<string, Interval>();
  readonly true = this.intern('', { kind: 'true' });
  readonly false = this.not(this.true);
  readonly empty = this.not(this.next(this.true));
  /** The derivatives of subformulas that have been taken so far. */
  work = 0;

  atom(atom: NodeId): Interval {
    return this.intern(`@${atom}`, { kind: 'atom', atom });
  }

  not(operand: Interval): Interval {
    return operand.kind === 'not' ? operand.operand : this.intern(`!${operand.id}`, { kind: 'not', operand });
  }

  and(parts: readonly Interval[]): Interval {
    const unique = new Set(parts.flatMap((part) => (part.kind === 'and' ? part.operands : [part])));
    unique.delete(this.true);
    const operands = [...unique].sort((a, b) => a.id - b.id);
    if (unique.has(this.false) || operands.some((each) => each.kind === 'not' && unique.has(each.operand)))
      return this.false;
    if (operands.length <= 1) return operands[0] ?? this.true;
    return this.intern(`&${operands.map(({ id }) => id).join()}`, { kind: 'and', operands });
  }

  or(parts: readonly Interval[]): Interval {
    return this.not(this.and(parts.map((part) => this.not(part))));
  }

  implies(left: Interval, right: Interval): Interval {
    return this.or([this.not(left), right]);
  }

  iff(left: Interval, right: Interval): Interval {
    return this.and([this.implies(left, right), this.implies(right, left)]);
  }

  /** False if the interval is shorter than `steps`. */
  next(operand: Interval, steps = 1): Interval {
    let term = operand;
    for (let step = 0; step < steps; step++) term = this.intern(`>${term.id}`, { kind: 'next', operand: term });
    return term;
  }

  /** The two share a state. */
  chop(left: Interval, right: Interval): Interval {
    if (left === this.false || right === this.false) return this.false;
    if (left === this.empty || (left === this.true && right === this.true)) return right;
    return this.intern(`;${left.id},${right.id}`, { kind: 'chop', left, right });
  }

  star(operand: Interval): Interval {
    return this.intern(`*${operand.id}`, { kind: 'star', operand });
  }

  yields(left: Interval, right: Interval): Interval {
    return this.not(this.chop(left, this.not(right)));
  }

  /** On every suffix. */
  always(operand: Interval): Interval {
    return this.yields(this.true, operand);
  }

  /** On every prefix. */
  init(operand: Interval): Interval {
    return this.not(this.chop(this.not(operand), this.true));
  }

  /** On the last state alone. */
  fin(operand: Interval): Interval {
    return this.chop(this.true, this.and([operand, this.empty]));
  }

  /** On every suffix that leaves out the first `steps` states. */
  alwaysAfter(steps: number, operand: Interval): Interval {
    return this.not(this.next(this.not(this.always(operand)), steps));
  }

  /** Takes one state, in which it asks only for the atoms that matter. */
  step(root: Interval, truth: (atom: NodeId) => boolean): Step {
    const taken = new Map<Interval, Step>();
    const step = (term: Interval): Step => {
      const result = taken.get(term) ?? this.derive(term, step, truth);
      taken.set(term, result);
      return result;
    };
    return step(root);
  }

  private derive(term: Interval, step: (term: Interval) => Step, truth: (atom: NodeId) => boolean): Step {
    this.work++;
    switch (term.kind) {
      case 'true':
        return { ends: true, rest: term };
      case 'atom':
        return step(truth(term.atom) ? this.true : this.false);
      case 'not': {
        const { ends, rest } = step(term.operand);
        return { ends: !ends, rest: this.not(rest) };
      }
      case 'next':
        return { ends: false, rest: term.operand };
      case 'and': {
        const steps: Step[] = [];
        for (const operand of term.operands) {
          const own = step(operand);
          if (!own.ends && own.rest === this.false) return own;
          steps.push(own);
        }
        return { ends: steps.every(({ ends }) => ends), rest: this.and(steps.map(({ rest }) => rest)) };
      }
      case 'chop': {
        const left = step(term.left);
        const right = step(left.ends ? term.right : this.false);
        return { ends: right.ends, rest: this.or([this.chop(left.rest, term.right), right.rest]) };
      }
      case 'star':
        // A round of no length adds nothing.
        return { ends: true, rest: this.chop(step(term.operand).rest, term) };
    }
  }

  private intern(key: string, shape: Shape): Interval {
    const term = this.known.get(key) ?? { ...shape, id: this.known.size };
    this.known.set(key, term);
    return term;
  }
}

export function atomsOfInterval(root: Interval): NodeId[] {
  const parts = new Set([root]);
  for (const part of parts) {
    const inner = part.kind === 'chop' ? [part.left, part.right] : part.kind === 'and' ? part.operands : [];
    for (const each of 'operand' in part ? [part.operand] : inner) parts.add(each);
  }
  return [...parts].flatMap((part) => (part.kind === 'atom' ? [part.atom] : []));
}
