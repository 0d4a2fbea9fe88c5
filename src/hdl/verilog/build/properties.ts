// Sequences and properties, and the precedence of their operators [16.12, table 16-3].
import { joinSpans, type Span } from '../../../diagnostics/source.js';
import * as P from '../../generated/verilog/VerilogParser.js';
import { type Infix, resolvePrecedence, type Term, type Unary } from '../../psl/operators.js';
import type {
  AssertionDeclaration,
  CycleRange,
  EventTerm,
  Expression,
  OfKind,
  Property,
  TemporalOperator,
} from '../syntax.js';
import { checkEndKeyword, checkEndName, identifier, optionalWord, refuse, required, spanOf, word } from './contexts.js';
import { variableDeclaration } from './declarations.js';
import { condition, eventTerms, expression } from './expressions.js';
import { integerLiteral } from './literals.js';
import { group, path } from './operands.js';
import { formals } from './ports.js';
import { caseArm, checkedArms } from './statements.js';

const LEVEL = { loosest: 1, implication: 2, until: 3, iff: 4, or: 5, and: 6, not: 7, delay: 11, repetition: 12 };

const INFIX_LEVELS: Readonly<Record<TemporalOperator, number>> = {
  '|->': LEVEL.implication,
  '|=>': LEVEL.implication,
  '#-#': LEVEL.implication,
  '#=#': LEVEL.implication,
  until: LEVEL.until,
  s_until: LEVEL.until,
  until_with: LEVEL.until,
  s_until_with: LEVEL.until,
  implies: LEVEL.until,
  iff: LEVEL.iff,
  or: LEVEL.or,
  and: LEVEL.and,
  intersect: 8,
  within: 9,
  throughout: 10,
};

export function asProperty(value: Expression): Property {
  return value.kind === 'temporal' ? value.property : { kind: 'expression', expression: value, span: value.span };
}

function cycleRange(context: P.CycleRangeContext): CycleRange {
  const [min, max] = context.expression().map(expression);
  return { min, max };
}

/** `[*]` or `[+]`. */
function openRange(opener: string, span: Span): CycleRange {
  return { min: integerLiteral(opener === '[+]' ? 1n : 0n, span), max: { kind: 'unbounded', span } };
}

function cycles(context: P.CyclesContext): CycleRange {
  const range = context.cycleRange();
  const single = context.delayValue();
  const computed = context.condition();
  if (range) return cycleRange(range);
  if (single) return { min: path(single) };
  return computed ? { min: condition(computed) } : openRange(word(context.start), spanOf(context));
}

/** A node of `Property` but for its span, which `prefix` adds. */
type Bare<Node = Property> = Node extends Property ? Omit<Node, 'span'> : never;

function prefix(level: number, at: Span, make: (operand: Property) => Bare): Unary<Property> {
  return { kind: 'prefix', level, apply: (operand) => ({ ...make(operand), span: joinSpans(at, operand.span) }) };
}

function infix(level: number, leansRight: boolean, make: (left: Property, right: Property) => Bare): Infix<Property> {
  const apply = (left: Property, right: Property): Property => ({
    ...make(left, right),
    span: joinSpans(left.span, right.span),
  });
  return { kind: 'infix', level, leansRight, apply };
}

function repetition(context: P.RepetitionContext): Unary<Property> {
  const opener = word(context.start);
  const written = context.cycleRange();
  const span = spanOf(context);
  const operator = opener === '[=' ? '=' : opener === '[->' ? '->' : '*';
  if (!written && operator !== '*') refuse('this repetition needs a count', span);
  const range = written ? cycleRange(written) : openRange(opener, span);
  return {
    kind: 'postfix',
    level: LEVEL.repetition,
    apply: (operand) => ({ kind: 'repetition', operator, operand, range, span: joinSpans(operand.span, span) }),
  };
}

function core(term: P.PropertyTermContext): Property {
  const value = term.expression();
  const call = term.sequenceFunction();
  if (value) return asProperty(expression(value));
  if (call) {
    return { kind: 'unary', operator: word(call.start), operand: asProperty(group(call.group())), span: spanOf(call) };
  }
  const choice = required(term.propertyCase());
  const bodies = choice.property();
  const arms = choice.choices().map((choices, at) => caseArm(choices, property(bodies[at]), choices));
  return { kind: 'case', selector: condition(choice.condition()), arms: checkedArms(arms), span: spanOf(choice) };
}

/** Collects the operators and operands of one property in order. Only `else` and clocks need more than precedence. */
class TermList {
  readonly terms: Term<Property>[] = [];
  private readonly openIfs: { at: number; condition: Expression; span: Span }[] = [];
  /** A clock that stands in mid-sequence goes on across later delays and implications [16.13.3]. */
  private flowing: { event: readonly EventTerm[]; span: Span } | undefined;

  addPrefix(context: P.PropertyPrefixContext): void {
    const keyword = word(context.start);
    const span = spanOf(context);
    const event = context.eventControl();
    const delay = context.cycles();
    const test = context.condition();
    const bounds = context.cycleRange();
    if (event) {
      const clock = { event: eventTerms(event), span };
      if (this.terms.length > 0) this.flowing = clock;
      this.addClock(clock);
    } else if (delay) {
      const range = cycles(delay);
      this.terms.push(prefix(LEVEL.delay, span, (right) => ({ kind: 'delay', range, right })));
    } else if (keyword === 'not') {
      this.terms.push(prefix(LEVEL.not, span, (operand) => ({ kind: 'unary', operator: 'not', operand })));
    } else if (test) {
      this.addGuard(context, condition(test));
    } else {
      const operator = word<OfKind<Property, 'temporal'>['operator']>(context.start);
      const level = operator.endsWith('nexttime') ? LEVEL.not : LEVEL.loosest;
      const range = bounds && cycleRange(bounds);
      this.terms.push(
        prefix(level, span, (operand) => ({ kind: 'temporal', operator, range: range ?? undefined, operand })),
      );
    }
  }

  addDelay(range: CycleRange): void {
    this.terms.push(infix(LEVEL.delay, false, (left, right) => ({ kind: 'delay', left, range, right })));
    if (this.flowing) this.addClock(this.flowing);
  }

  addOperator(context: P.TemporalOperatorContext): void {
    const operator = word<TemporalOperator | 'else'>(context.start);
    if (operator === 'else') return this.addElse(spanOf(context));
    const level = INFIX_LEVELS[operator];
    const leansRight = level <= LEVEL.iff || operator === 'throughout';
    this.terms.push(infix(level, leansRight, (left, right) => ({ kind: 'binary', operator, left, right })));
    if (level !== LEVEL.implication) this.flowing = undefined;
    if (this.flowing) this.addClock(this.flowing);
  }

  /** A clock covers the operand of the operator before it, and no more. */
  private addClock({ event, span }: NonNullable<TermList['flowing']>): void {
    const before = this.terms.at(-1);
    const level = before && before.kind !== 'operand' ? before.level + 0.25 : LEVEL.loosest;
    this.terms.push(prefix(level, span, (operand) => ({ kind: 'clocked', event, operand })));
  }

  private addGuard(context: P.PropertyPrefixContext, test: Expression): void {
    const keyword = word<Exclude<OfKind<Property, 'abort'>['operator'], 'disable iff'> | 'disable' | 'if'>(
      context.start,
    );
    const span = spanOf(context);
    if (keyword === 'if') this.openIfs.push({ at: this.terms.length, condition: test, span });
    this.terms.push(
      prefix(LEVEL.loosest, span, (operand) =>
        keyword === 'if'
          ? { kind: 'if', condition: test, then: operand }
          : { kind: 'abort', operator: keyword === 'disable' ? 'disable iff' : keyword, condition: test, operand },
      ),
    );
  }

  /** `if (c) p else` as a whole becomes one prefix operator. */
  private addElse(span: Span): void {
    const open = this.openIfs.pop();
    if (!open) refuse('this `else` has no `if`', span);
    const then = resolvePrecedence(this.terms.splice(open.at).slice(1));
    this.flowing = undefined;
    this.terms.push(
      prefix(LEVEL.loosest, open.span, (otherwise) => ({ kind: 'if', condition: open.condition, then, otherwise })),
    );
  }
}

export function property(context: P.PropertyContext): Property {
  if (isEvent(context)) refuse('expected a sequence or a property, but found an event', spanOf(context));
  const list = new TermList();
  for (const child of context.children) {
    if (child instanceof P.CyclesContext) list.addDelay(cycles(child));
    else if (child instanceof P.TemporalOperatorContext) list.addOperator(child);
    else if (child instanceof P.PropertyTermContext) {
      for (const each of child.propertyPrefix()) list.addPrefix(each);
      list.terms.push({ kind: 'operand', value: core(child) }, ...child.repetition().map(repetition));
    }
  }
  return resolvePrecedence(list.terms);
}

function isEvent(context: P.PropertyContext): boolean {
  return context.propertyTerm().some((term) => term.propertyPrefix().some((each) => each.edge()));
}

/** `posedge a iff b or negedge c`, which parses as a property although its `iff` binds tighter than its `or`. */
function eventExpression(context: P.PropertyContext): Expression {
  const operators = context.temporalOperator().map(({ start }) => word(start));
  const span = spanOf(context);
  const terms: EventTerm[] = [];
  context.propertyTerm().forEach((term, at) => {
    const edge = optionalWord<NonNullable<EventTerm['edge']>>(term.propertyPrefix(0)?.edge()?.start);
    const value = term.expression();
    const joint = at === 0 ? 'or' : operators[at - 1];
    const plain = value && term.children.length === (edge ? 2 : 1);
    if (plain && joint === 'or') terms.push({ edge, signal: expression(value), span: spanOf(term) });
    else if (plain && joint === 'iff' && !edge) terms.push({ ...required(terms.pop()), guard: expression(value) });
    else refuse('an event joins its edges with `or` and `iff` alone', span);
  });
  return { kind: 'event', terms, span };
}

/** For a place where the grammar takes a property, and most often finds a plain expression. */
export function propertyAsExpression(context: P.PropertyContext): Expression {
  const only = context.children.length === 1 ? context.propertyTerm(0)?.children : undefined;
  if (only?.length === 1 && only[0] instanceof P.ExpressionContext) return expression(only[0]);
  if (isEvent(context)) return eventExpression(context);
  return { kind: 'temporal', property: property(context), span: spanOf(context) };
}

export function assertionDeclaration(context: P.AssertionDeclarationContext): AssertionDeclaration {
  const keyword = word<AssertionDeclaration['keyword']>(context.start);
  const name = identifier(context.NAME());
  checkEndKeyword(keyword, context._closer);
  checkEndName(name, context.blockName());
  return {
    kind: 'assertion-declaration',
    keyword,
    name,
    ports: formals(context.ports()),
    variables: context.dataDeclaration().map((each) => variableDeclaration(each, [])),
    body: property(context.property()),
    span: spanOf(context),
  };
}
