// The data types of SystemVerilog that have a fixed size. Every value is a row of `width` bits, leftmost highest.
import type { Known } from '../values/known.js';

export type Type = PlainType | ArrayType | StructType | EnumType;

interface Common {
  readonly width: number;
  readonly signed: boolean;
  readonly fourState: boolean;
  /** Integral: it may stand in arithmetic [6.11.1]. */
  readonly packed: boolean;
  /** The bits of a string literal, which a message shows, and VHDL takes, as text. */
  readonly isText?: boolean;
  /** The keyword or typedef that spells it. */
  readonly name?: string;
  /** The built-in type that it is, whatever typedefs lie between. */
  readonly keyword?: string;
}

/** `untyped` is the type of a pattern or stream until it meets its target. */
export interface PlainType extends Common {
  readonly kind: 'scalar' | 'real' | 'string' | 'void' | 'untyped';
}

export interface Range {
  readonly left: number;
  readonly right: number;
}

export interface ArrayType extends Common, Range {
  readonly kind: 'array';
  readonly element: Type;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
  /** What the member of an unpacked struct starts at, if it says [7.2.2]. */
  readonly start?: Known;
}

export interface StructType extends Common {
  readonly kind: 'struct';
  readonly union: boolean;
  readonly members: readonly Member[];
}

export interface EnumType extends Common {
  readonly kind: 'enum';
  readonly base: Type;
  readonly members: ReadonlyMap<string, Known>;
}

function plain(kind: PlainType['kind'], name: string, width: number): PlainType {
  return {
    kind,
    name,
    keyword: name,
    width,
    signed: kind === 'real',
    fourState: name === 'logic',
    packed: kind === 'scalar',
  };
}

export const LOGIC = plain('scalar', 'logic', 1);
export const BIT = plain('scalar', 'bit', 1);
export const REAL = plain('real', 'real', 64);
export const STRING = plain('string', 'string', 32);
export const VOID = plain('void', 'void', 0);
export const UNTYPED = plain('untyped', 'a pattern or stream', 0);

export const lengthOf = ({ left, right }: Range): number => Math.abs(left - right) + 1;

/** Where an index points, counted from the rightmost element. */
export const positionIn = ({ left, right }: Range, index: number): number =>
  left >= right ? index - right : right - index;

export function indicesOf(range: Range): number[] {
  return Array.from({ length: lengthOf(range) }, (_, at) => range.left + (range.left > range.right ? -at : at));
}

export function arrayOf(element: Type, { left, right }: Range, packed: boolean, signed = false): ArrayType {
  const width = lengthOf({ left, right }) * element.width;
  return { kind: 'array', width, signed, fourState: element.fourState, packed, left, right, element };
}

/** `[width-1:0]`. */
export function vector(width: number, signed = false, fourState = true): ArrayType {
  const element = fourState ? LOGIC : BIT;
  return { kind: 'array', width, signed, fourState, packed: true, left: width - 1, right: 0, element };
}

export const INT: Type = { ...vector(32, true, false), name: 'int', keyword: 'int' };
export const INTEGER: Type = { ...vector(32, true), name: 'integer', keyword: 'integer' };

export const isUnpackedArray = (type: Type): boolean => type.kind === 'array' && !type.packed;

/** What selects see: any integral type is also a vector [7.2.1, 7.4.3]. */
export function asArray(type: Type): ArrayType | undefined {
  if (type.kind === 'array') return type;
  if (type.kind === 'enum') return asArray(type.base);
  return type.packed ? vector(type.width, type.signed, type.fourState) : undefined;
}

/** The type under all the unpacked dimensions: a memory's word. */
export function wordOf(type: Type): Type {
  return type.kind === 'array' && !type.packed ? wordOf(type.element) : type;
}

export const rangeText = ({ left, right }: Range): string => `[${left}:${right}]`;

export function typeName(type: Type): string {
  if (type.name !== undefined) return type.name;
  if (type.kind !== 'array') return type.kind === 'struct' && type.union ? 'union' : type.kind;
  let ranges = '';
  let element: Type = type;
  do {
    ranges += rangeText(element);
    element = element.element;
  } while (element.kind === 'array' && element.packed === type.packed && element.name === undefined);
  return `${typeName(element)}${type.signed ? ' signed' : ''} ${ranges}`;
}

/** Whether a value of one type is a value of the other as it stands. Looser than [6.22.2] about states and signs. */
export function sameShape(a: Type, b: Type): boolean {
  if (a.packed || b.packed) return a.packed === b.packed && a.width === b.width;
  if (a.kind === 'array' && b.kind === 'array') return lengthOf(a) === lengthOf(b) && sameShape(a.element, b.element);
  if (a.kind !== 'struct' || b.kind !== 'struct') return a.kind === b.kind;
  return (
    a.members.length === b.members.length && a.members.every(({ type }, at) => sameShape(type, b.members[at].type))
  );
}

/** [6.22.1] */
export const typesMatch = (a: Type, b: Type): boolean => a.fourState === b.fourState && numberedAlike(a, b);

/** Whether every select and every operator means the same on both. */
export function numberedAlike(a: Type, b: Type): boolean {
  if (a.signed !== b.signed || a.packed !== b.packed) return false;
  if (a.kind === 'array' && b.kind === 'array') {
    return a.left === b.left && a.right === b.right && numberedAlike(a.element, b.element);
  }
  return 'members' in a && 'members' in b ? a.members === b.members : a.kind === b.kind;
}
