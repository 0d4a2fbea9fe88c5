// The operators of sequences [16.7, 16.9] and of properties [16.12].
import { backwardRange, countTooSmall, twoLeadingClocks, wrongRange } from '../../../diagnostics/catalogue/sva.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { CycleRange, Expression, OfKind, Property } from '../../../hdl/verilog/syntax.js';
import * as formula from '../../../logic/formula.js';
import * as sequence from '../../../logic/sequence.js';
import type { NodeId } from '../../../netlist/node.js';
import { ofFormula, ofSequence } from '../../psl/meaning.js';
import { asCondition, bind, condition } from '../expressions/bind.js';
import { isUnbounded } from '../expressions/comparison.js';
import { constantInteger } from '../expressions/constant.js';
import { comparedType, propagate, type Context } from '../expressions/operand.js';
import { equal } from '../values/operators.js';
import { eventTick } from './clocks.js';
import { leafMeaning } from './instances.js';
import { matchItems } from './locals.js';
import { asBoolean, asFormula, asSequence, clocked, refuseDisable, type Meaning } from './meaning.js';
import { beginTime, currentTick, onClock, type Place } from './sampling.js';

export function count(expression: Expression, least: number, context: Context): number {
  const value = constantInteger(expression, context);
  if (value < least) throw error(countTooSmall(value, least), expression.span);
  return value;
}

function rangeOf({ min, max }: CycleRange, place: Place): sequence.Range {
  const low = count(min, 0, place);
  if (!max) return sequence.exactly(low);
  const high = isUnbounded(max, place.scope) ? Infinity : count(max, 0, place);
  if (high < low) throw error(backwardRange(low, high), max.span);
  return { min: low, max: high };
}

function repetition({ operator, operand, range }: OfKind<Property, 'repetition'>, place: Place): sequence.Sequence {
  const [repeated, times] = [meaningOf(operand, place), rangeOf(range, place)];
  if (operator === '*') return sequence.repeat(asSequence(repeated), times);
  return (operator === '->' ? sequence.goto : sequence.nonConsecutive)(asBoolean(repeated), times);
}

type Binary = OfKind<Property, 'binary'>;

/** For operands that start together. If the assertion starts with them, they must agree on its clock [16.16.1]. */
function parallelOperands({ left, right, span }: Binary, place: Place): [Meaning, Meaning] {
  const { assertion } = place.sampling;
  if (assertion.leadingTick !== undefined) return [meaningOf(left, place), meaningOf(right, place)];
  const first = meaningOf(left, place);
  const [leading, beside] = [assertion.leadingTick, onClock(place, currentTick(place))];
  assertion.leadingTick = undefined;
  const second = meaningOf(right, beside);
  if (assertion.leadingTick === leading) return [first, second];
  throw error(twoLeadingClocks(), span, { help: 'write an assertion for each clock' });
}

/** `and` and `or` join sequences on one clock into a sequence, and anything else into a property [16.13.2]. */
function junction(operator: 'and' | 'or', property: Binary, place: Place): Meaning {
  const operands = parallelOperands(property, place);
  const [left, right] = operands;
  const [tick, other] = operands.map((each) =>
    each.layer === 'sequence' && each.sequence.kind === 'clocked' ? each.sequence.tick : currentTick(place),
  );
  if (left.layer === 'property' || right.layer === 'property' || tick !== other) {
    return ofFormula(formula[operator](asFormula(left), asFormula(right)), property.span);
  }
  const joined = ofSequence(sequence[operator](asSequence(left), asSequence(right)), property.span);
  return tick === currentTick(place) ? joined : clocked(tick, joined);
}

function binary(property: Binary, place: Place): Meaning {
  const { operator, span } = property;
  if (operator === 'and' || operator === 'or') return junction(operator, property, place);
  if (operator === 'iff' || operator === 'implies') {
    const [left, right] = parallelOperands(property, place);
    return ofFormula(formula[operator](asFormula(left), asFormula(right)), span);
  }
  if (operator.includes('until')) beginTime(place);
  const [left, right] = [meaningOf(property.left, place), meaningOf(property.right, place)];
  switch (operator) {
    case 'throughout':
      return ofSequence(sequence.throughout(asBoolean(left), asSequence(right)), span);
    case 'within':
    case 'intersect':
      return ofSequence(sequence[operator](asSequence(left), asSequence(right)), span);
    case '|->':
    case '|=>':
      return ofFormula(formula.implication(asSequence(left), operator === '|->', asFormula(right)), span);
    case '#-#':
    case '#=#':
      return ofFormula(formula.followedBy(asSequence(left), operator === '#-#', asFormula(right)), span);
    case 'until':
    case 's_until':
    case 'until_with':
    case 's_until_with': {
      const inclusive = operator.endsWith('_with');
      return ofFormula(formula.until(asFormula(left), asFormula(right), strengthOf(operator), inclusive), span);
    }
  }
}

const strengthOf = (operator: string): formula.Strength => (operator.startsWith('s_') ? 'strong' : 'weak');

function unary({ operator, operand, span }: OfKind<Property, 'unary'>, place: Place): Meaning {
  const inner = meaningOf(operand, place);
  if (operator === 'first_match') return ofSequence(sequence.firstMatch(asSequence(inner)), span);
  return ofFormula(
    operator === 'not' ? formula.not(asFormula(inner)) : formula.matches(asSequence(inner), operator),
    span,
  );
}

function temporal({ operator, range, operand, span }: OfKind<Property, 'temporal'>, place: Place): formula.Formula {
  const [window, strength] = [range && rangeOf(range, place), strengthOf(operator)];
  beginTime(place);
  const inner = asFormula(meaningOf(operand, place));
  if (operator === 'nexttime' || operator === 's_nexttime') {
    if (range?.max) throw error(wrongRange(operator, 'one number, not a range'), span);
    return formula.next(inner, window?.min ?? 1, strength);
  }
  // Without an end, `s_always` could never be met, nor `eventually` fail [16.12.11, 16.12.13].
  if ((operator === 's_always' || operator === 'eventually') && (window?.max ?? Infinity) === Infinity) {
    const help = `for no bound, write \`${operator === 'eventually' ? 's_eventually' : 'always'}\``;
    throw error(wrongRange(operator, 'a bounded range'), span, { help });
  }
  return (operator.endsWith('always') ? formula.always : formula.eventually)(inner, window, strength);
}

function abort({ operator, operand, span, ...syntax }: OfKind<Property, 'abort'>, place: Place): Meaning {
  if (operator.startsWith('sync_')) beginTime(place);
  const inner = meaningOf(operand, place);
  const test = condition(syntax.condition, place);
  if (operator === 'disable iff') {
    return { ...refuseDisable(inner), span, disable: { condition: test, span: syntax.condition.span } };
  }
  const make = operator.endsWith('accept_on') ? formula.acceptOn : formula.rejectOn;
  return ofFormula(make(test, asFormula(inner), operator.startsWith('sync_') ? 'sync' : 'async'), span);
}

/** With no default, a value that matches no arm passes [16.12.16]. */
function caseChain({ selector, arms }: OfKind<Property, 'case'>, place: Place): formula.Formula {
  const { values } = place;
  beginTime(place);
  const [source, labels] = [
    bind(selector, place),
    arms.map(({ choices }) => choices.map(({ low }) => bind(low, place))),
  ];
  const type = comparedType([source, ...labels.flat()]);
  const value = propagate(source, type, values);
  const bodies = arms.map(({ body }) => asFormula(meaningOf(body, place)));
  const matches = (at: number): NodeId =>
    labels[at]
      .map((label) => asCondition(equal(values, value, propagate(label, type, values)), place))
      .reduce((a, b) => values.words.or(a, b));
  const chain = bodies.reduceRight(
    (rest, body, at) => (labels[at].length > 0 ? formula.ifElse(matches(at), body, rest) : rest),
    bodies.find((_, at) => labels[at].length === 0),
  );
  return chain ?? formula.boolean(values.words.bool(true));
}

export function meaningOf(property: Property, place: Place): Meaning {
  const { span } = property;
  switch (property.kind) {
    case 'expression':
      return { ...leafMeaning(property.expression, place), span };
    case 'delay': {
      if (!property.left) beginTime(place);
      const left = property.left && asSequence(meaningOf(property.left, place));
      const right = asSequence(meaningOf(property.right, place));
      return ofSequence(sequence.delay(left, rangeOf(property.range, place), right), span);
    }
    case 'repetition':
      return ofSequence(repetition(property, place), span);
    case 'match-items':
      return ofSequence(
        sequence.assign(asSequence(meaningOf(property.operand, place)), matchItems(property.items, place)),
        span,
      );
    case 'binary':
      return binary(property, place);
    case 'unary':
      return unary(property, place);
    case 'temporal':
      return ofFormula(temporal(property, place), span);
    case 'abort':
      return abort(property, place);
    case 'clocked': {
      const tick = eventTick(property.event, span, place);
      return clocked(tick, meaningOf(property.operand, onClock(place, tick)));
    }
    case 'if': {
      beginTime(place);
      const then = asFormula(meaningOf(property.then, place));
      const otherwise = property.otherwise && asFormula(meaningOf(property.otherwise, place));
      return ofFormula(formula.ifElse(condition(property.condition, place), then, otherwise), span);
    }
    case 'case':
      return ofFormula(caseChain(property, place), span);
  }
}
