// Operators and their precedence [11.3.2].
import { joinSpans, type Span } from '../../../diagnostics/source.js';
import * as P from '../../generated/verilog/VerilogParser.js';
import { type Infix, resolvePrecedence, type Term } from '../../psl/operators.js';
import type { Attribute, BinaryOperator, EventTerm, Expression, ValueRange } from '../syntax.js';
import { identifier, optionalWord, refuse, spanOf, word } from './contexts.js';
import { integerLiteral } from './literals.js';
import { operand, path } from './operands.js';

const [DIST, IMPLICATION, CONDITIONAL] = [1, 2, 3];

/** Loosest first, from just above `?:`. */
const TIGHTER: readonly (readonly BinaryOperator[])[] = [
  ['||'],
  ['&&'],
  ['|'],
  ['^', '~^'],
  ['&'],
  ['==', '!=', '===', '!==', '==?', '!=?'],
  ['<', '<=', '>', '>='],
  ['<<', '>>', '<<<', '>>>'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
];

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right, span: joinSpans(left.span, right.span) };
}

function infix(operator: BinaryOperator, level: number): Infix<Expression> {
  return { kind: 'infix', level, leansRight: level === IMPLICATION, apply: (a, b) => binary(operator, a, b) };
}

const INFIXES: Record<string, Infix<Expression>> = { '->': infix('->', IMPLICATION), '<->': infix('<->', IMPLICATION) };
TIGHTER.forEach((operators, rank) =>
  operators.forEach((each) => (INFIXES[each] = infix(each, CONDITIONAL + 1 + rank))),
);
INFIXES['^~'] = INFIXES['~^'];

function conditionalArm(context: P.ConditionalArmContext): Infix<Expression> {
  const then = expression(context.expression());
  return {
    kind: 'infix',
    level: CONDITIONAL,
    leansRight: true,
    apply: (condition, otherwise) => {
      return { kind: 'conditional', condition, then, otherwise, span: joinSpans(condition.span, otherwise.span) };
    },
  };
}

export function valueRange(context: P.ValueRangeContext): ValueRange {
  const [low, high] = context.expression().map(expression);
  return { low, high };
}

/** `inside`, or `dist`, whose value may lie in any range with a weight other than 0 [18.5.4]. */
function membership(context: P.ValueSetContext, value: Expression): Expression {
  const span = joinSpans(value.span, spanOf(context));
  const ranges = context.weightedRange();
  const inside = (set: ValueRange[]): Expression => ({ kind: 'inside', value, set, span });
  if (!ranges.some((range) => range.expression())) return inside(ranges.map((range) => valueRange(range.valueRange())));
  if (word(context.start) === 'inside') refuse('only `dist` takes weights', span);
  const tests = ranges.map((range) => {
    const test = inside([valueRange(range.valueRange())]);
    const weight = range.expression();
    return weight ? binary('&&', test, binary('!=', expression(weight), integerLiteral(0n, span))) : test;
  });
  return tests.reduce((left, right) => binary('||', left, right));
}

export function expression(context: P.ExpressionContext): Expression {
  const terms: Term<Expression>[] = [];
  for (const child of context.children) {
    if (child instanceof P.OperandContext) {
      if (context.children.length === 1) return operand(child);
      terms.push({ kind: 'operand', value: operand(child) });
    } else if (child instanceof P.BinaryOperatorContext) terms.push(INFIXES[word(child.start)]);
    else if (child instanceof P.ConditionalArmContext) terms.push(conditionalArm(child));
    else if (child instanceof P.ValueSetContext) {
      const level = word(child.start) === 'dist' ? DIST : INFIXES['<'].level;
      terms.push({ kind: 'postfix', level, apply: (value) => membership(child, value) });
    }
  }
  return resolvePrecedence(terms);
}

export function optionalExpression(context: P.ExpressionContext | null): Expression | undefined {
  return context ? expression(context) : undefined;
}

export function condition(context: P.ConditionContext): Expression {
  return expression(context.expression());
}

/** `min` alone, or `min:typ:max`. */
export function minTypMax([min, typ, max]: readonly Expression[], span: Span): Expression {
  return typ ? { kind: 'min-typ-max', min, typ, max, span } : min;
}

/** `+` for `+=`, and nothing for `=`. */
export function compoundOperator(context: P.AssignmentOperatorContext | null): BinaryOperator | undefined {
  // Every assignment operator but `=` is a binary operator and an equals sign.
  return context ? (word(context.start).slice(0, -1) as BinaryOperator | '') || undefined : undefined;
}

/** An `assignment` expression, or whatever stands in its place, such as `i++` or a call. */
export function assignment(context: P.AssignmentContext): Expression {
  const target = operand(context.operand());
  const value = optionalExpression(context.expression());
  if (!value) return target;
  const operator = compoundOperator(context.assignmentOperator());
  return { kind: 'assignment', target, operator, value, span: spanOf(context) };
}

export function attributes(contexts: readonly P.AttributesContext[]): Attribute[] {
  return contexts.flatMap((list) =>
    list.attribute().map((each) => ({ name: identifier(each.NAME()), value: optionalExpression(each.expression()) })),
  );
}

function eventList(context: P.EventListContext): EventTerm[] {
  return context.eventTerm().flatMap((term) => {
    const [signal, guard] = term.expression().map(expression);
    const edge = optionalWord<NonNullable<EventTerm['edge']>>(term.edge()?.start);
    return signal.kind === 'event' && !edge && !guard ? signal.terms : [{ edge, signal, guard, span: spanOf(term) }];
  });
}

export function eventTerms(context: P.EventControlContext | P.ActualContext): EventTerm[] {
  const list = context.eventList();
  const name = context.path();
  if (name) return [{ signal: path(name), span: spanOf(name) }];
  return list ? eventList(list) : [];
}
