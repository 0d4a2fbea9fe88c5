// The predefined arithmetic of integer, floating-point and physical types [9.2.5 to 9.2.8].
import { notHardware, runTimeError } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Frame } from '../execution/frame.js';
import { absolute, arithmetic, roundReal, type IntegerOperator } from '../values/integers.js';
import { INTEGER, REAL } from '../values/predefined.js';
import { isNumeric, UNIVERSAL_INTEGER, UNIVERSAL_REAL, type Type } from '../values/types.js';
import { asInteger, type Value } from '../values/value.js';
import { binaryReading, commonTypes, unaryReading } from './operand-types.js';
import { fits, typesOf, type Operand, type Reading } from './reading.js';

const OPERATORS: readonly IntegerOperator[] = ['+', '-', '*', '/', 'mod', 'rem', '**'];

function realArithmetic(operator: IntegerOperator, left: Value, right: Value, span: Span): number {
  if (typeof left === 'object' || typeof right === 'object') throw error(notHardware('real'), span);
  const [a, b] = [Number(left), Number(right)];
  const result =
    operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : operator === '/' ? a / b : a ** b;
  if (!Number.isFinite(result))
    throw error(runTimeError(b === 0 ? 'this divides by zero' : 'this is too large for a real'), span);
  return result;
}

/** The result, left and right types of each form of the operator that the operands suit. */
function signatures(operator: IntegerOperator, left: Operand, right: Operand): [Type, Type, Type][] {
  const [lefts, rights] = [typesOf(left), typesOf(right)];
  if (operator === '**') {
    return fits(right, INTEGER)
      ? lefts.filter(({ kind }) => kind === 'integer' || kind === 'real').map((type) => [type, type, INTEGER])
      : [];
  }
  const scales = operator === '*' || operator === '/';
  const forms = commonTypes(left, right)
    .filter(isNumeric)
    .flatMap((type): [Type, Type, Type][] => {
      if (type.kind === 'physical' && scales) return operator === '/' ? [[UNIVERSAL_INTEGER, type, type]] : [];
      return type.kind === 'real' && (operator === 'mod' || operator === 'rem') ? [] : [[type, type, type]];
    });
  if (!scales) return forms;
  for (const factor of [INTEGER, REAL]) {
    for (const type of lefts) if (type.kind === 'physical' && fits(right, factor)) forms.push([type, type, factor]);
    for (const type of rights)
      if (type.kind === 'physical' && operator === '*' && fits(left, factor)) forms.push([type, factor, type]);
  }
  if (lefts.includes(UNIVERSAL_REAL) && rights.includes(UNIVERSAL_INTEGER))
    forms.push([UNIVERSAL_REAL, UNIVERSAL_REAL, UNIVERSAL_INTEGER]);
  if (operator === '*' && lefts.includes(UNIVERSAL_INTEGER) && rights.includes(UNIVERSAL_REAL))
    forms.push([UNIVERSAL_REAL, UNIVERSAL_INTEGER, UNIVERSAL_REAL]);
  return forms;
}

function signReadings(symbol: string, only: Operand, span: Span): Reading[] {
  if (symbol !== '+' && symbol !== '-' && symbol !== 'abs') return [];
  const apply = ({ machine }: Frame, value: Value): Value => {
    if (symbol === '+') return value;
    if (typeof value === 'number') return symbol === '-' ? -value : Math.abs(value);
    return symbol === '-' ? arithmetic(machine, '-', 0n, asInteger(value), span) : absolute(machine, asInteger(value));
  };
  return typesOf(only)
    .filter(isNumeric)
    .map((type) => unaryReading(type, only, type, span, apply));
}

export function arithmeticReadings(symbol: string, operands: readonly Operand[], span: Span): Reading[] {
  const [left, right] = operands;
  if (operands.length === 1) return signReadings(symbol, left, span);
  const operator = OPERATORS.find((each) => each === symbol);
  if (!operator) return [];
  return signatures(operator, left, right).map(([type, leftType, rightType]) => {
    const apply = ({ machine }: Frame, a: Value, b: Value): Value => {
      if (leftType.kind !== 'real' && rightType.kind !== 'real')
        return arithmetic(machine, operator, asInteger(a), asInteger(b), span);
      const result = realArithmetic(operator, a, b, span);
      return type.kind === 'real' ? result : roundReal(result, span);
    };
    return binaryReading(type, left, leftType, right, rightType, span, apply);
  });
}
