// Constants with all four states. Nothing here touches the netlist.
import { allOnes, bitsOf, joinValues } from '../../../netlist/evaluate.js';

/** A bit is set in at most one of `value`, `x` and `z`. */
export interface Known {
  readonly width: number;
  readonly value: bigint;
  readonly x: bigint;
  readonly z: bigint;
}

/** `value` wraps to the width, so it may be negative. */
export function known(value: bigint, width: number): Known {
  return { width, value: BigInt.asUintN(width, value), x: 0n, z: 0n };
}

export const FALSE = known(0n, 1);
export const TRUE = known(1n, 1);
export const X = filled('x', 1);

export const bool = (truth: boolean): Known => (truth ? TRUE : FALSE);

/** The bits that are x or z. */
export const undefinedBits = ({ x, z }: Known): bigint => x | z;

export const isDefined = ({ x, z }: Known): boolean => x === 0n && z === 0n;

export function filled(digit: '0' | '1' | 'x' | 'z', width: number): Known {
  const ones = digit === '0' ? 0n : allOnes(width);
  return { width, value: digit === '1' ? ones : 0n, x: digit === 'x' ? ones : 0n, z: digit === 'z' ? ones : 0n };
}

/** x and z count as 0. */
export function integerOf({ value, width }: Known, signed: boolean): bigint {
  return signed ? BigInt.asIntN(width, value) : value;
}

export function sliceKnown(word: Known, low: number, width: number): Known {
  const part = (plane: bigint): bigint => (plane === 0n ? 0n : bitsOf(plane, low, width));
  return { width, value: part(word.value), x: part(word.x), z: part(word.z) };
}

export function joinKnown(lowToHigh: readonly Known[]): Known {
  let width = 0;
  const offsets = lowToHigh.map((part) => (width += part.width) - part.width);
  const plane = (name: 'value' | 'x' | 'z'): bigint => {
    const parts = lowToHigh.map((part) => part[name]);
    return parts.some((part) => part !== 0n) ? joinValues(parts, offsets) : 0n;
  };
  return { width, value: plane('value'), x: plane('x'), z: plane('z') };
}

/** A sign bit that is x or z is copied like any other [11.8.4]. */
export function resizeKnown(word: Known, width: number, signed: boolean): Known {
  const fit = (plane: bigint): bigint =>
    plane === 0n ? 0n : BigInt.asUintN(width, signed ? BigInt.asIntN(word.width, plane) : plane);
  return { width, value: fit(word.value), x: fit(word.x), z: fit(word.z) };
}

export function sameKnown(a: Known, b: Known): boolean {
  return a.value === b.value && a.x === b.x && a.z === b.z;
}

/** Of `0`, `1`, `x` and `z`, leftmost first. */
export function digitsOf(word: Known): string {
  const [value, x, z] = [word.value, word.x, word.z].map((plane) => plane.toString(2).padStart(word.width, '0'));
  if (isDefined(word)) return value;
  return Array.from(value, (digit, at) => (x[at] === '1' ? 'x' : z[at] === '1' ? 'z' : digit)).join('');
}

export function fromDigits(digits: string): Known {
  const plane = (digit: string): bigint =>
    BigInt(`0b0${Array.from(digits, (each) => (each === digit ? '1' : '0')).join('')}`);
  return { width: digits.length, value: plane('1'), x: plane('x'), z: plane('z') };
}

/** Eight bits a character; the empty string is one NUL [11.10.3]. */
export function fromText(text: string): Known {
  return known(BigInt(`0x0${Buffer.from(text, 'latin1').toString('hex')}`), 8 * Math.max(1, text.length));
}

/** NULs are dropped [6.16]. */
export function textOf({ value }: Known): string {
  const hex = value.toString(16);
  return Buffer.from(hex.length % 2 ? `0${hex}` : hex, 'hex')
    .toString('latin1')
    .replaceAll('\0', '');
}

const doubleView = new DataView(new ArrayBuffer(8));

/** A real is kept as its 64 bits, so that arrays, structs and variables need no second kind of value. */
export function fromReal(real: number): Known {
  doubleView.setFloat64(0, real);
  return known(doubleView.getBigUint64(0), 64);
}

export function realOf({ value }: Known): number {
  doubleView.setBigUint64(0, value);
  return doubleView.getFloat64(0);
}
