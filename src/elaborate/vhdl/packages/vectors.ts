// What the packages on vectors share.
import type { LogicalOperator } from '../../../hdl/vhdl/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { arrayOf, stringValue, UNKNOWN_TEXT } from '../values/arrays.js';
import { codeOf, isSigned } from '../values/encoding.js';
import { arrayString } from '../values/images.js';
import { LOGICAL_OPERATORS, logicalRow, notRow, reduce } from '../values/logical.js';
import { worded } from '../values/rows.js';
import { downToZero, rangeFrom } from '../values/subtypes.js';
import type { EnumType } from '../values/types.js';
import type { ArrayValue, Enumerated, Row } from '../values/value.js';
import { resultArray, type BuiltInPackage, type NativeCall } from './built-in.js';

/** Gives a row the result type of the call, and the bounds that its package gives results. */
export type Bounding = (call: NativeCall, row: Row, operand: ArrayValue, other?: ArrayValue) => ArrayValue;

export const descending = (call: NativeCall, row: Row): ArrayValue =>
  arrayOf(resultArray(call), downToZero(row.length), row);
export const ascendingFromOne = (call: NativeCall, row: Row): ArrayValue =>
  arrayOf(resultArray(call), rangeFrom(1, row.length, true), row);

/** A row as the call's result, under the bounds of an operand. */
export function ownBounds(call: NativeCall, row: Row, operand: ArrayValue): ArrayValue {
  return arrayOf(resultArray(call), operand.subtype.range, row);
}

/** A word as the call's result, `n - 1 downto 0`. */
export function wordResult(call: NativeCall, word: NodeId): ArrayValue {
  return descending(call, worded(word, call.machine.words.width(word)));
}

export function declareEdges(self: BuiltInPackage, type: EnumType): void {
  for (const edge of ['rising', 'falling'] as const) {
    self.define(`${edge}_edge`, `(signal s: ${type.name}) boolean`, ({ machine, span }, clock: Enumerated) =>
      typeof clock === 'number' ? 0 : machine.truth(machine.clocks.edge(codeOf(machine, type, clock), edge, span)),
    );
  }
}

/** `and`, `not` and their kin on a vector type: between vectors, with one element, and as reductions. */
export function declareLogic(
  self: BuiltInPackage,
  vector: string,
  element: string,
  bounding: Bounding,
  besideElement = bounding,
): void {
  const between =
    (operator: LogicalOperator, bound: Bounding) =>
    (call: NativeCall, left: ArrayValue | Enumerated, right: ArrayValue | Enumerated) => {
      const [first, second] = [left, right].filter((each) => typeof each === 'object' && each.kind === 'array');
      return bound(call, logicalRow(call.machine, operator, left, right, call.span), first, second);
    };
  for (const operator of LOGICAL_OPERATORS) {
    for (const [left, right] of [
      [vector, vector],
      [vector, element],
      [element, vector],
    ]) {
      self.define(
        `"${operator}"`,
        `(l: ${left}; r: ${right}) ${vector}`,
        between(operator, left === right ? bounding : besideElement),
      );
    }
    self.define(`"${operator}"`, `(l: ${vector}) ${element}`, ({ machine }, array: ArrayValue) =>
      reduce(machine, operator, array),
    );
  }
  self.define('"not"', `(l: ${vector}) ${vector}`, (call, array: ArrayValue) =>
    bounding(call, notRow(call.machine, array), array),
  );
}

/** Binary text in digits of `bits` bits each. A digit with a metavalue is `X`, or `Z` if all of it floats. */
export function groupDigits(binary: string, bits: number): string {
  const digit = (group: string): string => {
    if (group.includes(UNKNOWN_TEXT)) return UNKNOWN_TEXT;
    if (/^[01]+$/.test(group)) return parseInt(group, 2).toString(16).toUpperCase();
    return /^Z+$/.test(group) ? 'Z' : 'X';
  };
  const levels = binary.replaceAll('L', '0').replaceAll('H', '1');
  return (levels.match(new RegExp(`.{${bits}}`, 'g')) ?? []).map(digit).join('');
}

export function radixText(machine: Machine, array: ArrayValue, bits: number): string {
  const own = arrayString(machine, array);
  const pad = own[0] === 'Z' || isSigned(array.subtype.type) ? own[0] : '0';
  return groupDigits(own.padStart(Math.ceil(own.length / bits) * bits, pad), bits);
}

export function declareRadixStrings(self: BuiltInPackage, vector: string): void {
  const signature = `(value: ${vector}) string`;
  self.define('to_bstring to_binary_string', signature, ({ machine }, array: ArrayValue) =>
    stringValue(arrayString(machine, array)),
  );
  self.define('to_ostring to_octal_string', signature, ({ machine }, array: ArrayValue) =>
    stringValue(radixText(machine, array, 3)),
  );
  self.define('to_hstring to_hex_string', signature, ({ machine }, array: ArrayValue) =>
    stringValue(radixText(machine, array, 4)),
  );
}
