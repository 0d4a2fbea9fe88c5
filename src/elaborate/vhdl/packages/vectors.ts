// What the packages on vectors share.
import type { LogicalOperator } from '../../../hdl/vhdl/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { arrayOf, isKnown, itemsOf, stringValue, UNKNOWN_TEXT } from '../values/arrays.js';
import { codeOf, isSigned } from '../values/encoding.js';
import { arrayString } from '../values/images.js';
import { LOGICAL_OPERATORS, logicalRow, notRow, reduce } from '../values/logical.js';
import { levelOf, Logic } from '../values/nine-values.js';
import { STD_ULOGIC } from '../values/predefined.js';
import { worded } from '../values/rows.js';
import { downToZero, rangeFrom } from '../values/subtypes.js';
import type { EnumType } from '../values/types.js';
import type { ArrayValue, Enumerated, Row } from '../values/value.js';
import { resultArray, type BuiltInPackage, type NativeCall } from './built-in.js';

/** Gives a row the result type of the call, and the bounds that its package gives results. */
export type Bounding = (call: NativeCall, row: Row) => ArrayValue;

export const descending: Bounding = (call, row) => arrayOf(resultArray(call), downToZero(row.length), row);
export const ascendingFromOne: Bounding = (call, row) =>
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
export function declareLogic(self: BuiltInPackage, vector: string, element: string, bounding: Bounding): void {
  const between =
    (operator: LogicalOperator) => (call: NativeCall, left: ArrayValue | Enumerated, right: ArrayValue | Enumerated) =>
      bounding(call, logicalRow(call.machine, operator, left, right, call.span));
  for (const operator of LOGICAL_OPERATORS) {
    for (const [left, right] of [
      [vector, vector],
      [vector, element],
      [element, vector],
    ]) {
      self.define(`"${operator}"`, `(l: ${left}; r: ${right}) ${vector}`, between(operator));
    }
    self.define(`"${operator}"`, `(l: ${vector}) ${element}`, ({ machine }, array: ArrayValue) =>
      reduce(machine, operator, array),
    );
  }
  self.define('"not"', `(l: ${vector}) ${vector}`, (call, array: ArrayValue) =>
    bounding(call, notRow(call.machine, array)),
  );
}

/** The vector in digits of `bits` bits each. A digit with a metavalue is `X`, or `Z` if all of it floats. */
export function radixText(machine: Machine, array: ArrayValue, bits: number): string {
  if (!isKnown(machine, array)) return UNKNOWN_TEXT.repeat(Math.ceil(array.row.length / bits));
  const isLogic = array.subtype.element.type === STD_ULOGIC;
  const own = itemsOf(machine, array)
    .map((item) =>
      typeof item !== 'number' ? 'X' : !isLogic ? item : (levelOf(item) ?? (item === Logic.Z ? 'Z' : 'X')),
    )
    .join('');
  const pad = own[0] === 'Z' || isSigned(array.subtype.type) ? own[0] : '0';
  const groups = own.padStart(Math.ceil(own.length / bits) * bits, pad).match(new RegExp(`.{${bits}}`, 'g')) ?? [];
  return groups
    .map((group) =>
      /^[01]+$/.test(group) ? parseInt(group, 2).toString(16).toUpperCase() : /^Z+$/.test(group) ? 'Z' : 'X',
    )
    .join('');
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
