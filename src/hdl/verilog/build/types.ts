import type { Span } from '../../../diagnostics/source.js';
import { type SourceToken, sourceToken } from '../../antlr/tokens.js';
import * as P from '../../generated/verilog/VerilogParser.js';
import type { DataType, Declarator, Dimension, Enumerator, Expression, OfKind, Signing } from '../syntax.js';
import { chosen, identifier, opaque, optionalWord, refuse, required, spanOf, word } from './contexts.js';
import { condition, expression, optionalExpression } from './expressions.js';
import { suffixed } from './operands.js';

type Keyword<Kind extends 'vector' | 'atom' | 'simple' | 'struct'> = OfKind<DataType, Kind>['keyword'];

export function dimension(context: P.DimensionContext): Dimension {
  const [left, right] = context.expression().map(expression);
  const span = spanOf(context);
  if (left?.kind === 'unbounded') return { kind: 'dynamic', construct: 'a queue', span };
  if (right) return { kind: 'range', left, right, span };
  if (left && left.kind !== 'type') return { kind: 'size', size: left, span };
  const associative = left !== undefined || word(context.start) === '[*';
  return { kind: 'dynamic', construct: associative ? 'an associative array' : 'a dynamic array', span };
}

export function declarator(context: P.DeclaratorContext): Declarator {
  const connections = context.argumentList();
  if (connections) refuse('only an instance of a unit has connections', spanOf(connections));
  const name = identifier(context.start);
  const dimensions = context.dimension().map(dimension);
  return { name, dimensions, value: optionalExpression(context.expression()) };
}

export function declarators(context: P.DeclaratorsContext): Declarator[] {
  return context.declarator().map(declarator);
}

function signing(context: P.SigningContext | null): Signing | undefined {
  return optionalWord<Signing>(context?.start);
}

/** The type that one keyword names. `signed`, `unsigned` and `const`, which may start a cast, give an implicit one. */
export function oneWordType(token: SourceToken): DataType {
  const { text, span } = token;
  if (/^(bit|logic|reg)$/.test(text)) return { kind: 'vector', keyword: word(token), dimensions: [], span };
  if (/^(byte|(short|long)?int|integer|time)$/.test(text)) return { kind: 'atom', keyword: word(token), span };
  if (/^((un)?signed|const)$/.test(text)) return { kind: 'implicit', dimensions: [], span };
  return { kind: 'simple', keyword: word<Keyword<'simple'>>(token), span };
}

function vectorType(context: P.VectorTypeContext): DataType {
  const keyword = word<Keyword<'vector'>>(context.start);
  const dimensions = context.dimension().map(dimension);
  return { kind: 'vector', keyword, signing: signing(context.signing()), dimensions, span: spanOf(context) };
}

function atomType(context: P.AtomTypeContext): DataType {
  const keyword = word<Keyword<'atom'>>(context.start);
  return { kind: 'atom', keyword, signing: signing(context.signing()), span: spanOf(context) };
}

function enumerator({ name, dimensions, value }: Declarator): Enumerator {
  if (dimensions.length > 1) refuse('a name in an enumeration has at most one range', dimensions[1].span);
  return { name, range: dimensions.at(0), value };
}

function enumBase(context: P.EnumTypeContext): DataType | undefined {
  const vector = context.vectorType();
  const atom = context.atomType();
  const first = context.NAME();
  const scoped = context.scoped();
  if (vector) return vectorType(vector);
  if (atom) return atomType(atom);
  const own = context.dimension().filter((each) => !context._packed.includes(each));
  const dimensions = own.map(dimension);
  if (!first) return own.length > 0 ? { kind: 'implicit', dimensions, span: spanOf(own[0]) } : undefined;
  const { text, span } = identifier(scoped?.stop ?? first);
  const name: Expression = { kind: 'name', name: text, package: scoped ? identifier(first) : undefined, span };
  return { kind: 'named', name, dimensions, span };
}

function structType(context: P.StructTypeContext): DataType {
  return {
    kind: 'struct',
    keyword: word<Keyword<'struct'>>(context.start),
    packed: Boolean(context._packed),
    tagged: Boolean(context._tagged),
    signing: signing(context.signing()),
    members: context
      .dataDeclaration()
      .map((member) => ({ type: declaredType(member), declarators: declarators(member.declarators()) })),
    dimensions: context.dimension().map(dimension),
    span: spanOf(context),
  };
}

export function keywordType(context: P.KeywordTypeContext): DataType {
  const type = chosen(context);
  const span = spanOf(context);
  if (type instanceof P.VectorTypeContext) return vectorType(type);
  if (type instanceof P.AtomTypeContext) return atomType(type);
  if (type instanceof P.StructTypeContext) return structType(type);
  if (type instanceof P.TypeOfContext) return { kind: 'type-of', operand: condition(type.condition()), span };
  if (!(type instanceof P.EnumTypeContext)) return oneWordType(sourceToken(context.start));
  const enumerators = declarators(type.declarators()).map(enumerator);
  return { kind: 'enum', base: enumBase(type), enumerators, dimensions: type._packed.map(dimension), span };
}

/** The name of a named type, less any parameters. */
export function typeName(context: P.NamedTypeContext | P.InterfaceElementTypeContext): Expression {
  const { text, span } = identifier(context.start);
  return context.children
    .filter((child) => [P.ScopedContext, P.MemberContext, P.SelectContext].some((rule) => child instanceof rule))
    .reduce<Expression>((base, suffix) => suffixed(base, suffix, context), { kind: 'name', name: text, span });
}

/** `buses[0].word_t`, which only a typedef may name [6.18]. */
export function interfaceElementType(context: P.InterfaceElementTypeContext): DataType {
  return { kind: 'named', name: typeName(context), dimensions: [], span: spanOf(context) };
}

export function dataType(context: P.DataTypeContext): DataType {
  const type = chosen(context);
  if (type instanceof P.KeywordTypeContext) return keywordType(type);
  const span = spanOf(context);
  if (!(type instanceof P.NamedTypeContext)) return opaque('a virtual interface', span);
  if (type.parameterValues(0)) return opaque('a class with parameters', span);
  return { kind: 'named', name: typeName(type), dimensions: type.dimension().map(dimension), span };
}

interface Typed {
  dataType(): P.DataTypeContext | null;
  implicitType(): P.ImplicitTypeContext | null;
}

/** For a rule that has `(dataType | implicitType)`. */
export function declaredType(context: Typed): DataType {
  const explicit = context.dataType();
  if (explicit) return dataType(explicit);
  const implicit = required(context.implicitType());
  const dimensions = implicit.dimension().map(dimension);
  return { kind: 'implicit', signing: signing(implicit.signing()), dimensions, span: spanOf(implicit) };
}

/** Whether such a rule says anything of the type. */
export function hasType(context: Typed): boolean {
  return context.implicitType()?.children.length !== 0;
}

export function voidType(span: Span): DataType {
  return { kind: 'simple', keyword: 'void', span };
}
