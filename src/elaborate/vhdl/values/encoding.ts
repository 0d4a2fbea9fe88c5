// Between values and the bits of a signal.
import { notHardware } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { NodeId } from '../../../netlist/node.js';
import {
  arrayType,
  bitsFor,
  bitType,
  enumType,
  rangeType,
  recordType,
  vectorType,
} from '../../../types-to-bdd/type.js';
import type { FiniteType } from '../../../types-to-bdd/type.js';
import type { Machine } from '../execution/machine.js';
import { refuseUnknownText } from './arrays.js';
import { subtypeText } from './images.js';
import { fromObject } from './integers.js';
import { levelOf, Logic } from './nine-values.js';
import { BIT, CHARACTER, STD_ULOGIC } from './predefined.js';
import { Rows } from './rows.js';
import type { ArraySubtype, BoundedArray, ScalarSubtype, Subtype } from './subtypes.js';
import type { EnumType, Type } from './types.js';
import { asArray, asEnumerated, asInteger, asRecord, type Enumerated, type Value } from './value.js';

/** Whether bits can hold a value of the type. */
export function isHardware(type: Type): boolean {
  if (type.kind === 'array') return isHardware(type.element);
  if (type.kind === 'record') return type.fields.every((field) => isHardware(field.type));
  return type.kind === 'enum' || type.kind === 'integer' || type.kind === 'physical';
}

export function requireHardware(type: Type, span: Span): void {
  if (!isHardware(type)) throw error(notHardware(type.name), span);
}

export function enumWidth(type: EnumType): number {
  return type === STD_ULOGIC ? 1 : 32 - Math.clz32(type.literals.length - 1);
}

/** An enumeration that takes one bit. */
export function isBitLike(type: Type): type is EnumType & { readonly brand: 'one bit' } {
  return type.kind === 'enum' && enumWidth(type) === 1;
}

/** Whether a vector is one of the packages' two's complement numbers. */
export const isSigned = ({ name }: Type): boolean => name === 'signed';

export function bounded(subtype: ArraySubtype): BoundedArray {
  if (!subtype.range) throw new Error(`an object of ${subtype.type.name} has no bounds`);
  return subtype as BoundedArray; // The test above is what the type says.
}

const widths = new WeakMap<Subtype, number>();

export function widthOf(subtype: Subtype): number {
  if (subtype.kind === 'array') return bounded(subtype).range.length * widthOf(subtype.element);
  if (subtype.type.kind === 'enum') return enumWidth(subtype.type);
  let width = widths.get(subtype);
  if (width !== undefined) return width;
  if (subtype.kind === 'opaque') throw error(notHardware(subtype.type.name));
  if (subtype.kind === 'record') width = subtype.fields.reduce((sum, field) => sum + widthOf(field), 0);
  else width = bitsFor(BigInt(subtype.high) - BigInt(subtype.low));
  widths.set(subtype, width);
  return width;
}

export function finiteTypeOf(subtype: Subtype): FiniteType {
  const name = subtypeText(subtype);
  switch (subtype.kind) {
    case 'scalar': {
      const { type } = subtype;
      if (type.kind !== 'enum') return rangeType(BigInt(subtype.low), BigInt(subtype.high), name);
      return type === STD_ULOGIC || type === BIT ? bitType(name) : enumType(name, type.literals);
    }
    case 'array': {
      const { range, type } = bounded(subtype);
      const element = finiteTypeOf(subtype.element);
      if (type.index.kind === 'enum') return arrayType(name, range, element, type.index.literals);
      return element.kind === 'bit' ? vectorType(name, range, isSigned(type)) : arrayType(name, range, element);
    }
    case 'record':
      return recordType(
        name,
        subtype.fields.map((field, at) => ({ name: subtype.type.fields[at].text, type: finiteTypeOf(field) })),
      );
    case 'opaque':
      throw error(notHardware(name));
  }
}

/** A metavalue becomes a new free bit. */
export function codeOf(machine: Machine, type: EnumType, value: Enumerated): NodeId {
  if (typeof value === 'object') return value.node;
  if (type === CHARACTER) refuseUnknownText(value);
  if (type !== STD_ULOGIC) return machine.words.constant(BigInt(value), enumWidth(type));
  const level = levelOf(value);
  if (level !== undefined) return machine.words.bool(level === 1);
  return value === Logic.Z ? machine.circuit.highZ(1) : machine.circuit.unknown(1);
}

export function fromCode(machine: Machine, type: EnumType, node: NodeId): Enumerated {
  const code = machine.words.valueOf(node);
  if (code === undefined || code >= type.literals.length) return { kind: 'coded', node };
  return type === STD_ULOGIC ? Logic.zero + Number(code) : Number(code);
}

function packScalar(machine: Machine, value: Value, subtype: ScalarSubtype): NodeId {
  if (subtype.type.kind === 'enum') return codeOf(machine, subtype.type, asEnumerated(value));
  if (subtype.type.kind === 'real') throw error(notHardware(subtype.type.name));
  const { words, integers } = machine;
  const [integer, low] = [asInteger(value), BigInt(subtype.low)];
  if (typeof integer === 'bigint') return words.constant(integer - low, widthOf(subtype));
  return integers.toBits({ ...integer.object, low: integer.object.low - low }, widthOf(subtype));
}

/** The bits of a value that has already been converted to the subtype. */
export function pack(machine: Machine, value: Value, subtype: Subtype): NodeId {
  switch (subtype.kind) {
    case 'scalar':
      return packScalar(machine, value, subtype);
    case 'array':
      return new Rows(machine, subtype.element).pack(asArray(value).row);
    case 'record':
      return machine.words.join(asRecord(value).fields.map((field, at) => pack(machine, field, subtype.fields[at])));
    case 'opaque':
      throw error(notHardware(subtype.type.name));
  }
}

/** An integer is whatever its bits spell, within its subtype or not: a register's type is never assumed. */
export function unpack(machine: Machine, node: NodeId, subtype: Subtype): Value {
  switch (subtype.kind) {
    case 'scalar':
      if (subtype.type.kind === 'enum') return fromCode(machine, subtype.type, node);
      return fromObject(machine, machine.integers.fromCode(node, BigInt(subtype.low)));
    case 'array': {
      const array = bounded(subtype);
      return { kind: 'array', subtype: array, row: { kind: 'word', length: array.range.length, node } };
    }
    case 'record': {
      let offset = 0;
      const fields = subtype.fields.map((field) => {
        const width = widthOf(field);
        return unpack(machine, machine.words.slice(node, (offset += width) - width, width), field);
      });
      return { kind: 'record', subtype, fields };
    }
    case 'opaque':
      throw error(notHardware(subtype.type.name));
  }
}
