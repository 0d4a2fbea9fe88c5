// Between SystemVerilog's types and the netlist's.
import { portType } from '../../../types-to-bdd/encoding.js';
import {
  arrayType,
  bitType,
  labelledType,
  recordType,
  vectorType,
  type FiniteType,
} from '../../../types-to-bdd/type.js';
import { isDefined } from '../values/known.js';
import { arrayOf, LOGIC, typeName, vector, type Type } from './type.js';

export function finiteType(type: Type): FiniteType {
  const name = typeName(type);
  switch (type.kind) {
    case 'scalar':
      return bitType(name);
    case 'array':
      if (type.packed && type.element.kind === 'scalar') return vectorType(name, type, type.signed);
      return arrayType(name, type, finiteType(type.element));
    case 'struct': {
      const members = type.members.map((member) => ({ name: member.name, type: finiteType(member.type) }));
      return recordType(name, members, type.union ? 'overlaid' : 'first-highest');
    }
    case 'enum': {
      const defined = [...type.members].filter(([, value]) => isDefined(value));
      return labelledType(name, type.width, new Map(defined.map(([label, { value }]) => [value, label])));
    }
    default:
      return vectorType(name, { left: type.width - 1, right: 0, length: type.width });
  }
}

/** How Verilog sees a VHDL signal: every composite as a packed one, and integers as they are at a port. */
export function foreignType(inner: FiniteType): Type {
  const type = portType(inner);
  switch (type.kind) {
    case 'bit':
      return LOGIC;
    case 'vector':
      return type.width > 0 ? arrayOf(LOGIC, type, true, type.signed) : vector(0);
    case 'array':
      return type.width > 0 ? arrayOf(foreignType(type.element), type, true) : vector(0);
    case 'record': {
      const members = type.fields.map(({ name, offset, type }) => ({ name, offset, type: foreignType(type) }));
      const { name, width } = type;
      return { kind: 'struct', name, width, signed: false, fourState: true, packed: true, union: false, members };
    }
    default:
      return vector(type.width);
  }
}
