import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { rowsOf, withRow } from './arrays.js';
import { codeOf, fromCode } from './encoding.js';
import { fromObject, objectOf } from './integers.js';
import { sameEncoding } from './subtypes.js';
import type { Type } from './types.js';
import { asArray, asEnumerated, asInteger, asRecord, type Value } from './value.js';

/**
 * The value that is `a` where the condition holds and `b` elsewhere; `undefined` if hardware cannot choose between
 * them. An arm that holds a signal's own bits stays an arm of an `ite`, which is how the linker finds registers.
 */
export function merge(machine: Machine, condition: NodeId, a: Value, b: Value, type: Type): Value | undefined {
  if (a === b) return a;
  switch (type.kind) {
    case 'enum': {
      const [first, second] = [codeOf(machine, type, asEnumerated(a)), codeOf(machine, type, asEnumerated(b))];
      return fromCode(machine, type, machine.words.ite(condition, first, second));
    }
    case 'integer':
    case 'physical': {
      const [first, second] = [objectOf(machine, asInteger(a)), objectOf(machine, asInteger(b))];
      return fromObject(machine, machine.integers.ite(condition, first, second));
    }
    case 'array': {
      const [first, second] = [asArray(a), asArray(b)];
      if (!sameEncoding(second.subtype, first.subtype)) return undefined;
      const row = rowsOf(machine, first).merge(condition, first.row, second.row);
      return row && withRow(first, row);
    }
    case 'record': {
      const [first, second] = [asRecord(a), asRecord(b)];
      const fields = type.fields.map((field, at) =>
        merge(machine, condition, first.fields[at], second.fields[at], field.type),
      );
      return fields.every((field) => field !== undefined) ? { ...first, fields } : undefined;
    }
    default:
      return undefined;
  }
}
