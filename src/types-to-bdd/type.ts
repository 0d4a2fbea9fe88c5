/**
 * The finite types that hardware is made of, each with its encoding in `width` bits. Bit 0 is the least significant.
 * `name` is the type as the source spells it.
 */
export type FiniteType = BitType | VectorType | EnumType | LabelledType | RangeType | ArrayType | RecordType;

interface Sized {
  readonly name: string;
  readonly width: number;
}

/** `bit`, `std_logic` or a one-bit Verilog net. */
export interface BitType extends Sized {
  readonly kind: 'bit';
}

/** Plain bits. The leftmost is the most significant, whichever way the range runs. */
export interface VectorType extends Sized {
  readonly kind: 'vector';
  readonly left: number;
  readonly right: number;
  readonly signed: boolean;
}

/** A VHDL enumeration: a literal's code is its position. */
export interface EnumType extends Sized {
  readonly kind: 'enum';
  readonly literals: readonly string[];
}

/** A SystemVerilog enumeration: a vector, some of whose values have names. Every code is valid. */
export interface LabelledType extends Sized {
  readonly kind: 'labelled';
  readonly labels: ReadonlyMap<bigint, string>;
}

/** The integers from `low` to `high`: a value's code is its distance from `low`. */
export interface RangeType extends Sized {
  readonly kind: 'range';
  readonly low: bigint;
  readonly high: bigint;
}

/** Elements side by side. As in a vector, the leftmost is the most significant. */
export interface ArrayType extends Sized {
  readonly kind: 'array';
  readonly left: number;
  readonly right: number;
  readonly length: number;
  readonly element: FiniteType;
  /** For an array indexed by an enumeration, `left` and `right` are positions among these. */
  readonly indexLiterals?: readonly string[];
}

export interface Field {
  readonly name: string;
  readonly type: FiniteType;
  readonly offset: number;
}

/** A record, struct or union, with its fields in declaration order. */
export interface RecordType extends Sized {
  readonly kind: 'record';
  readonly fields: readonly Field[];
}

/** The bits that the codes 0 to `largest` need. */
export function bitsFor(largest: bigint): number {
  return largest <= 0n ? 0 : largest.toString(2).length;
}

/** The bits of the narrowest two's complement word that holds both bounds. */
export function signedBitsFor(low: bigint, high: bigint): number {
  return 1 + Math.max(bitsFor(high), bitsFor(-low - 1n));
}

export function bitType(name = 'bit'): BitType {
  return { kind: 'bit', name, width: 1 };
}

export interface Bounds {
  readonly left: number;
  readonly right: number;
  /** Needed only for a null range, whose length is 0. */
  readonly length?: number;
}

const lengthOf = ({ left, right, length }: Bounds): number => length ?? Math.abs(left - right) + 1;

export function vectorType(name: string, bounds: Bounds, signed = false): VectorType {
  return { kind: 'vector', name, width: lengthOf(bounds), left: bounds.left, right: bounds.right, signed };
}

/** `[width-1:0]`. */
export function wordType(width: number): VectorType {
  return vectorType(`bits[${width - 1}:0]`, { left: width - 1, right: 0, length: width });
}

export function enumType(name: string, literals: readonly string[]): EnumType {
  return { kind: 'enum', name, width: bitsFor(BigInt(literals.length - 1)), literals };
}

export function labelledType(name: string, width: number, labels: ReadonlyMap<bigint, string>): LabelledType {
  return { kind: 'labelled', name, width, labels };
}

export function rangeType(low: bigint, high: bigint, name = `integer range ${low} to ${high}`): RangeType {
  return { kind: 'range', name, width: bitsFor(high - low), low, high };
}

export function arrayType(
  name: string,
  bounds: Bounds,
  element: FiniteType,
  indexLiterals?: readonly string[],
): ArrayType {
  const length = lengthOf(bounds);
  const { left, right } = bounds;
  return { kind: 'array', name, width: length * element.width, left, right, length, element, indexLiterals };
}

/** VHDL puts its first field lowest, a SystemVerilog struct puts it highest, and a union's fields overlap. */
export type RecordLayout = 'first-lowest' | 'first-highest' | 'overlaid';

export function recordType(
  name: string,
  members: readonly { readonly name: string; readonly type: FiniteType }[],
  layout: RecordLayout = 'first-lowest',
): RecordType {
  const widths = members.map(({ type }) => type.width);
  const width = layout === 'overlaid' ? Math.max(0, ...widths) : widths.reduce((sum, each) => sum + each, 0);
  let before = 0;
  const fields = members.map(({ name, type }) => {
    const offset = layout === 'overlaid' ? 0 : layout === 'first-lowest' ? before : width - before - type.width;
    before += type.width;
    return { name, type, offset };
  });
  return { kind: 'record', name, width, fields };
}

/** The index of the element or bit at `position`, where position 0 is the rightmost. */
export function indexAt(type: ArrayType | VectorType, position: number): number {
  return type.left >= type.right ? type.right + position : type.right - position;
}

/** A record's fields, or an array's elements from left to right with their indices as names. */
export function partsOf(type: ArrayType | RecordType): readonly Field[] {
  if (type.kind === 'record') return type.fields;
  return Array.from({ length: type.length }, (_, fromLeft) => {
    const position = type.length - 1 - fromLeft;
    const index = indexAt(type, position);
    return {
      name: type.indexLiterals?.[index] ?? String(index),
      type: type.element,
      offset: position * type.element.width,
    };
  });
}
