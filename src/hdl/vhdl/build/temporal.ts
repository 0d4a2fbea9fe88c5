// PSL's operators, declarations and directives. A temporal operand travels as an expression of kind `psl`.
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { joinSpans, type Span } from '../../../diagnostics/source.js';
import {
  type DirectiveContext,
  ExpressionContext,
  type FormalsContext,
  type PostfixContext,
  type PslDeclarationContext,
  type RangeContext,
  type RepetitionContext,
  type ReplicatorContext,
  type SereContext,
  SereOperatorContext,
  type TemporalPrefixContext,
  type TemporalPrimaryContext,
} from '../../generated/vhdl/VhdlParser.js';
import {
  type Infix,
  LEVEL,
  pslInfix,
  pslPrefix,
  resolvePrecedence,
  type Term,
  type Unary,
} from '../../psl/operators.js';
import type { Count, Directive, Formal, Identifier, Parameter, Psl, PslDeclaration, Verb } from '../../psl/syntax.js';
import type { VhdlToken } from '../scan/token.js';
import type { Expression, Range } from '../syntax.js';
import { explicitRange, range } from './associations.js';
import { addTerms, clause, expression } from './expressions.js';
import { name } from './names.js';
import { asIdentifier, firstToken, identifier, keyword, optional, present, spanOf, spanTo } from './nodes.js';
import { fromPsl, toPsl } from './operators.js';

type Property = Psl<Expression>;

function property(node: ExpressionContext): Property {
  return toPsl(expression(node));
}

/** The letters of LTL and CTL keep their case. */
function operatorWord({ text }: VhdlToken): string {
  return text.length <= 2 ? text : text.toLowerCase();
}

function unary(kind: 'prefix' | 'postfix', level: number, apply: (operand: Property) => Property): Unary<Expression> {
  return { kind, level, apply: (operand) => fromPsl(apply(toPsl(operand))) };
}

function count(node: RangeContext): Count<Expression> {
  return asCount(range(node));
}

function asCount(built: Range): Count<Expression> {
  if (built.kind !== 'range') return { low: built };
  if (built.direction === 'downto') throw error(syntaxError('a range in PSL goes up, with `to`'), built.span);
  const { left, right } = built;
  return { low: left, high: right.kind === 'name' && right.key === 'inf' ? 'inf' : right };
}

function parameter(node: ReplicatorContext): Parameter<Expression> {
  const [index, type] = node.identifier().map(identifier);
  if (type && type.key !== 'boolean') throw error(syntaxError('expected `boolean`, or values in braces'), type.span);
  return { name: index, indices: optional(node._indices, count), values: type ? 'boolean' : node._values.map(count) };
}

export function temporalPrefix(node: TemporalPrefixContext, parenthesized: boolean): Unary<Expression> {
  const token = firstToken(node);
  const [replicator, variable] = [node.replicator(), node.identifier()];
  if (replicator ?? variable) {
    return unary('prefix', LEVEL.replicator, (operand) => {
      const span = joinSpans(token.span, operand.span);
      if (replicator) return { kind: 'replicate', operator: 'and', parameters: [parameter(replicator)], operand, span };
      return { kind: 'fixpoint', operator: keyword(node), variable: identifier(present(variable)), operand, span };
    });
  }
  const next = { event: optional(node.expression(), property), count: optional(node.range(), count), parenthesized };
  const { level, apply } = pslPrefix(operatorWord(token), token.span, next);
  return unary('prefix', level, apply);
}

export function temporalInfix(token: VhdlToken): Infix<Expression> {
  if (token.key === '@') {
    const apply = (operand: Expression, clock: Expression): Expression =>
      fromPsl({ kind: 'clocked', operand: toPsl(operand), clock, span: joinSpans(operand.span, clock.span) });
    return { kind: 'infix', level: LEVEL.clocking, apply };
  }
  const operator = pslInfix<Expression>(operatorWord(token));
  return { ...operator, apply: (left, right) => fromPsl(operator.apply(toPsl(left), toPsl(right))) };
}

const REPETITIONS = { '[*': '*', '[+]': '+', '[=': '=', '[->': '->' } as const;

function repetition(node: RepetitionContext, operand?: Property): Property {
  const operator = REPETITIONS[keyword<keyof typeof REPETITIONS>(node)];
  const [times, span] = [optional(node.range(), count), spanTo(operand?.span ?? spanOf(node), node)];
  if (operator === '=' && !times) throw error(syntaxError('`[=` needs a number or a range'), span);
  if ((operator === '=' || operator === '->') && !operand)
    throw error(syntaxError('this repetition needs a Boolean before it'), span);
  return { kind: 'repeat', operator, operand, count: times, span };
}

export function temporalPostfix(node: PostfixContext): Unary<Expression> {
  const repeated = node.repetition();
  return unary('postfix', LEVEL.repetition, (operand) =>
    repeated ? repetition(repeated, operand) : { kind: 'strong', operand, span: spanTo(operand.span, node) },
  );
}

function sere(node: SereContext): Expression {
  const terms: Term<Expression>[] = [];
  for (const child of node.children) {
    if (child instanceof ExpressionContext) addTerms(child, true, terms);
    else if (child instanceof SereOperatorContext) terms.push(temporalInfix(firstToken(child)));
  }
  return resolvePrecedence(terms);
}

function pathFormula(node: TemporalPrimaryContext): Property {
  const [inner, span] = [property(present(node.expression())), spanOf(node)];
  if (keyword(node) === '[' && inner.kind === 'until') return { ...inner, span };
  if (inner.kind !== 'until' || !inner.strong || inner.inclusive) {
    throw error(syntaxError('expected `p U q` in these brackets'), inner.span, {
      help: '`->` binds less tightly than `U`, so it needs parentheses',
    });
  }
  return { kind: 'infix', operator: keyword(node) === 'a' ? 'AU' : 'EU', left: inner.left, right: inner.right, span };
}

function valueSet(node: TemporalPrimaryContext): Property {
  const [first, end] = [sere(present(node.sere())), node.rangeEnd()];
  const values = [asCount(end ? explicitRange(first, end) : first), ...node.range().map(count)];
  return { kind: 'values', values, span: spanOf(node) };
}

function primaryProperty(node: TemporalPrimaryContext): Property {
  const [repeated, joiner, span] = [node.repetition(), node.joiner(), spanOf(node)];
  if (repeated) return repetition(repeated);
  if (node._bracketed) return pathFormula(node);
  if (node.rangeEnd() ?? node.range(0)) return valueSet(node);
  const braces = optional(node.sere(), (inner): Property => ({ kind: 'braces', operand: toPsl(sere(inner)), span }));
  const parenthesized = optional(node.expression(), property);
  if (joiner) {
    const operand = present(braces ?? parenthesized);
    return {
      kind: 'replicate',
      operator: keyword(joiner),
      parameters: node.replicator().map(parameter),
      operand,
      span,
    };
  }
  return parenthesized
    ? { kind: 'infix', operator: '|->', left: present(braces), right: parenthesized, span }
    : present(braces);
}

export function temporalPrimary(node: TemporalPrimaryContext): Expression {
  return fromPsl(primaryProperty(node));
}

const FORMAL_CLASSES: Readonly<Record<string, Formal['class']>> = {
  const: 'const',
  boolean: 'boolean',
  sequence: 'sequence',
  property: 'property',
  mutable: 'hdl',
  bit: 'hdl',
  bitvector: 'hdl',
  numeric: 'hdl',
  string: 'hdl',
  hdltype: 'hdl',
};

function formals(node: FormalsContext): Formal[] {
  const words = node.name();
  const word = keyword(node);
  if (words.length < 2 || !Object.hasOwn(FORMAL_CLASSES, word)) {
    const help = 'write its class first, as in `boolean b`, `const n`, `sequence s` or `property p`';
    throw error(syntaxError('this formal parameter has no class'), spanOf(node), { help });
  }
  const declared = [asIdentifier(name(words[words.length - 1])), ...node.identifier().map(identifier)];
  return declared.map((each) => ({ name: each, class: FORMAL_CLASSES[word] }));
}

export function pslDeclaration(node: PslDeclarationContext): PslDeclaration<Expression> {
  const [declared, body, span] = [node.identifier(), expression(node.expression()), spanOf(node)];
  if (!declared) return { kind: 'psl-default-clock', clock: body, span };
  return {
    kind: 'psl-declaration',
    class: keyword(node),
    name: identifier(declared),
    formals: node.formals().flatMap(formals),
    body: toPsl(body),
    span,
  };
}

export function directive(node: DirectiveContext, head: { label?: Identifier; span: Span }): Directive<Expression> {
  const [first, response] = node.expression().map(property);
  const verb = response ? 'fairness' : keyword<Verb>(node);
  return {
    kind: 'psl-directive',
    verb,
    property: first,
    response,
    report: clause(node.report()),
    severity: clause(node.severity()),
    ...head,
  };
}
