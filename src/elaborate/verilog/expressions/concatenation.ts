// Concatenation, replication and streaming [10.10, 11.4.12, 11.4.14].
import { bitCount, elementCount, notPositive } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Expression, OfKind } from '../../../hdl/verilog/syntax.js';
import { namedType } from '../types/resolve.js';
import { lengthOf, sameShape, STRING, UNTYPED, vector, type ArrayType, type Type } from '../types/type.js';
import { filled } from '../values/known.js';
import { checkedWidth, type Value, type Values } from '../values/value.js';
import { bind } from './bind.js';
import { constantInteger } from './constant.js';
import { convert, operand, requireIntegral, stringValue, type Context, type Operand } from './operand.js';

export const totalWidth = (parts: readonly { readonly type: Type }[]): number =>
  parts.reduce((sum, { type }) => sum + type.width, 0);

function repeated(parts: readonly Operand[], count: number, span: Span, values: Values): Operand {
  if (parts.some(({ type }) => type.kind === 'string')) {
    const text = (): string => parts.map((part) => stringValue(part, values)).join('');
    return operand(STRING, span, () => {
      checkedWidth(8 * text().length * count, span);
      return values.fromString(text().repeat(count));
    });
  }
  const fourState = parts.some(({ type }) => type.fourState);
  const type = vector(checkedWidth(count * totalWidth(parts), span), false, fourState);
  return operand(parts.every((part) => part.type.packed) ? type : UNTYPED, span, () =>
    count === 0
      ? filled('0', 0)
      : values.repeat(values.concat(parts.map((part) => requireIntegral(part).value())), count),
  );
}

export function bindConcatenation({ parts, span }: OfKind<Expression, 'concatenation'>, context: Context): Operand {
  const { values } = context;
  const operands = parts.map((part) => bind(part, context));
  return {
    ...repeated(operands, 1, span, values),
    toTarget: (type) =>
      type.kind === 'array' && !type.packed ? joinElements(operands, type, span, values) : undefined,
  };
}

/** For an unpacked array, each part is an element or an array of elements. */
function joinElements(parts: readonly Operand[], array: ArrayType, span: Span, values: Values): Value {
  const { element } = array;
  const isRun = ({ type }: Operand): boolean =>
    type.kind === 'array' && !type.packed && sameShape(type.element, element);
  const joined = values.concat(parts.map((part) => (isRun(part) ? part.value() : convert(part, element, values))));
  if (values.width(joined) === array.width) return joined;
  throw error(elementCount(values.width(joined) / element.width, lengthOf(array)), span);
}

export function bindReplication({ count, parts, span }: OfKind<Expression, 'replication'>, context: Context): Operand {
  const times = constantInteger(count, context);
  const operands = parts.map((part) => bind(part, context));
  if (times >= 0) return repeated(operands, times, span, context.values);
  // Refused only when it is evaluated: parameters often guard such a count with `?:`.
  return operand(vector(0), span, () => {
    throw error(notPositive('the count of a replication', times), count.span);
  });
}

/** The size of the blocks whose order the stream reverses, if it does. */
export function streamSlice({ direction, slice }: OfKind<Expression, 'stream'>, context: Context): number | undefined {
  const size = slice ? (namedType(slice, context.scope)?.width ?? constantInteger(slice, context)) : 1;
  if (size <= 0) throw error(notPositive('the slice size of a stream', size), slice?.span);
  return direction === '<<' ? size : undefined;
}

export function bindStream(stream: OfKind<Expression, 'stream'>, context: Context): Operand {
  const { values } = context;
  const { span } = stream;
  const parts = stream.parts.map((part) => bind(part, context));
  const size = streamSlice(stream, context);
  const width = checkedWidth(totalWidth(parts), span);
  const value = (): Value => {
    const bits = values.concat(parts.map((part) => part.value()));
    return size === undefined ? bits : values.concat(values.split(bits, size));
  };
  // Unlike any other value, a stream fills a wider target from the left.
  const toTarget = (type: Type): Value => {
    if (type.width < width) throw error(bitCount(width, type.width), span);
    return values.concat([value(), filled('0', type.width - width)]);
  };
  return { ...operand(vector(width), span, value), toTarget };
}
