// The temporal layer [6]: from the syntax of a SERE or a property to the sequences and formulas of `logic`.
import { wrongLayer } from '../../diagnostics/catalogue/psl.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Psl } from '../../hdl/psl/syntax.js';
import * as formula from '../../logic/formula.js';
import * as sequence from '../../logic/sequence.js';
import { eitherCondition, leafMeaning, tickOf } from './boolean-layer.js';
import { countCopies, finiteRange, range } from './counts.js';
import { replicate } from './instances.js';
import {
  asCondition,
  asFormula,
  asSequence,
  compose,
  connect,
  type Meaning,
  negation,
  ofCondition,
  ofFormula,
  ofSequence,
} from './meaning.js';
import type { Place } from './scope.js';

type Node<E, Kind> = Psl<E> & { readonly kind: Kind };

const strength = (strong: boolean): formula.Strength => (strong ? 'strong' : 'weak');

function prefix<E, V>(place: Place<E, V>, { operator, operand, span }: Node<E, 'prefix'>): Meaning {
  const inner = meaningOf(place, operand);
  switch (operator) {
    case 'not':
      return negation(place.scope.host.circuit.words, inner, span);
    case 'always':
      return ofFormula(formula.always(asFormula(inner)), span);
    case 'never':
      return ofFormula(formula.never(asFormula(inner)), span);
    case 'eventually!':
      return ofFormula(formula.inevitably(asFormula(inner)), span);
    default:
      return ofFormula(formula.ctl(operator, asFormula(inner)), span);
  }
}

/** A constant left operand that decides leaves the right one unread, as `i > 0 -> x(i - 1)` needs. */
function rightOperand<E, V>(place: Place<E, V>, { operator, right }: Node<E, 'infix'>, left: Meaning): Meaning {
  const { words } = place.scope.host.circuit;
  const deciding = operator === 'or' ? 1n : operator === 'and' || operator === '->' ? 0n : undefined;
  const decided = deciding !== undefined && left.layer === 'Boolean' && words.valueOf(left.condition) === deciding;
  return decided ? ofCondition(words.bool(true), right.span) : meaningOf(place, right);
}

function infix<E, V>(place: Place<E, V>, node: Node<E, 'infix'>): Meaning {
  const { operator, span } = node;
  const { words } = place.scope.host.circuit;
  const left = meaningOf(place, node.left);
  const right = rightOperand(place, node, left);
  switch (operator) {
    case 'and':
    case 'or':
    case '->':
    case '<->':
      return connect(words, operator, left, right, span);
    case '|->':
      return ofFormula(formula.implication(asSequence(left), true, asFormula(right)), span);
    case '|=>':
      return ofFormula(formula.nextImplication(words, asSequence(left), asFormula(right)), span);
    case 'abort':
    case 'async_abort':
    case 'sync_abort':
      return ofFormula(
        formula.acceptOn(asCondition(right), asFormula(left), operator === 'sync_abort' ? 'sync' : 'async'),
        span,
      );
    case 'AU':
    case 'EU':
      return ofFormula(formula.ctlUntil(operator, asFormula(left), asFormula(right)), span);
    case 'union':
      return eitherCondition(place, left, right, span);
    default:
      return compose(operator, left, right, span);
  }
}

function repetition<E, V>(
  place: Place<E, V>,
  { operator, operand, count, span }: Node<E, 'repeat'>,
): sequence.Sequence {
  const inner = operand ? meaningOf(place, operand) : ofCondition(place.scope.host.circuit.words.bool(true), span);
  const times = count && range(place, count, operator === '->' ? 1 : 0);
  switch (operator) {
    case '*':
      return sequence.repeat(asSequence(inner), times ?? sequence.atLeast(0));
    case '+':
      return sequence.repeat(asSequence(inner), sequence.atLeast(1));
    case '=':
      return sequence.nonConsecutive(asCondition(inner), times ?? sequence.exactly(1));
    case '->':
      return sequence.goto(asCondition(inner), times ?? sequence.exactly(1));
  }
}

function next<E, V>(
  place: Place<E, V>,
  { strong, all, event, count, operand, span }: Node<E, 'next'>,
): formula.Formula {
  const condition = event && asCondition(meaningOf(place, event));
  const ticks = count ? finiteRange(place, count, event ? 1 : 0, span) : sequence.exactly(1);
  const inner = asFormula(meaningOf(place, operand));
  if (condition === undefined) return (all ? formula.always : formula.eventually)(inner, ticks, strength(strong));
  return (all ? formula.nextEventAll : formula.nextEventSome)(condition, ticks, inner, strength(strong));
}

function clocked<E, V>(place: Place<E, V>, { operand, clock, span }: Node<E, 'clocked'>): Meaning {
  const tick = tickOf(place, clock);
  const inner = meaningOf({ ...place, tick }, operand);
  return inner.layer === 'property'
    ? ofFormula(formula.clocked(tick, inner.formula), span)
    : ofSequence(sequence.clocked(tick, asSequence(inner)), span);
}

function fixpoint<E, V>(place: Place<E, V>, node: Node<E, 'fixpoint'>): formula.Formula {
  countCopies(place, 1, node.span);
  // A number, and not the name, so that a fixpoint in a named property cannot capture a variable in its arguments.
  const variable = place.copies.count;
  const scope = place.scope.bind([], [[node.variable, { kind: 'variable', variable }]]);
  return { kind: node.operator, variable, operand: asFormula(meaningOf({ ...place, scope }, node.operand)) };
}

/** `@` binds more tightly than `always`, yet a whole property `always (p) @ clock` means every tick of that clock. */
export function withClockOutermost<E>(property: Psl<E>): Psl<E> {
  if (property.kind !== 'prefix' || (property.operator !== 'always' && property.operator !== 'never')) return property;
  const inner = withClockOutermost(property.operand);
  return inner.kind === 'clocked' ? { ...inner, operand: { ...property, operand: inner.operand } } : property;
}

export function meaningOf<E, V>(place: Place<E, V>, node: Psl<E>): Meaning {
  const { span } = node;
  switch (node.kind) {
    case 'boolean':
      return leafMeaning(place, node.expression);
    case 'prefix':
      return prefix(place, node);
    case 'infix':
      return infix(place, node);
    case 'braces':
      return ofSequence(asSequence(meaningOf(place, node.operand)), span);
    case 'strong':
      return ofFormula(formula.matches(asSequence(meaningOf(place, node.operand)), 'strong'), span);
    case 'repeat':
      return ofSequence(repetition(place, node), span);
    case 'next':
      return ofFormula(next(place, node), span);
    case 'until':
    case 'before': {
      const [left, right] = [node.left, node.right].map((side) => asFormula(meaningOf(place, side)));
      return ofFormula(formula[node.kind](left, right, strength(node.strong), node.inclusive), span);
    }
    case 'clocked':
      return clocked(place, node);
    case 'replicate':
      return replicate(place, node);
    case 'values':
      throw error(wrongLayer('a sequence', 'a set of values'), span, {
        help: 'the steps of a sequence are separated by `;`',
      });
    case 'fixpoint':
      return ofFormula(fixpoint(place, node), span);
  }
}
