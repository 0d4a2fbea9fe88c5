// PSL's Verilog flavour, built into the tree that all flavours share.
import { TerminalNode } from 'antlr4ng';
import { joinSpans, type Span } from '../../../diagnostics/source.js';
import * as P from '../../generated/verilog/VerilogParser.js';
import {
  type Infix,
  LEVEL,
  pslInfix,
  pslPrefix,
  resolvePrecedence,
  type Term,
  type Unary,
} from '../../psl/operators.js';
import type * as Psl from '../../psl/syntax.js';
import type { Argument, EventTerm, Expression, Identifier, Item } from '../syntax.js';
import { identifier, isRule, optionalWord, refuse, required, spanOf, word } from './contexts.js';
import { expression } from './expressions.js';
import { item } from './items.js';
import { operand } from './operands.js';
import { propertyAsExpression } from './properties.js';

type Node = Psl.Psl<Expression>;

function keyed({ text, span }: Identifier): Psl.Identifier {
  return { key: text, text, span };
}

const name = (at: Parameters<typeof identifier>[0]): Psl.Identifier => keyed(identifier(at));

function count(context: P.CycleRangeContext | null | undefined): Psl.Count<Expression> | undefined {
  if (!context) return undefined;
  const [low, high] = context.expression().map(expression);
  const endless = high?.kind === 'unbounded' || (high?.kind === 'name' && high.name === 'inf');
  return { low, high: endless ? 'inf' : high };
}

function repeat(context: P.RepetitionContext, operand?: Node): Node {
  const operator = ({ '[*': '*', '[+]': '+', '[=': '=', '[->': '->' } as const)[word<'[*'>(context.start)];
  const span = operand ? joinSpans(operand.span, spanOf(context)) : spanOf(context);
  return { kind: 'repeat', operator, operand, count: count(context.cycleRange()), span };
}

function parameter(context: P.PslParameterContext): Psl.Parameter<Expression> {
  const [variable, keyword, set] = context.NAME().map(identifier);
  if (keyword.text !== 'in') refuse('expected `in`', keyword.span);
  if (set && set.text !== 'boolean') refuse('expected `boolean` or a set in braces', set.span);
  const values = set ? 'boolean' : context._values.map((range) => required(count(range)));
  return { name: keyed(variable), indices: count(context._indices), values };
}

function wrapping(
  kind: Unary<Node>['kind'],
  level: number,
  at: Span,
  make: (operand: Node, span: Span) => Node,
): Unary<Node> {
  const apply = (inner: Node): Node =>
    make(inner, kind === 'prefix' ? joinSpans(at, inner.span) : joinSpans(inner.span, at));
  return { kind, level, apply };
}

function replicator(context: P.PslPrefixContext, inSere: boolean): Unary<Node> {
  const [written, at] = [optionalWord(context._operator) ?? 'and', spanOf(context)];
  const logical = written === '||' ? 'or' : written === '&&' && !inSere ? 'and' : written;
  const operator = (['and', 'or', '|', '&', '&&'] as const).find((each) => each === logical);
  if (!operator) refuse('expected `&&`, `||`, `&` or `|`', identifier(context._operator).span);
  const parameters = context.pslParameter().map(parameter);
  const level = context._operator ? LEVEL.tightest : LEVEL.replicator;
  return wrapping('prefix', level, at, (operand, span) => ({ kind: 'replicate', operator, parameters, operand, span }));
}

function pathQuantifier(letter: string, until: Node, span: Span): Node {
  if (until.kind !== 'until' || !until.strong || until.inclusive) refuse(`expected \`${letter}[p U q]\``, span);
  return { kind: 'infix', operator: letter === 'A' ? 'AU' : 'EU', left: until.left, right: until.right, span };
}

function prefixOperator(context: P.PslPrefixContext, parenthesized: boolean, inSere: boolean): Unary<Node> {
  const [spelling, at] = [word(context.start), spanOf(context)];
  if (context.PSL_FOR()) return replicator(context, inSere);
  if (spelling === 'mu' || spelling === 'nu') {
    const variable = name(context.NAME());
    return wrapping('prefix', LEVEL.replicator, at, (operand, span) => {
      return { kind: 'fixpoint', operator: spelling, variable, operand, span };
    });
  }
  if (spelling === '!' || spelling === 'not') {
    return wrapping('prefix', LEVEL.host + 2, at, (operand, span) => ({
      kind: 'prefix',
      operator: 'not',
      operand,
      span,
    }));
  }
  if (spelling === 'A' || spelling === 'E') {
    return wrapping('prefix', LEVEL.tightest, at, (until, span) => pathQuantifier(spelling, until, span));
  }
  const event = context.pslGroup();
  return pslPrefix(spelling, at, {
    event: event ? group(event) : undefined,
    count: count(context.cycleRange()),
    parenthesized,
  });
}

function infixOperator(spelling: string, inSere: boolean): Infix<Node> {
  const operator = spelling === '||' ? 'or' : spelling === '&&' && !inSere ? 'and' : spelling;
  if (operator !== 'and' && operator !== 'or') return pslInfix(spelling);
  return {
    kind: 'infix',
    level: operator === 'or' ? LEVEL.host : LEVEL.host + 1,
    apply: (left, right) => ({ kind: 'infix', operator, left, right, span: joinSpans(left.span, right.span) }),
  };
}

function group(context: P.PslGroupContext): Node {
  const [isSere, span] = [word(context.start) === '{', spanOf(context)];
  if (context.PSL_SET())
    return { kind: 'values', values: context.cycleRange().map((each) => required(count(each))), span };
  if (!['()', '{}', '[]'].includes(word(context.start) + word(context.stop)))
    refuse('these brackets do not match', span);
  const inner = pslProperty(required(context.pslProperty()), isSere);
  return isSere ? { kind: 'braces', operand: inner, span } : { ...inner, span };
}

function clock(context: P.PslClockContext): Expression {
  const [signal, span] = [operand(context.operand()), spanOf(context)];
  const edge = optionalWord<NonNullable<EventTerm['edge']>>(context.edge()?.start);
  return edge ? { kind: 'event', terms: [{ edge, signal, span }], span } : signal;
}

function postfixOperator(node: P.PslTermContext['children'][number], term: P.PslTermContext): Unary<Node> {
  const at = isRule(node) ? spanOf(node) : spanOf(term);
  if (node instanceof P.RepetitionContext) {
    return { kind: 'postfix', level: LEVEL.repetition, apply: (inner) => repeat(node, inner) };
  }
  if (node instanceof P.PslClockContext) {
    return wrapping('postfix', LEVEL.clocking, at, (operand, span) => ({
      kind: 'clocked',
      operand,
      clock: clock(node),
      span,
    }));
  }
  if (node instanceof P.PslGroupContext) {
    return wrapping('postfix', LEVEL.tightest, at, (left, span) => {
      if (left.kind !== 'braces') refuse('expected an operator before this bracket', at);
      return { kind: 'infix', operator: '|->', left, right: group(node), span };
    });
  }
  return wrapping('postfix', LEVEL.tightest, at, (operand, span) => ({ kind: 'strong', operand, span }));
}

function termsOf(term: P.PslTermContext, inSere: boolean): Term<Node>[] {
  const prefixes = term.pslPrefix();
  const [core, ...postfixes] = term.children.slice(prefixes.length);
  const parenthesized = core instanceof P.PslGroupContext && word(core.start) === '(';
  const leaf = (value: Expression): Node => ({ kind: 'boolean', expression: value, span: value.span });
  const value =
    core instanceof P.PslGroupContext
      ? group(core)
      : core instanceof P.RepetitionContext
        ? repeat(core)
        : leaf(expression(required(term.expression())));
  return [
    ...prefixes.map((each, at) => prefixOperator(each, parenthesized && at === prefixes.length - 1, inSere)),
    { kind: 'operand', value },
    ...postfixes.map((each) => postfixOperator(each, term)),
  ];
}

export function pslProperty(context: P.PslPropertyContext, inSere = false): Node {
  return resolvePrecedence(
    context.children.flatMap((child) =>
      child instanceof P.PslTermContext ? termsOf(child, inSere) : infixOperator(child.getText(), inSere),
    ),
  );
}

export function pslArguments(context: P.PslArgumentsContext): Argument[] {
  return context.pslProperty().map((each) => {
    const [property, span] = [pslProperty(each), spanOf(each)];
    return { value: property.kind === 'boolean' ? property.expression : { kind: 'psl', property, span }, span };
  });
}

export function pslDirective(context: P.PslDirectiveContext, label?: Identifier): Psl.Directive<Expression> {
  const [written, span] = [word<Psl.Verb | 'strong fairness'>(context.start), spanOf(context)];
  const [property, response] = context.pslProperty().map((each) => pslProperty(each));
  if ((written === 'strong fairness') !== (response !== undefined)) {
    refuse('`strong fairness` takes two conditions, and any other directive one', span);
  }
  const clauses = context.PSL_REPORT().map((keyword) => keyword.getText());
  const values = context.expression().map(expression);
  const [report, severity] = ['report', 'severity'].map((clause) => values.find((_, at) => clauses[at] === clause));
  const verb = written === 'strong fairness' ? 'fairness' : written;
  return { kind: 'psl-directive', verb, label: label && keyed(label), property, response, report, severity, span };
}

export function pslDefaultClock(context: P.PslDefaultClockContext): Psl.DefaultClock<Expression> {
  return { kind: 'psl-default-clock', clock: propertyAsExpression(context.property()), span: spanOf(context) };
}

/** `boolean a, b`: the names are those before a comma or the end. */
function formalGroup(context: P.PslFormalsContext): Psl.Formal[] {
  const words = context.children.filter((child) => child instanceof TerminalNode).map(identifier);
  if (words.length < 2) refuse('expected a type, such as `boolean`, and a name', spanOf(context));
  const kind = (['const', 'boolean', 'sequence', 'property'] as const).find((each) => each === words[0].text) ?? 'hdl';
  const names = words.filter((_, at) => (words.at(at + 1)?.text ?? ',') === ',');
  return names.map((each) => ({ name: keyed(each), class: kind }));
}

export function pslDeclaration(context: P.PslDeclarationContext): Psl.NamedDeclaration<Expression> {
  return {
    kind: 'psl-declaration',
    class: word(context.start),
    name: name(context.NAME()),
    formals: context.pslFormals().flatMap(formalGroup),
    body: pslProperty(context.pslProperty()),
    span: spanOf(context),
  };
}

export function verificationUnit(context: P.VerificationUnitContext): Psl.VerificationUnit<Item> {
  const [own, unit] = context.NAME().map(name);
  return {
    kind: 'vunit',
    class: word(context.start),
    name: own,
    binding: unit && { unit, path: context.member().map(({ stop }) => name(stop)) },
    inherits: context.pslInherit().flatMap((each) => each.NAME().map(name)),
    items: context.item().flatMap(item),
    span: spanOf(context),
  };
}
