// What the predefined operations share: which types their operands could have, and how their readings are built.
import type { Span } from '../../../diagnostics/source.js';
import type { Frame } from '../execution/frame.js';
import { BIT_VECTOR, CHARACTER, STRING } from '../values/predefined.js';
import type { Type } from '../values/types.js';
import type { Value } from '../values/value.js';
import { fallbacksOf, fits, resolve, typesOf, type Operand, type Reading } from './reading.js';

/** The types that an operand names; for a literal, the one that it has when nothing tells. */
export function ownTypes(operand: Operand): Type[] {
  const named = typesOf(operand);
  return named.length > 0 ? named : fallbacksOf(operand);
}

/** The types that both operands can have. */
export function commonTypes(left: Operand, right: Operand): Type[] {
  const fitsBoth = (type: Type): boolean => fits(left, type) && fits(right, type);
  const named = [...new Set([...typesOf(left), ...typesOf(right)])].filter(fitsBoth);
  if (named.length > 0) return named;
  return [...fallbacksOf(left), ...fallbacksOf(right), BIT_VECTOR.type, STRING.type, CHARACTER]
    .filter(fitsBoth)
    .slice(0, 1);
}

export function unaryReading(
  type: Type,
  operand: Operand,
  operandType: Type,
  span: Span,
  apply: (frame: Frame, value: Value) => Value,
): Reading {
  return {
    type,
    predefined: true,
    build: () => {
      const { evaluate } = resolve(operand, operandType);
      return { type, span, evaluate: (frame) => apply(frame, evaluate(frame)) };
    },
  };
}

export function binaryReading(
  type: Type,
  left: Operand,
  leftType: Type,
  right: Operand,
  rightType: Type,
  span: Span,
  apply: (frame: Frame, a: Value, b: Value) => Value,
): Reading {
  return {
    type,
    predefined: true,
    build: () => {
      const [first, second] = [resolve(left, leftType).evaluate, resolve(right, rightType).evaluate];
      return { type, span, evaluate: (frame) => apply(frame, first(frame), second(frame)) };
    },
  };
}
