// What operators apply to: a primary and its suffixes.
import type { ParserRuleContext, ParseTree } from 'antlr4ng';
import { joinSpans, type Span } from '../../../diagnostics/source.js';
import { type SourceToken, sourceToken } from '../../antlr/tokens.js';
import * as P from '../../generated/verilog/VerilogParser.js';
import type { Argument, Connection, Expression, KeyedValue, OfKind, UnaryOperator } from '../syntax.js';
import { T } from '../tokens.js';
import { identifier, isRule, opaque, refuse, required, spanOf, word } from './contexts.js';
import { assignment, compoundOperator, eventTerms, expression, minTypMax } from './expressions.js';
import { literal } from './literals.js';
import { propertyAsExpression, asProperty } from './properties.js';
import { pslArguments } from './psl.js';
import { keywordType, oneWordType } from './types.js';

function tokenPrimary(token: SourceToken): Expression {
  const { type, text, span } = token;
  if (type === T.NAME || type === T.TYPE_NAME || text === '$root' || text === '$unit') {
    return { kind: 'name', name: text, span };
  }
  if (type === T.SYSTEM_NAME) return { kind: 'system-call', name: text, args: [], span };
  if (type === T.CAST) return { kind: 'type', type: oneWordType(token), span };
  return text === '$' ? { kind: 'unbounded', span } : literal(token);
}

function primary(node: ParseTree, first: SourceToken): Expression {
  if (!isRule(node)) return tokenPrimary(first);
  if (node instanceof P.GroupContext) return group(node);
  if (node instanceof P.BracesContext) return braces(node);
  if (node instanceof P.PatternContext) return pattern(node);
  if (node instanceof P.KeywordTypeContext) return { kind: 'type', type: keywordType(node), span: spanOf(node) };
  return opaque(first.text === 'tagged' ? 'a tagged union' : `\`${first.text}\``, spanOf(node));
}

function select(base: Expression, context: P.SelectContext, span: Span): Expression {
  const left = expression(required(context.expression(0)));
  if (!context._separator) return { kind: 'index', base, index: left, span };
  const mode = word<OfKind<Expression, 'slice'>['mode']>(context._separator);
  return { kind: 'slice', base, mode, left, right: expression(required(context.expression(1))), span };
}

function call(callee: Expression, args: readonly Argument[], span: Span): Expression {
  if (callee.kind === 'opaque') return { ...callee, span };
  return callee.kind === 'system-call' ? { ...callee, args, span } : { kind: 'call', callee, args, span };
}

function cast(target: Expression, operand: Expression, keyword: string, span: Span): Expression {
  if (target.kind !== 'type' || target.type.kind !== 'implicit') return { kind: 'cast', target, operand, span };
  if (keyword === 'const') return opaque('a `const` cast', span);
  return { kind: 'sign-cast', signed: keyword === 'signed', operand, span };
}

function withClause(base: Expression, context: P.WithClauseContext, span: Span): Expression {
  const filter = context.group();
  if (!filter) return opaque(context.select() ? 'a `with` range in a stream' : 'a constraint', span);
  const called = base.kind === 'call' ? base : { callee: base, args: [] };
  return { ...called, kind: 'call', with: group(filter), span };
}

/** `base` with one suffix, which is any child of `owner` after the first. */
export function suffixed(base: Expression, suffix: ParseTree, owner: ParserRuleContext): Expression {
  if (!isRule(suffix)) {
    const operator = suffix.getText() === '++' ? '+' : '-';
    return { kind: 'increment', target: base, operator, prefix: false, span: spanOf(owner) };
  }
  const span = joinSpans(sourceToken(owner.start).span, sourceToken(suffix.stop).span);
  if (suffix instanceof P.SelectContext) return select(base, suffix, span);
  if (suffix instanceof P.MemberContext) return { kind: 'member', base, member: identifier(suffix.stop), span };
  if (suffix instanceof P.ArgumentListContext) return call(base, argumentList(suffix), span);
  if (suffix instanceof P.PslArgumentsContext) return call(base, pslArguments(suffix), span);
  if (suffix instanceof P.CastContext) return cast(base, group(suffix.group()), word(owner.start), span);
  if (suffix instanceof P.PatternContext) return { kind: 'cast', target: base, operand: pattern(suffix), span };
  if (suffix instanceof P.WithClauseContext) return withClause(base, suffix, span);
  if (suffix instanceof P.ScopedContext) {
    if (base.kind !== 'name' || base.package) return opaque('a member of a class', span);
    return { kind: 'name', name: word(suffix.stop), package: { text: base.name, span: base.span }, span };
  }
  return base;
}

/** For any rule of the shape `primary suffix*`. */
export function path(context: ParserRuleContext): Expression {
  const { children } = context;
  let result = primary(children[0], sourceToken(context.start));
  for (let at = 1; at < children.length; at++) result = suffixed(result, children[at], context);
  return result;
}

export function operand(context: P.OperandContext): Expression {
  if (!(context.children[0] instanceof P.UnaryOperatorContext)) return path(context);
  const inner = operand(required(context.operand()));
  const span = spanOf(context);
  const operator = word<UnaryOperator | '^~' | '++' | '--'>(context.start);
  if (operator === '++' || operator === '--') {
    return { kind: 'increment', target: inner, operator: operator === '++' ? '+' : '-', prefix: true, span };
  }
  return { kind: 'unary', operator: operator === '^~' ? '~^' : operator, operand: inner, span };
}

export function group(context: P.GroupContext): Expression {
  const first = propertyAsExpression(context.property());
  const span = spanOf(context);
  if (context.children.length === 3) return first.kind === 'name' ? first : { ...first, span };
  const rest = context.expression().map(expression);
  const items = context.assignment().map(assignment);
  if (items.length > 0) {
    if (rest.length > 0) refuse('a sequence must stand before the assignments in these parentheses', span);
    return { kind: 'temporal', property: { kind: 'match-items', operand: asProperty(first), items, span }, span };
  }
  if (!context.assignmentOperator()) return minTypMax([first, ...rest], span);
  const operator = compoundOperator(context.assignmentOperator());
  return { kind: 'assignment', target: first, operator, value: rest[0], span };
}

function partsOf(inner: Expression): readonly Expression[] {
  return inner.kind === 'concatenation' ? inner.parts : [inner];
}

export function braces(context: P.BracesContext): Expression {
  const parts = context.expression().map(expression);
  const nested = context.braces();
  const span = spanOf(context);
  const inner = nested && partsOf(braces(nested));
  if (context._stream) {
    const direction = word<'<<' | '>>'>(context._stream);
    if (inner) return { kind: 'stream', direction, slice: parts[0], parts: inner, span };
    if (parts.length > 1 || word(context.expression(0)?.start) !== '{') refuse('a stream needs inner braces', span);
    return { kind: 'stream', direction, parts: partsOf(parts[0]), span };
  }
  if (parts.length === 0) return opaque('an empty concatenation', span);
  return inner ? { kind: 'replication', count: parts[0], parts: inner, span } : { kind: 'concatenation', parts, span };
}

function pattern(context: P.PatternContext): Expression {
  const span = spanOf(context);
  const parts: Expression[] = [];
  const entries: KeyedValue[] = [];
  for (const entry of context.patternEntry()) {
    const [first, second] = entry.expression().map(expression);
    if (word(entry.start) === 'default') entries.push({ key: 'default', value: first });
    else if (second) entries.push({ key: first, value: second });
    else parts.push(first);
  }
  const repeated = context.braces();
  if (entries.length === 0) {
    return repeated
      ? { kind: 'pattern', count: parts[0], parts: partsOf(braces(repeated)), span }
      : { kind: 'pattern', parts, span };
  }
  if (parts.length > 0 || repeated) refuse('either every entry of a pattern has a key, or none has', span);
  return { kind: 'keyed-pattern', entries, span };
}

function actual(context: P.ActualContext): Expression {
  const property = context.property();
  const span = spanOf(context);
  if (!property) return { kind: 'event', terms: eventTerms(context), span };
  return minTypMax([propertyAsExpression(property), ...context.expression().map(expression)], span);
}

function connection(context: P.ArgumentContext): Connection {
  const name = context.NAME();
  const given = context.actual();
  const span = spanOf(context);
  const value = given ? actual(given) : undefined;
  if (!name) return { value, span };
  const port = identifier(name);
  if (context._open) return { name: port, value, span };
  return { name: port, value: { kind: 'name', name: port.text, span: port.span }, implicit: true, span };
}

/** `()` has no arguments, where `(,)` has two empty ones. */
export function connections(context: P.ArgumentListContext): { connections: Connection[]; wildcard?: Span } {
  const all = context.argument();
  const wildcard = all.find((each) => each._wildcard);
  if (all.length === 1 && all[0].children.length === 0) return { connections: [] };
  return { connections: all.filter((each) => !each._wildcard).map(connection), wildcard: wildcard && spanOf(wildcard) };
}

export function argumentList(context: P.ArgumentListContext): Argument[] {
  const { connections: args, wildcard } = connections(context);
  if (wildcard) refuse('`.*` connects only the ports of an instance', wildcard);
  return args;
}
