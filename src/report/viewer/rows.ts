// The rows of a waveform: signals, and the parts of those that are unfolded.
import { indexAt, partsOf, bitType, type Field, type FiniteType } from '../../types-to-bdd/type.js';
import type { PageWave } from '../html/data.js';
import { formatValue } from '../values.js';

export const RADIXES = ['auto', 'binary', 'hex', 'unsigned', 'signed'] as const;
export type Radix = (typeof RADIXES)[number];

const MOST_PARTS_IN_A_VALUE = 8;

export interface Row {
  readonly wave: PageWave;
  readonly label: string;
  readonly type: FiniteType;
  readonly offset: number;
  readonly depth: number;
  /** Set while the row is unfolded. */
  children?: Row[];
}

export function rowOf(wave: PageWave, type: FiniteType): Row {
  return { wave, label: wave.path.slice(1).join('.'), type, offset: 0, depth: 0 };
}

export const canUnfold = ({ type }: Row): boolean =>
  type.kind === 'array' || type.kind === 'record' || (type.kind === 'vector' && type.width > 1);

function fieldsOf(type: FiniteType): readonly Field[] {
  if (type.kind === 'array' || type.kind === 'record') return partsOf(type);
  if (type.kind !== 'vector') return [];
  return Array.from({ length: type.width }, (_, at) => ({
    name: String(indexAt(type, at)),
    type: bitType(),
    offset: at,
  })).reverse();
}

export function toggle(row: Row): void {
  const { wave, type, offset, depth } = row;
  const rowOfField = (field: Field): Row => ({
    wave,
    label: type.kind === 'record' ? `.${field.name}` : `[${field.name}]`,
    type: field.type,
    offset: offset + field.offset,
    depth: depth + 1,
  });
  row.children = row.children ? undefined : fieldsOf(type).map(rowOfField);
}

export const flatten = (rows: readonly Row[]): Row[] => rows.flatMap((row) => [row, ...flatten(row.children ?? [])]);

const cut = (digits: string, offset: number, width: number): string =>
  digits.slice(digits.length - offset - width, digits.length - offset);

/** The place in a wave's changes of the one that holds in a cycle. */
export function changeAt({ changes }: PageWave, cycle: number): number {
  let [low, high] = [0, changes.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (changes[middle][0] <= cycle) low = middle;
    else high = middle - 1;
  }
  return low;
}

export const digitsIn = ({ wave, offset, type }: Row, change: number): string =>
  cut(wave.changes[change][1], offset, type.width);

export function textOf(type: FiniteType, digits: string, radix: Radix): string {
  if (type.kind === 'array' || type.kind === 'record') {
    if (type.kind === 'array' && type.length > MOST_PARTS_IN_A_VALUE) return `(${type.length} elements)`;
    return `(${partsOf(type)
      .map((part) => textOf(part.type, cut(digits, part.offset, part.type.width), radix))
      .join(', ')})`;
  }
  if (type.kind !== 'vector' || radix === 'auto' || digits.includes('x')) return formatValue(type, digits);
  const value = BigInt(`0b0${digits}`);
  if (radix === 'hex') return `0x${value.toString(16).padStart(Math.ceil(type.width / 4), '0')}`;
  return radix === 'binary' ? digits : String(radix === 'signed' ? BigInt.asIntN(type.width, value) : value);
}

export function valueAt(row: Row, cycle: number, radix: Radix): string {
  return row.wave.isClock ? '↑' : textOf(row.type, digitsIn(row, changeAt(row.wave, cycle)), radix);
}
