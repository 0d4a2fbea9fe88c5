// Logical and shift operators on `boolean`, `bit` and `std_ulogic`, and on arrays of them [9.2.2, 9.2.4].
import { unequalOperands } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { LogicalOperator, ShiftOperator } from '../../../hdl/vhdl/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import { bitsFor } from '../../../types-to-bdd/type.js';
import type { Machine } from '../execution/machine.js';
import { bitsOf, hasMetavalue, itemsOf, rowsOf } from './arrays.js';
import { codeOf, fromCode } from './encoding.js';
import { absolute, arithmetic, objectOf, toWord } from './integers.js';
import { BASE_OPERATORS, Logic, logicNot, logicOperation } from './nine-values.js';
import { STD_ULOGIC } from './predefined.js';
import { filled, listed, worded } from './rows.js';
import type { EnumType } from './types.js';
import { asEnumerated, type ArrayValue, type Enumerated, type Integer, type Row } from './value.js';

export const LOGICAL_OPERATORS: readonly LogicalOperator[] = ['and', 'or', 'nand', 'nor', 'xor', 'xnor'];
export const SHIFT_OPERATORS: readonly ShiftOperator[] = ['sll', 'srl', 'sla', 'sra', 'rol', 'ror'];

/** The element type of an array of `boolean`, `bit` or `std_ulogic`. */
export function bitTypeOf(array: ArrayValue): EnumType {
  const { type } = array.subtype.element;
  if (type.kind !== 'enum') throw new Error(`${array.subtype.type.name} is not an array of bits`);
  return type;
}

/** `'0'` or `false`. */
export const zeroOf = (type: EnumType): number => (type === STD_ULOGIC ? Logic.zero : 0);

export function logicalNot(machine: Machine, value: Enumerated, type: EnumType): Enumerated {
  if (typeof value === 'object') return fromCode(machine, type, machine.words.not(value.node));
  return type === STD_ULOGIC ? logicNot(value) : 1 - value;
}

export function logical(
  machine: Machine,
  operator: LogicalOperator,
  a: Enumerated,
  b: Enumerated,
  type: EnumType,
): Enumerated {
  const [base, inverted] = BASE_OPERATORS[operator];
  const result =
    type === STD_ULOGIC && typeof a === 'number' && typeof b === 'number'
      ? logicOperation(base, a, b)
      : fromCode(machine, type, machine.clocks.combine(base, codeOf(machine, type, a), codeOf(machine, type, b)));
  return inverted ? logicalNot(machine, result, type) : result;
}

export function notRow(machine: Machine, array: ArrayValue): Row {
  if (!hasMetavalue(machine, array)) return worded(machine.words.not(bitsOf(machine, array)), array.row.length);
  return listed(itemsOf(machine, array).map((item) => logicalNot(machine, asEnumerated(item), STD_ULOGIC)));
}

/** One operand may be a single element, which then meets every element of the other. */
export function logicalRow(
  machine: Machine,
  operator: LogicalOperator,
  a: ArrayValue | Enumerated,
  b: ArrayValue | Enumerated,
  span: Span,
): Row {
  const { words } = machine;
  const isArray = (value: ArrayValue | Enumerated): value is ArrayValue =>
    typeof value === 'object' && value.kind === 'array';
  const array = isArray(a) ? a : b;
  if (!isArray(array)) throw new Error('neither operand is an array');
  const [left, right] = [a, b].map((each) => (isArray(each) ? each.row : filled(each, array.row.length)));
  if (left.length !== right.length) throw error(unequalOperands(operator, left.length, right.length), span);
  const rows = rowsOf(machine, array);
  if (rows.hasMetavalue(left) || rows.hasMetavalue(right)) {
    const others = rows.items(right);
    return listed(
      rows
        .items(left)
        .map((item, at) => logical(machine, operator, asEnumerated(item), asEnumerated(others[at]), STD_ULOGIC)),
    );
  }
  const [base, inverted] = BASE_OPERATORS[operator];
  const word = words.binary(base, rows.pack(left), rows.pack(right));
  return worded(inverted ? words.not(word) : word, left.length);
}

const REDUCTIONS = { and: 'reduceAnd', or: 'reduceOr', xor: 'reduceXor' } as const;

export function reduce(machine: Machine, operator: LogicalOperator, array: ArrayValue): Enumerated {
  const type = bitTypeOf(array);
  const [base, inverted] = BASE_OPERATORS[operator];
  const result =
    hasMetavalue(machine, array) || array.row.length === 0
      ? itemsOf(machine, array).reduce<Enumerated>(
          (sofar, item) => logical(machine, base, sofar, asEnumerated(item), type),
          zeroOf(type) + (base === 'and' ? 1 : 0),
        )
      : fromCode(machine, type, machine.words.unary(REDUCTIONS[base], bitsOf(machine, array)));
  return inverted ? logicalNot(machine, result, type) : result;
}

const OPPOSITE = { sll: 'srl', srl: 'sll', sla: 'sra', sra: 'sla', rol: 'ror', ror: 'rol' } as const;

function shiftByKnown(machine: Machine, operator: ShiftOperator, array: ArrayValue, amount: bigint): Row {
  const { row } = array;
  const rows = rowsOf(machine, array);
  const leftwards = operator === 'sll' || operator === 'sla' || operator === 'rol';
  const rotates = operator === 'rol' || operator === 'ror';
  const by = rotates ? Number(amount % BigInt(row.length)) : Math.min(Number(amount), row.length);
  const kept = rows.slice(row, leftwards ? by : 0, row.length - by);
  const fill =
    operator === 'sla' ? rows.at(row, row.length - 1) : operator === 'sra' ? rows.at(row, 0) : zeroOf(bitTypeOf(array));
  const entering = rotates ? rows.slice(row, leftwards ? 0 : row.length - by, by) : filled(fill, by);
  return leftwards ? rows.concat(kept, entering) : rows.concat(entering, kept);
}

function shiftWord(machine: Machine, operator: ShiftOperator, word: NodeId, amount: Integer, span: Span): NodeId {
  const { words } = machine;
  const width = words.width(word);
  const rotates = operator === 'rol' || operator === 'ror';
  const distance = rotates ? arithmetic(machine, 'mod', amount, BigInt(width), span) : amount;
  const by = toWord(machine, distance, bitsFor(objectOf(machine, distance).high));
  switch (operator) {
    case 'sll':
      return words.binary('shl', word, by);
    case 'srl':
      return words.binary('lshr', word, by);
    case 'sra':
      return words.binary('ashr', word, by);
    case 'sla':
      return words.ite(
        words.bit(word, 0),
        words.not(words.binary('shl', words.not(word), by)),
        words.binary('shl', word, by),
      );
    case 'rol':
      return words.slice(words.binary('shl', words.join([word, word]), by), width, width);
    case 'ror':
      return words.slice(words.binary('lshr', words.join([word, word]), by), 0, width);
  }
}

/** A negative amount shifts by `opposite`. */
export function shiftRow(
  machine: Machine,
  operator: ShiftOperator,
  array: ArrayValue,
  amount: Integer,
  span: Span,
  opposite: ShiftOperator = OPPOSITE[operator],
): Row {
  const { words, integers } = machine;
  if (array.row.length === 0) return array.row;
  const distance = absolute(machine, amount);
  if (typeof amount === 'bigint' && typeof distance === 'bigint')
    return shiftByKnown(machine, amount < 0n ? opposite : operator, array, distance);
  const word = bitsOf(machine, array);
  const isNegative = integers.less(objectOf(machine, amount), integers.constant(0n));
  const forwards = shiftWord(machine, operator, word, distance, span);
  if (words.valueOf(isNegative) === 0n) return worded(forwards, array.row.length);
  return worded(words.ite(isNegative, shiftWord(machine, opposite, word, distance, span), forwards), array.row.length);
}
