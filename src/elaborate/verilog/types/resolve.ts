import { unsupported } from '../../../diagnostics/catalogue/common.js';
import {
  notPositive,
  testBench,
  typeMismatch,
  unequalUnion,
  wrongKind,
} from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import type { DataType, Dimension, Expression, OfKind } from '../../../hdl/verilog/syntax.js';
import { bind } from '../expressions/bind.js';
import { constantAs, constantContext, constantInteger } from '../expressions/constant.js';
import { denote } from '../expressions/reference.js';
import type { Scope } from '../names/scope.js';
import { checkedWidth } from '../values/value.js';
import { resolveEnum } from './enumeration.js';
import { arrayOf, BIT, LOGIC, REAL, STRING, typeName, vector, VOID, type Range, type Type } from './type.js';

const ATOM_WIDTHS = { byte: 8, shortint: 16, int: 32, longint: 64, integer: 32, time: 64 };

export function resolveType(syntax: DataType, scope: Scope): Type {
  switch (syntax.kind) {
    case 'implicit':
    case 'vector': {
      const scalar = syntax.kind === 'vector' && syntax.keyword === 'bit' ? BIT : LOGIC;
      const type = withDimensions(scalar, syntax.dimensions, scope, true);
      return syntax.signing === 'signed' ? { ...type, signed: true } : type;
    }
    case 'atom': {
      const { keyword, signing } = syntax;
      const usual = keyword === 'time' ? 'unsigned' : 'signed';
      const signed = (signing ?? usual) === 'signed';
      const name = signing && signing !== usual ? `${keyword} ${signing}` : keyword;
      return {
        ...vector(ATOM_WIDTHS[keyword], signed, keyword === 'integer' || keyword === 'time'),
        name,
        keyword: name,
      };
    }
    case 'simple':
      return simpleType(syntax);
    case 'named':
      return withDimensions(expectType(syntax.name, scope), syntax.dimensions, scope, true);
    case 'enum':
      return withDimensions(resolveEnum(syntax, scope), syntax.dimensions, scope, true);
    case 'struct':
      return withDimensions(resolveStruct(syntax, scope), syntax.dimensions, scope, true);
    case 'type-of':
      return typeOf(syntax.operand, scope);
    case 'interface':
      throw error(wrongKind('interface', 'a data type'), syntax.span);
    case 'opaque':
      throw error(testBench(syntax.construct), syntax.span);
  }
}

function simpleType({ keyword, span }: OfKind<DataType, 'simple'>): Type {
  if (keyword === 'real' || keyword === 'realtime' || keyword === 'shortreal') return { ...REAL, keyword };
  if (keyword === 'string') return STRING;
  if (keyword === 'void') return VOID;
  throw error(testBench(`a variable of type \`${keyword}\``), span);
}

/** The type of a declared name: `dimensions` are the unpacked ones. */
export function declaredType(syntax: DataType, dimensions: readonly Dimension[], scope: Scope): Type {
  return withDimensions(resolveType(syntax, scope), dimensions, scope, false);
}

/** True for a type that is not written at all, or only as `signed` or `unsigned`. */
export const isUnranged = (syntax: DataType): boolean => syntax.kind === 'implicit' && syntax.dimensions.length === 0;

export function withDimensions(element: Type, dimensions: readonly Dimension[], scope: Scope, packed: boolean): Type {
  return dimensions.reduceRight((inner, dimension): Type => {
    if (packed) requirePacked(inner, dimension.span);
    const array = arrayOf(inner, resolveRange(dimension, scope), packed);
    checkedWidth(array.width, dimension.span);
    return array;
  }, element);
}

export function requirePacked(type: Type, span: Span): void {
  if (!type.packed) throw error(typeMismatch(typeName(type), 'an integral type'), span);
}

export function resolveRange(dimension: Dimension, scope: Scope): Range {
  if (dimension.kind === 'dynamic') throw error(testBench(dimension.construct), dimension.span);
  const context = constantContext(scope);
  if (dimension.kind === 'range') {
    return { left: constantInteger(dimension.left, context), right: constantInteger(dimension.right, context) };
  }
  if (namedType(dimension.size, scope)) throw error(testBench('an associative array'), dimension.span);
  const size = constantInteger(dimension.size, context);
  if (size <= 0) throw error(notPositive('the size of an array', size), dimension.span);
  return { left: 0, right: size - 1 };
}

function resolveStruct(syntax: OfKind<DataType, 'struct'>, scope: Scope): Type {
  const { packed, span } = syntax;
  if (syntax.tagged) throw error(unsupported('a tagged union'), span);
  const union = syntax.keyword === 'union';
  const declared = syntax.members.flatMap((member) =>
    member.declarators.map(({ name, dimensions, value }) => {
      const type = declaredType(member.type, dimensions, scope);
      if (packed) requirePacked(type, name.span);
      return { name: name.text, type, start: value && constantAs(value, type, scope) };
    }),
  );
  const widths = declared.map(({ type }) => type.width);
  if (union && packed && new Set(widths).size > 1) throw error(unequalUnion(), span);
  const width = checkedWidth(union ? Math.max(...widths) : widths.reduce((sum, each) => sum + each, 0), span);
  let offset = width;
  const members = declared.map((member) => ({ ...member, offset: union ? 0 : (offset -= member.type.width) }));
  const fourState = members.some(({ type }) => type.fourState);
  return { kind: 'struct', width, signed: syntax.signing === 'signed', fourState, packed, union, members };
}

/** The type that an expression spells, if it spells one: the parser cannot tell `word_t [3:0]` from a part-select. */
export function namedType(expression: Expression, scope: Scope): Type | undefined {
  if (expression.kind === 'type') return resolveType(expression.type, scope);
  if (expression.kind === 'slice') {
    const { left, right, span } = expression;
    let inner = expression.base;
    const dimensions: Dimension[] = [{ kind: 'range', left, right, span }];
    for (; inner.kind === 'slice'; inner = inner.base) dimensions.unshift({ ...inner, kind: 'range' });
    const element = namedType(inner, scope);
    return element && withDimensions(element, dimensions, scope, true);
  }
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
  const meaning = denote(expression, constantContext(scope));
  if (meaning.kind === 'alias') return namedType(meaning.expression, meaning.scope);
  return meaning.kind === 'type' ? meaning.type : undefined;
}

export function expectType(expression: Expression, scope: Scope): Type {
  const type = namedType(expression, scope);
  if (!type) throw error(wrongKind(spanText(expression.span), 'a type'), expression.span);
  return type;
}

/** The type that an expression spells or has. The expression is not evaluated. */
export function typeOf(expression: Expression, scope: Scope, context = constantContext(scope)): Type {
  return namedType(expression, scope) ?? bind(expression, context).type;
}
