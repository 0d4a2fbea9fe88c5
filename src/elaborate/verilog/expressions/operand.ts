// The standard sizes an expression in two passes [11.8.2]. `bind` is the first: it finds each operand's own type,
// from the leaves up, and evaluates nothing. `propagate` is the second: it hands the context's type down, and computes.
import { needsTargetType, notConstant, typeMismatch } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../../hdl/verilog/syntax.js';
import type { Scope } from '../names/scope.js';
import type { Process } from '../processes/process.js';
import type { Sampling } from '../sva/sampling.js';
import { REAL, sameShape, typeName, UNTYPED, vector, type Type } from '../types/type.js';
import { bool, filled, fromReal, fromText, integerOf, known, realOf, textOf, type Known } from '../values/known.js';
import { reduce } from '../values/operators.js';
import { isKnown, type Value, type Values } from '../values/value.js';
import type { Place } from './place.js';

/** Where an expression stands: the scope of its names, and the process whose variables it sees. */
export interface Context {
  readonly scope: Scope;
  readonly process: Process;
  readonly values: Values;
  /** Within a concurrent assertion or a sampled-value function. */
  readonly sampling?: Sampling;
  /** Within PSL: the value of a name or call that is PSL's own. */
  readonly intercept?: (expression: Expression, context: Context) => Operand | undefined;
}

export interface Operand {
  readonly kind: 'operand';
  /** Its self-determined type. */
  readonly type: Type;
  readonly span: Span;
  /** Its self-determined value. */
  value(): Value;
  /** For an operator whose operands are context-determined: its value in a vector type that is at least as wide. */
  widened?(type: Type): Value;
  /** For what takes its form from a target, as a pattern does: its value as that type, if the rule applies to it. */
  toTarget?(type: Type): Value | undefined;
  /** For a variable, or a select of one. */
  place?(): Place;
}

export function operand(type: Type, span: Span, value: () => Value): Operand {
  return { kind: 'operand', type, span, value };
}

/** An operator whose value depends on the type that it is given. */
export function contextual(type: Type, span: Span, widened: (type: Type) => Value): Operand {
  return { kind: 'operand', type, span, value: () => widened(type), widened };
}

export function untyped(construct: string, span: Span, toTarget: (type: Type) => Value): Operand {
  const value = (): Value => {
    throw error(needsTargetType(construct), span);
  };
  return { kind: 'operand', type: UNTYPED, span, value, toTarget };
}

export function requireIntegral(source: Operand): Operand {
  if (source.type.packed) return source;
  if (source.type.kind === 'untyped') source.value();
  throw error(typeMismatch(typeName(source.type), 'an integral value'), source.span);
}

export function requireKnown(value: Value, span: Span, help?: string): Known {
  if (!isKnown(value)) throw error(notConstant(spanText(span)), span, { help });
  return value;
}

/** The type in which operands meet: real if one is, else the widest, and signed only if all are [11.8.1]. */
export function commonType(operands: readonly Operand[]): Type {
  let [width, signed, fourState] = [0, true, false];
  for (const { type } of operands) {
    if (type.kind === 'real') return REAL;
    width = Math.max(width, type.width);
    signed &&= type.signed;
    fourState ||= type.fourState;
  }
  operands.forEach(requireIntegral);
  return vector(width, signed, fourState);
}

/** As `commonType`, where strings and aggregates may meet too: in `==`, `?:` and `case`. */
export function comparedType(operands: readonly Operand[]): Type {
  const aggregate = operands.find(({ type }) => !type.packed && type.kind !== 'real' && type.kind !== 'untyped');
  if (aggregate) return aggregate.type;
  if (operands.every(({ type }) => type.kind !== 'untyped')) return commonType(operands);
  return operands.find(({ type }) => type.kind !== 'untyped')?.type ?? UNTYPED;
}

/** An operand's value in the type of its context. It is sign-extended only if that type is signed [11.8.2]. */
export function propagate(source: Operand, type: Type, values: Values): Value {
  if (!type.packed || !source.type.packed) return convert(source, type, values);
  return source.widened ? source.widened(type) : values.resize(source.value(), type.width, type.signed);
}

export function realValue(source: Operand): number {
  const { type, span } = source.type.kind === 'real' ? source : requireIntegral(source);
  const value = requireKnown(source.value(), span, 'a real number must not depend on a signal');
  return type.kind === 'real' ? realOf(value) : Number(integerOf(value, type.signed));
}

export function stringValue(source: Operand, values: Values): string {
  const { type, span } = source.type.kind === 'string' ? source : requireIntegral(source);
  const value = requireKnown(source.value(), span, 'a string must not depend on a signal');
  return type.kind === 'string' ? values.stringOf(value) : textOf(value);
}

/** Ties round away from zero [6.12.1]. */
export function roundReal(real: number, width: number): Known {
  if (!Number.isFinite(real)) return filled('x', width);
  return known(BigInt(Math.sign(real) * Math.round(Math.abs(real))), width);
}

/** The value that an assignment to a variable of the type gives it [10.7, 10.8]. */
export function convert(source: Operand, type: Type, values: Values): Value {
  const adapted = source.toTarget?.(type);
  if (adapted !== undefined) return adapted;
  const { kind } = source.type;
  if (type.kind === 'real') return kind === 'real' ? source.value() : fromReal(realValue(source));
  if (type.kind === 'string') {
    return kind === 'string' ? source.value() : values.fromString(stringValue(source, values));
  }
  if (!type.packed) {
    if (sameShape(source.type, type) || kind === 'untyped') return source.value();
    throw error(typeMismatch(typeName(source.type), `\`${typeName(type)}\``), source.span);
  }
  if (kind === 'real') return roundReal(realValue(source), type.width);
  if (kind === 'string') return values.resize(fromText(stringValue(source, values)), type.width, false);
  const { width, signed } = requireIntegral(source).type;
  const wide = width >= type.width ? source.value() : propagate(source, vector(type.width, signed), values);
  const value = values.resize(wide, type.width, false);
  return isKnown(value) && !type.fourState && (value.x || value.z) ? known(value.value, type.width) : value;
}

/** One bit: whether the operand is not zero. */
export function truthOf(source: Operand, values: Values): Value {
  if (source.type.kind === 'real') return bool(realValue(source) !== 0);
  const value = requireIntegral(source).value();
  return source.type.width === 1 && !isKnown(value) ? value : reduce(values, 'reduceOr', value);
}
