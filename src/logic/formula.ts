// One type for the properties of PSL and SVA, for LTL, CTL and the μ-calculus. Use as `import * as formula`.
import type { Span } from '../diagnostics/source.js';
import type { Netlist } from '../netlist/netlist.js';
import type { NodeId } from '../netlist/node.js';
import * as sequence from './sequence.js';
import { atLeast, exactly, type Assignment, type Range, type Sequence } from './sequence.js';

/** What is strong must come about. What is weak may wait for ever. */
export type Strength = 'weak' | 'strong';

export type Formula =
  /** `default` is an SVA sequence with neither keyword: strong in a cover, else weak [1800 16.12.2]. */
  | { readonly kind: 'sequence'; readonly sequence: Sequence; readonly strength: Strength | 'default' }
  | { readonly kind: 'not'; readonly operand: Formula }
  | { readonly kind: 'and' | 'or' | 'implies' | 'iff'; readonly left: Formula; readonly right: Formula }
  | { readonly kind: 'if'; readonly condition: NodeId; readonly then: Formula; readonly otherwise?: Formula }
  /** The consequent starts at the last tick of a match if `overlapping`, else at the next. */
  | {
      readonly kind: 'implication' | 'followed-by';
      readonly antecedent: Sequence;
      readonly overlapping: boolean;
      readonly consequent: Formula;
    }
  /** At each, or at some, of the ticks in a range that counts the present one as 0. */
  | {
      readonly kind: 'always' | 'eventually';
      readonly range: Range;
      readonly strength: Strength;
      readonly operand: Formula;
    }
  | {
      readonly kind: 'until';
      readonly left: Formula;
      readonly right: Formula;
      readonly strength: Strength;
      readonly inclusive: boolean;
    }
  | {
      readonly kind: 'abort';
      readonly outcome: 'accept' | 'reject';
      readonly timing: 'sync' | 'async';
      readonly condition: NodeId;
      readonly operand: Formula;
    }
  | { readonly kind: 'initialize'; readonly assignments: readonly Assignment[]; readonly operand: Formula }
  | { readonly kind: 'clocked'; readonly tick: NodeId; readonly operand: Formula }
  | { readonly kind: 'AX' | 'AF' | 'AG' | 'EX' | 'EF' | 'EG'; readonly operand: Formula }
  | { readonly kind: 'AU' | 'EU'; readonly left: Formula; readonly right: Formula }
  /** Fixpoints within each other have different numbers. */
  | { readonly kind: 'mu' | 'nu'; readonly variable: number; readonly operand: Formula }
  | { readonly kind: 'variable'; readonly variable: number; readonly span: Span };

export type FormulaOf<Kind extends Formula['kind']> = Formula & { readonly kind: Kind };

export function subformulas(formula: Formula): readonly Formula[] {
  if ('operand' in formula) return [formula.operand];
  if ('left' in formula) return [formula.left, formula.right];
  if ('consequent' in formula) return [formula.consequent];
  if (formula.kind !== 'if') return [];
  return formula.otherwise ? [formula.then, formula.otherwise] : [formula.then];
}

/** The operands of nested uses of one operator, from left to right. It does not recurse, as `forall` nests deeply. */
export function operandsOfChain(kind: 'and' | 'or', formula: Formula): Formula[] {
  const operands: Formula[] = [];
  const pending = [formula];
  for (let top = pending.pop(); top; top = pending.pop()) {
    if (top.kind === kind) pending.push(top.right, top.left);
    else operands.push(top);
  }
  return operands;
}

/** The condition of a formula that is only a Boolean. */
export function conditionOf(formula: Formula): NodeId | undefined {
  return formula.kind === 'sequence' && formula.sequence.kind === 'boolean' ? formula.sequence.condition : undefined;
}

/** Whether a formula is only Booleans, and logic on them. */
export function isBoolean(root: Formula): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    const isLogic = ['not', 'and', 'or', 'implies', 'iff'].includes(part.kind);
    if (!isLogic && conditionOf(part) === undefined) return false;
    for (const each of subformulas(part)) parts.add(each);
  }
  return true;
}

/** PSL's `{r}` is weak and its `{r}!` strong. */
export function matches(operand: Sequence, strength: Strength | 'default'): Formula {
  return { kind: 'sequence', sequence: operand, strength };
}

export const boolean = (condition: NodeId): Formula => matches(sequence.boolean(condition), 'default');
export const not = (operand: Formula): Formula => ({ kind: 'not', operand });
export const and = (left: Formula, right: Formula): Formula => ({ kind: 'and', left, right });
export const or = (left: Formula, right: Formula): Formula => ({ kind: 'or', left, right });
/** `->` and `implies`. Between Booleans too, so that vacuity sees the antecedent. */
export const implies = (left: Formula, right: Formula): Formula => ({ kind: 'implies', left, right });
export const iff = (left: Formula, right: Formula): Formula => ({ kind: 'iff', left, right });

/** SVA's `if`. A `case` is a chain of them. */
export function ifElse(condition: NodeId, then: Formula, otherwise?: Formula): Formula {
  return { kind: 'if', condition, then, otherwise };
}

/** `|->` if `overlapping`, else `|=>`. */
export function implication(antecedent: Sequence, overlapping: boolean, consequent: Formula): Formula {
  return { kind: 'implication', antecedent, overlapping, consequent };
}

/** PSL's `|=>`. Where clocks differ it is not SVA's, as the tick between is one of the clock around it [1850 B.4]. */
export function nextImplication(words: Netlist, antecedent: Sequence, consequent: Formula): Formula {
  return implication(sequence.concat(antecedent, sequence.boolean(words.bool(true))), true, consequent);
}

/** `#-#` if `overlapping`, else `#=#`. */
export function followedBy(antecedent: Sequence, overlapping: boolean, consequent: Formula): Formula {
  return { kind: 'followed-by', antecedent, overlapping, consequent };
}

/** `always`, `G`; with a range, `always [m:n]`, `s_always`, `next_a` and `next_a!`. */
export function always(operand: Formula, range = atLeast(0), strength: Strength = 'weak'): Formula {
  return { kind: 'always', range, strength, operand };
}

/** `s_eventually`; with a range, also SVA's `eventually`, `next_e` and `next_e!`. For `eventually!`, see `inevitably`. */
export function eventually(operand: Formula, range = atLeast(0), strength: Strength = 'strong'): Formula {
  return { kind: 'eventually', range, strength, operand };
}

/** `next[count]`, `X`, `nexttime` and their strong forms. */
export function next(operand: Formula, count: number, strength: Strength): Formula {
  return always(operand, exactly(count), strength);
}

/** `inclusive` is `until_` and `until_with`. */
export function until(left: Formula, right: Formula, strength: Strength, inclusive: boolean): Formula {
  return { kind: 'until', left, right, strength, inclusive };
}

/** `inclusive` is `before_`. */
export function before(left: Formula, right: Formula, strength: Strength, inclusive: boolean): Formula {
  return until(not(right), inclusive ? left : and(left, not(right)), strength, false);
}

/** PSL's `never`. Of a sequence, it forbids a match. */
export function never(operand: Formula): Formula {
  return always(not(strengthened(operand)));
}

/** PSL's `eventually!` and `F`. Of a sequence, it asks for a match. */
export function inevitably(operand: Formula): Formula {
  return eventually(strengthened(operand));
}

function strengthened(operand: Formula): Formula {
  if (operand.kind === 'clocked') return clocked(operand.tick, strengthened(operand.operand));
  return operand.kind === 'sequence' ? matches(operand.sequence, 'strong') : operand;
}

/** `next_event_a`, and with `exactly(n)`, `next_event`. The range counts occurrences of `event` from 1. */
export function nextEventAll(event: NodeId, range: Range, operand: Formula, strength: Strength): Formula {
  const atEach = implication(sequence.goto(event, range), true, operand);
  return strength === 'weak' ? atEach : and(atEach, occurs(event, range.max));
}

/** `next_event_e` */
export function nextEventSome(event: NodeId, range: Range, operand: Formula, strength: Strength): Formula {
  const atSome = followedBy(sequence.goto(event, range), true, operand);
  return strength === 'strong' ? atSome : or(atSome, not(occurs(event, range.max)));
}

const occurs = (event: NodeId, times: number): Formula => matches(sequence.goto(event, exactly(times)), 'strong');

/** `accept_on`, `sync_accept_on`, and PSL's `abort`, `async_abort` and `sync_abort`. */
export function acceptOn(condition: NodeId, operand: Formula, timing: 'sync' | 'async'): Formula {
  return { kind: 'abort', outcome: 'accept', timing, condition, operand };
}

export function rejectOn(condition: NodeId, operand: Formula, timing: 'sync' | 'async'): Formula {
  return { kind: 'abort', outcome: 'reject', timing, condition, operand };
}

/** The declaration assignments and `local input` arguments of a named property. */
export function initialize(assignments: readonly Assignment[], operand: Formula): Formula {
  return { kind: 'initialize', assignments, operand };
}

/** The clock of all in `operand` that has no clock further in. */
export const clocked = (tick: NodeId, operand: Formula): Formula => ({ kind: 'clocked', tick, operand });

export function ctl(kind: 'AX' | 'AF' | 'AG' | 'EX' | 'EF' | 'EG', operand: Formula): Formula {
  return { kind, operand };
}

export const ctlUntil = (kind: 'AU' | 'EU', left: Formula, right: Formula): Formula => ({ kind, left, right });
