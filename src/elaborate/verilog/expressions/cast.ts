// Casts [6.24].
import { bitCount, notPositive } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Expression, OfKind } from '../../../hdl/verilog/syntax.js';
import { namedType } from '../types/resolve.js';
import { vector, type Type } from '../types/type.js';
import { checkedWidth, type Values } from '../values/value.js';
import { bind } from './bind.js';
import { constantInteger } from './constant.js';
import { convert, operand, requireIntegral, type Context, type Operand } from './operand.js';

const isAggregate = ({ kind, packed }: Type): boolean => !packed && (kind === 'array' || kind === 'struct');

export function bindCast({ target, operand: inner, span }: OfKind<Expression, 'cast'>, context: Context): Operand {
  const source = bind(inner, context);
  const type = namedType(target, context.scope);
  if (type) return castTo(source, type, span, context.values);
  const width = constantInteger(target, context);
  if (width <= 0) throw error(notPositive('the size of a cast', width), target.span);
  return castTo(source, vector(checkedWidth(width, span), source.type.signed), span, context.values);
}

export function castTo(source: Operand, type: Type, span: Span, values: Values): Operand {
  if (type.kind === 'void') return operand(type, span, () => values.slice(source.value(), 0, 0));
  const isBitStream = !source.toTarget && (isAggregate(type) || isAggregate(source.type));
  if (!isBitStream) return operand(type, span, () => convert(source, type, values));
  if (source.type.width !== type.width) throw error(bitCount(source.type.width, type.width), source.span);
  return operand(type, span, () => source.value());
}

export function bindSignCast(source: Operand, signed: boolean, span: Span): Operand {
  const { width, fourState } = requireIntegral(source).type;
  return operand(vector(width, signed, fourState), span, () => source.value());
}
