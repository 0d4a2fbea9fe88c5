// The relations of `fixed_pkg`, which compare values whatever their formats.
import type { NodeId } from '../../../../netlist/node.js';
import type { Machine } from '../../execution/machine.js';
import { arrayOf, hasMetavalue, isKnown, rowsOf } from '../../values/arrays.js';
import { matchArrays, relate, RELATIONS, warnOfMetavalue, type Relation } from '../../values/compare.js';
import { logicalNot } from '../../values/logical.js';
import { levelOf, Logic } from '../../values/nine-values.js';
import { STD_ULOGIC, STD_ULOGIC_VECTOR } from '../../values/predefined.js';
import { filled } from '../../values/rows.js';
import { downToZero } from '../../values/subtypes.js';
import { asEnumerated, type ArrayValue, type Value } from '../../values/value.js';
import type { BuiltInPackage, NativeCall } from '../built-in.js';
import { isOne } from '../numeric-std.js';
import { resizeRow, type NumberType } from '../numeric.js';
import { declareMixed } from './arithmetic.js';
import {
  align,
  fixedResult,
  formatOf,
  isDefined,
  nullResult,
  rowOf,
  union,
  widthOfFormat,
  type Defined,
  type Fixed,
} from './numbers.js';

function holds(machine: Machine, relation: Relation, a: Defined, b: Defined): NodeId {
  const { words } = machine;
  const [left, right] = [a, b].map((each) => align(machine, each, union(a, b)));
  const less = (x: NodeId, y: NodeId): NodeId => words.binary(a.signed ? 'slt' : 'ult', x, y);
  return relate(machine, relation, left, right, (x, y) => words.eq(x, y), less);
}

/** `?=` where an operand has a metavalue, which may be the wildcard `'-'`. */
function matchBits({ machine, span }: NativeCall, numbers: readonly Fixed[], given: readonly Value[]): Value {
  const format = union(numbers[0], numbers[1]);
  const [a, b] = numbers.map((number, at) => {
    const own = given[at];
    const row = typeof own === 'object' && own.kind === 'array' ? own.row : rowOf(number);
    const array = arrayOf(STD_ULOGIC_VECTOR, downToZero(row.length), row);
    const extended = resizeRow(machine, array, format.high - number.low + 1, number.signed);
    const padded = rowsOf(machine, array).concat(extended, filled(Logic.zero, number.low - format.low));
    return arrayOf(STD_ULOGIC_VECTOR, downToZero(padded.length), padded);
  });
  return matchArrays(machine, a, b, STD_ULOGIC, span);
}

export function declareComparisons(self: BuiltInPackage, type: NumberType): void {
  const { vector, signed } = type;
  for (const relation of RELATIONS) {
    declareMixed(self, `"${relation}"`, type, { result: 'boolean' }, ({ machine, span }, [a, b], given) => {
      if (isDefined(a) && isDefined(b)) return machine.truth(holds(machine, relation, a, b));
      if (!given.every((each) => isKnown(machine, each))) warnOfMetavalue(machine, 'a metavalue', span);
      return Number(relation === '/=');
    });
    declareMixed(self, `"?${relation}"`, type, { result: 'std_ulogic' }, (call, [a, b], given) => {
      const { machine } = call;
      const isEquality = relation === '=' || relation === '/=';
      const isPlain = !given.some(
        (each) => typeof each === 'object' && each.kind === 'array' && hasMetavalue(machine, each),
      );
      if (isDefined(a) && isDefined(b) && (isPlain || !isEquality))
        return machine.truth(holds(machine, relation, a, b), STD_ULOGIC);
      if (!isEquality || widthOfFormat(a) === 0 || widthOfFormat(b) === 0) return Logic.X;
      const matches = asEnumerated(matchBits(call, [a, b], given));
      return relation === '=' ? matches : logicalNot(machine, matches, STD_ULOGIC);
    });
  }
  for (const [name, relation] of [
    ['minimum', '<'],
    ['maximum', '>'],
  ] as const) {
    declareMixed(self, name, type, { result: vector }, (call, [a, b]) => {
      const { machine } = call;
      const format = union(a, b);
      if (widthOfFormat(a) === 0 || widthOfFormat(b) === 0) return nullResult(call);
      if (!isDefined(a) || !isDefined(b)) return fixedResult(call, { ...format, signed });
      const word = machine.words.ite(
        holds(machine, relation, a, b),
        align(machine, a, format),
        align(machine, b, format),
      );
      return fixedResult(call, { ...format, signed, word });
    });
  }
  self.define('std_match', `(l, r: ${vector}) boolean`, ({ machine, span }, a: ArrayValue, b: ArrayValue) => {
    const isComparable = a.row.length > 0 && a.row.length === b.row.length && formatOf(a).low === formatOf(b).low;
    return isComparable ? isOne(matchArrays(machine, a, b, STD_ULOGIC, span)) : 0;
  });
  if (!signed) return;
  self.define('is_negative', '(arg: sfixed) boolean', ({ machine }, array: ArrayValue) => {
    const sign = array.row.length > 0 ? asEnumerated(rowsOf(machine, array).at(array.row, 0)) : Logic.zero;
    return typeof sign === 'number' ? (levelOf(sign) ?? 0) : sign;
  });
}
