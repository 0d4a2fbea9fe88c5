// Fixed-point numbers as words: alignment, rounding and saturation [G.4.4].
import { runTimeError } from '../../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../../diagnostics/diagnostic.js';
import type { NodeId } from '../../../../netlist/node.js';
import { signedBitsFor } from '../../../../types-to-bdd/type.js';
import type { Machine } from '../../execution/machine.js';
import { arrayOf, bitsOf, known } from '../../values/arrays.js';
import { rangeText } from '../../values/images.js';
import { toWord } from '../../values/integers.js';
import { Logic } from '../../values/nine-values.js';
import { INTEGER, STD_ULOGIC_VECTOR } from '../../values/predefined.js';
import { filled, listed, Rows, worded } from '../../values/rows.js';
import { rangeOf } from '../../values/subtypes.js';
import type { ArrayValue, Integer, Row, Value } from '../../values/value.js';
import { resultArray, type BuiltInPackage, type NativeCall } from '../built-in.js';
import { checkedLength, isUndefined, isVector, widthFor, type NumberType } from '../numeric.js';

/** The exponents of the highest and the lowest bit. */
export interface Format {
  readonly high: number;
  readonly low: number;
}

export interface Fixed extends Format {
  readonly signed: boolean;
  /** Absent if the format is null, or a constant has a metavalue. */
  readonly word?: NodeId;
}

export type Defined = Required<Fixed>;

export interface Styles {
  readonly saturates: boolean;
  readonly rounds: boolean;
  readonly guardBits: number;
}

export const widthOfFormat = ({ high, low }: Format): number => Math.max(high - low + 1, 0);
export const isDefined = (number: Fixed): number is Defined => number.word !== undefined;
export const union = (a: Format, b: Format): Format => ({
  high: Math.max(a.high, b.high),
  low: Math.min(a.low, b.low),
});
export const formatOf = ({ subtype: { range } }: ArrayValue): Format =>
  range.ascending ? { high: range.right, low: range.left } : { high: range.left, low: range.right };

/** Aligning a number takes as many bits as its bounds lie from the point. */
export function knownIndex({ span }: NativeCall, index: Value): number {
  const value = Number(known(index, 'a bound of a fixed-point number', span));
  checkedLength(Math.abs(value), span);
  return value;
}

/** The package works only on descending vectors. A literal has no bounds to place its point by. */
export function fixedOf({ machine, span }: NativeCall, array: ArrayValue, type: NumberType): Fixed {
  const { range } = array.subtype;
  if (range.ascending && range.length > 1) {
    throw error(
      runTimeError(`a fixed-point number needs a \`downto\` range, but this has ${rangeText(range, INTEGER)}`),
      span,
      {
        help: 'give a literal its bounds with a constant, or with `to_ufixed` or `to_sfixed`',
      },
    );
  }
  const hasValue = range.length > 0 && !isUndefined(machine, array, type);
  return { ...formatOf(array), signed: type.signed, word: hasValue ? bitsOf(machine, array) : undefined };
}

/** It reaches at least up to `high`, so that it is rounded however small it is. */
export function fromInteger(machine: Machine, value: Integer, signed: boolean, high = 0): Defined {
  const width = Math.max(widthFor(machine, value, signed), high + 1, 1);
  return { high: width - 1, low: 0, signed, word: toWord(machine, value, width) };
}

/** The magnitude is cut below the guard bits, and only then rounded. */
export function fromReal(call: NativeCall, value: number, format: Format, signed: boolean, styles: Styles): Fixed {
  const { machine, span } = call;
  if (value < 0 && !signed) machine.fail('range', span, `a \`ufixed\` cannot hold the negative number ${value}`);
  const low = format.low - styles.guardBits;
  let [mantissa, shift] = [signed ? value : Math.max(value, 0), -low];
  for (; !Number.isInteger(mantissa); shift--) mantissa *= 2;
  const scaled = shift >= 0 ? BigInt(mantissa) << BigInt(shift) : BigInt(mantissa) / (1n << BigInt(-shift));
  const width = Math.max(signedBitsFor(scaled, scaled), styles.guardBits + 1);
  return fit(
    machine,
    { high: low + width - 1, low, signed, word: machine.words.constant(scaled, width) },
    format,
    styles,
  );
}

/** The same bits in another format: those outside it are dropped. */
export function align({ words }: Machine, number: Defined, format: Format): NodeId {
  const low = Math.min(number.low, format.low);
  const padded = words.join([words.zeros(number.low - low), number.word]);
  return words.slice(
    words.resize(padded, format.high - low + 1, number.signed),
    format.low - low,
    widthOfFormat(format),
  );
}

/** The elements of a number in a format that covers its own. Metavalues stay what they are. */
export function widenRow(machine: Machine, row: Row, number: Fixed, format: Format): Row {
  const rows = new Rows(machine, STD_ULOGIC_VECTOR.element);
  const above = filled(number.signed ? rows.at(row, 0) : Logic.zero, format.high - number.high);
  return rows.join([above, row, filled(Logic.zero, number.low - format.low)]);
}

export function largest({ words }: Machine, format: Format, signed: boolean): NodeId {
  const width = widthOfFormat(format);
  return words.resize(words.ones(width - Number(signed)), width);
}

/** To the nearest, and to the even one at a half. As in the standard, a number far below `low` is only truncated. */
function round(machine: Machine, number: Defined, low: number): Defined {
  const { words } = machine;
  if (low <= number.low || low > number.high + 1) return number;
  const format = { high: Math.max(number.high, low) + 1, low };
  const kept = align(machine, number, format);
  const half = low - number.low - 1;
  const breaksTie = words.unary('reduceOr', words.join([words.slice(number.word, 0, half), words.bit(kept, 0)]));
  const up = words.resize(words.and(words.bit(number.word, half), breaksTie), widthOfFormat(format));
  return { ...format, signed: number.signed, word: words.binary('add', kept, up) };
}

/** `resize`. */
export function fit(machine: Machine, number: Fixed, format: Format, styles: Omit<Styles, 'guardBits'>): Fixed {
  const { words } = machine;
  const { signed } = number;
  const result = { high: format.high, low: format.low, signed };
  if (!isDefined(number) || widthOfFormat(format) === 0) return result;
  const exact = styles.rounds ? round(machine, number, format.low) : number;
  const word = align(machine, exact, format);
  if (!styles.saturates || exact.high <= format.high) return { ...result, word };
  const whole = { high: exact.high, low: format.low };
  const fits = words.eq(align(machine, exact, whole), align(machine, { ...result, word }, whole));
  const most = largest(machine, format, signed);
  const limit = signed ? words.ite(words.bit(exact.word, exact.high - exact.low), words.not(most), most) : most;
  return { ...result, word: words.ite(fits, word, limit) };
}

/** A row as the call's result. Every null result has the range `0 downto 1`. */
export function placed(call: NativeCall, { high, low }: Format, row: Row): ArrayValue {
  return arrayOf(resultArray(call), row.length > 0 ? rangeOf(high, low, false) : rangeOf(0, 1, false), row);
}

export const nullResult = (call: NativeCall): ArrayValue => placed(call, { high: 0, low: 1 }, listed([]));

export function rowOf(number: Fixed): Row {
  return isDefined(number) ? worded(number.word, widthOfFormat(number)) : filled(Logic.X, widthOfFormat(number));
}

export const fixedResult = (call: NativeCall, number: Fixed): ArrayValue => placed(call, number, rowOf(number));

/** The optional parameters that end many signatures. Each defaults to the generic of the package with its name. */
export type Option = 'overflow_style' | 'round_style' | 'guard_bits';

export function optionsText(options: readonly Option[]): string {
  return options
    .map((each) => `; ${each}: ${each === 'guard_bits' ? 'natural' : `fixed_${each}_type`} := fixed_${each}`)
    .join('');
}

/** The styles of a call: `values` for the `options` that it has, and the package's generics for the others. */
export function stylesOf(
  self: BuiltInPackage,
  call: NativeCall,
  options: readonly Option[] = [],
  values: readonly Value[] = [],
): Styles {
  const option = (name: Option): number => {
    const value = options.includes(name) ? values[options.indexOf(name)] : self.valueOf(`fixed_${name}`, call.frame);
    return Number(known(value, `the \`${name}\``, call.span));
  };
  return {
    saturates: option('overflow_style') === 0,
    rounds: option('round_style') === 0,
    guardBits: checkedLength(option('guard_bits'), call.span),
  };
}

/** Declares a function twice: with the bounds of its result, and with a model for them. `first` may be empty. */
export function declareSized<Args extends Value[]>(
  self: BuiltInPackage,
  names: string,
  { first, last = '', vector, lowDefault = '' }: { first: string; last?: string; vector: string; lowDefault?: string },
  work: (call: NativeCall, format: Format, ...args: Args) => Value,
): void {
  const at = first === '' ? 0 : 1;
  for (const size of [`left_index: integer; right_index: integer${lowDefault}`, `size_res: ${vector}`]) {
    self.define(
      names,
      `(${first}${at ? '; ' : ''}${size}${last}) ${vector}`,
      (call, ...args: (ArrayValue | Integer)[]) => {
        const model = args[at];
        const format = isVector(model)
          ? formatOf(model)
          : { high: knownIndex(call, model), low: knownIndex(call, args[at + 1]) };
        // Without its size, the arguments are those of `first` and `last`.
        return work(call, format, ...(args.toSpliced(at, isVector(model) ? 1 : 2) as Args));
      },
    );
  }
}
