// Operators: those that are declared and visible, and those that every type of a class has [9.2].
import type { Span } from '../../../diagnostics/source.js';
import type { Expression } from '../../../hdl/vhdl/syntax.js';
import { operatorHint } from '../packages/table.js';
import { sound, type Names } from '../scopes/names.js';
import { noOverloadFor, positional, subprogramReadings } from './calls.js';
import { operand } from './expression.js';
import { predefinedReadings } from './predefined-operators.js';
import { typesOf, type Operand, type Reading } from './reading.js';

/** Unless `mayFail`, operands that no operator takes are an error. */
export function operatorReadings(
  symbol: string,
  operands: readonly Operand[],
  names: Names,
  span: Span,
  mayFail = false,
): Reading[] {
  const args = operands.map(positional);
  const declared = sound(names.lookUp({ key: `"${symbol}"`, text: symbol, span }));
  const readings = [...subprogramReadings(declared, args, names, span), ...predefinedReadings(symbol, operands, span)];
  if (readings.length > 0 || mayFail) return readings;
  throw noOverloadFor(symbol, args, span, operatorHint(symbol, operands.flatMap(typesOf)));
}

/** A chain such as `a & b & c` leans left, so it is walked in a loop. */
export function binaryReadings(expression: Expression & { kind: 'binary' }, names: Names): readonly Reading[] {
  const chain = [expression];
  for (let inner = expression.left; inner.kind === 'binary'; inner = inner.left) chain.push(inner);
  const first = operand(chain[chain.length - 1].left, names);
  return chain.reduceRight<Operand>(
    (left, { operator, right, span }) => ({
      readings: operatorReadings(operator, [left, operand(right, names)], names, span),
      span,
    }),
    first,
  ).readings;
}
