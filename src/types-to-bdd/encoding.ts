// Which codes of a type are valid, and how they translate to the encoding that synthesis tools give a port.
import { Integers } from './integers.js';
import { arrayType, bitsFor, partsOf, recordType, signedBitsFor, vectorType } from './type.js';
import type { ArrayType, FiniteType, RangeType, RecordType } from './type.js';
import type { Words } from './words.js';

function someScalar(type: FiniteType, test: (scalar: FiniteType) => boolean): boolean {
  if (type.kind === 'array') return someScalar(type.element, test);
  return type.kind === 'record' ? type.fields.some((field) => someScalar(field.type, test)) : test(type);
}

function memberCount(scalar: FiniteType): bigint {
  if (scalar.kind === 'enum') return BigInt(scalar.literals.length);
  return scalar.kind === 'range' ? scalar.high - scalar.low + 1n : 1n << BigInt(scalar.width);
}

/** True where the bits spell a member of the type. */
export function validity<Word>(words: Words<Word>, type: FiniteType, bits: Word): Word {
  if (!someScalar(type, (scalar) => memberCount(scalar) < 1n << BigInt(scalar.width))) return words.bool(true);
  if (type.kind !== 'array' && type.kind !== 'record') return words.below(bits, memberCount(type));
  return words.all(
    partsOf(type).map((part) => validity(words, part.type, words.slice(bits, part.offset, part.type.width))),
  );
}

function portWidth({ low, high }: RangeType): number {
  return low < 0n ? signedBitsFor(low, high) : Math.max(1, bitsFor(high));
}

const changesAtPort = (type: FiniteType): boolean => someScalar(type, (scalar) => scalar.kind === 'range');

/** The type at a port: an integer takes the fewest bits that hold its bounds, two's complement if one is negative. */
export function portType(type: FiniteType): FiniteType {
  if (!changesAtPort(type)) return type;
  if (type.kind === 'range') return vectorType(type.name, { left: portWidth(type) - 1, right: 0 }, type.low < 0n);
  if (type.kind === 'array') return arrayType(type.name, type, portType(type.element), type.indexLiterals);
  if (type.kind !== 'record') return type;
  return recordType(
    type.name,
    type.fields.map((field) => ({ name: field.name, type: portType(field.type) })),
  );
}

/** The parts of a type that has an integer in it, lowest first. Only VHDL has such types, so no parts overlap. */
function partTypes(type: ArrayType | RecordType): FiniteType[] {
  return type.kind === 'array'
    ? new Array<FiniteType>(type.length).fill(type.element)
    : type.fields.map((field) => field.type);
}

/** From the inner encoding to that of `portType`. */
export function toPort<Word>(words: Words<Word>, type: FiniteType, bits: Word): Word {
  if (type.kind === 'range') {
    const integers = new Integers(words);
    return integers.toBits(integers.fromCode(bits, type.low), portWidth(type));
  }
  if ((type.kind !== 'array' && type.kind !== 'record') || !changesAtPort(type)) return bits;
  let offset = 0;
  return words.join(
    partTypes(type).map((part) =>
      toPort(words, part, words.slice(bits, (offset += part.width) - part.width, part.width)),
    ),
  );
}

/** From the encoding of `portType` to the inner one. `valid` is true where the port holds a member of the type. */
export function fromPort<Word>(words: Words<Word>, type: FiniteType, port: Word): { bits: Word; valid: Word } {
  if (type.kind === 'range') {
    const integers = new Integers(words);
    const { bits, inRange } = integers.toRange(
      type.low < 0n ? integers.fromSigned(port) : integers.fromCode(port),
      type,
    );
    return { bits, valid: inRange };
  }
  if ((type.kind !== 'array' && type.kind !== 'record') || !changesAtPort(type)) {
    return { bits: port, valid: validity(words, type, port) };
  }
  let offset = 0;
  const parts = partTypes(type).map((part) => {
    const { width } = portType(part);
    return fromPort(words, part, words.slice(port, (offset += width) - width, width));
  });
  return { bits: words.join(parts.map(({ bits }) => bits)), valid: words.all(parts.map(({ valid }) => valid)) };
}
