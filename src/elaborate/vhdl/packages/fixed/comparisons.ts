// The relations of `fixed_pkg`, which compare values whatever their formats.
import type { NodeId } from '../../../../netlist/node.js';
import type { Machine } from '../../execution/machine.js';
import { hasMetavalue, isKnown, rowsOf } from '../../values/arrays.js';
import { matchArrays, relate, RELATIONS, warnOfMetavalue, type Relation } from '../../values/compare.js';
import { levelOf, Logic } from '../../values/nine-values.js';
import { STD_ULOGIC } from '../../values/predefined.js';
import { asEnumerated, type ArrayValue, type Value } from '../../values/value.js';
import type { BuiltInPackage, NativeCall } from '../built-in.js';
import { isOne } from '../numeric-std.js';
import { matchRows, type NumberType } from '../numeric.js';
import { declareMixed } from './arithmetic.js';
import {
  align,
  fixedResult,
  formatOf,
  isDefined,
  nullResult,
  rowOf,
  union,
  widenRow,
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

function match(
  { machine }: NativeCall,
  relation: Relation,
  [a, b]: readonly [Fixed, Fixed],
  given: readonly Value[],
): Value {
  const arrays = given.map((each) => (typeof each === 'object' && each.kind === 'array' ? each : undefined));
  if (widthOfFormat(a) === 0 || widthOfFormat(b) === 0) return Logic.X;
  if ((relation === '=' || relation === '/=') && arrays.some((each) => each && hasMetavalue(machine, each))) {
    const [left, right] = [a, b].map((number, at) =>
      widenRow(machine, arrays[at]?.row ?? rowOf(number), number, union(a, b)),
    );
    return matchRows(machine, relation, left, right);
  }
  return isDefined(a) && isDefined(b) ? machine.truth(holds(machine, relation, a, b), STD_ULOGIC) : Logic.X;
}

export function declareComparisons(self: BuiltInPackage, type: NumberType): void {
  const { vector, signed } = type;
  for (const relation of RELATIONS) {
    declareMixed(self, `"${relation}"`, type, { result: 'boolean' }, ({ machine, span }, [a, b], given) => {
      if (isDefined(a) && isDefined(b)) return machine.truth(holds(machine, relation, a, b));
      if (!given.every((each) => isKnown(machine, each))) warnOfMetavalue(machine, 'a metavalue', span);
      return Number(relation === '/=');
    });
    declareMixed(self, `"?${relation}"`, type, { result: 'std_ulogic' }, (call, operands, given) =>
      match(call, relation, operands, given),
    );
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
