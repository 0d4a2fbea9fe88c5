// `resize`, and conversions to and from fixed-point numbers.
import { lengthMismatch, notHardware } from '../../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../../diagnostics/diagnostic.js';
import { bitsOf } from '../../values/arrays.js';
import { fromWord } from '../../values/integers.js';
import { listed } from '../../values/rows.js';
import type { ArrayValue, Integer, Value } from '../../values/value.js';
import type { BuiltInPackage, NativeCall } from '../built-in.js';
import { isUndefined, isVector, lengthFrom, type NumberType } from '../numeric.js';
import { descending } from '../vectors.js';
import {
  declareSized,
  fit,
  fixedOf,
  fixedResult,
  formatOf,
  fromInteger,
  fromReal,
  isDefined,
  knownIndex,
  largest,
  nullResult,
  optionsText,
  placed,
  rowOf,
  stylesOf,
  widenRow,
  widthOfFormat,
  type Fixed,
  type Format,
  type Option,
} from './numbers.js';

const RESIZING: readonly Option[] = ['overflow_style', 'round_style'];
const INTEGER_BITS = 32;

/** The same bits under a format of their length. */
function reinterpret(call: NativeCall, format: Format, { row }: ArrayValue): ArrayValue {
  const width = widthOfFormat(format);
  if (row.length === 0 || width === 0) return nullResult(call);
  if (row.length !== width)
    throw error(lengthMismatch(`the range ${format.high} downto ${format.low}`, width, row.length, 'bit'), call.span);
  return placed(call, format, row);
}

function declareToFixed(self: BuiltInPackage, type: NumberType): void {
  const { vector, signed } = type;
  const [name, whole] = [`to_${vector}`, signed ? 'signed' : 'unsigned'];
  const declareResizing = <From extends ArrayValue | Integer>(
    names: string,
    from: string,
    exact: (call: NativeCall, value: From, format: Format) => Fixed,
  ): void =>
    declareSized(
      self,
      names,
      { first: `arg: ${from}`, last: optionsText(RESIZING), vector, lowDefault: from === vector ? '' : ' := 0' },
      (call, format, value: From, ...rest: Value[]) => {
        const number = exact(call, value, format);
        if (widthOfFormat(number) === 0) return nullResult(call);
        if (isVector(value) && format.high >= number.high && format.low <= number.low)
          return placed(call, format, widenRow(call.machine, value.row, number, format));
        return fixedResult(call, fit(call.machine, number, format, stylesOf(self, call, RESIZING, rest)));
      },
    );
  declareResizing('resize', vector, (call, array: ArrayValue) => fixedOf(call, array, type));
  declareResizing(name, signed ? 'integer' : 'natural', ({ machine }, value: Integer, { high }) =>
    fromInteger(machine, value, signed, high),
  );
  declareResizing(name, whole, ({ machine }, array: ArrayValue) => ({
    high: array.row.length - 1,
    low: 0,
    signed,
    word: isUndefined(machine, array, type) ? undefined : bitsOf(machine, array),
  }));
  const guarded: Option[] = [...RESIZING, 'guard_bits'];
  declareSized(
    self,
    name,
    { first: 'arg: real', last: optionsText(guarded), vector },
    (call, format, value: number, ...rest: Value[]) =>
      fixedResult(call, fromReal(call, value, format, signed, stylesOf(self, call, guarded, rest))),
  );
  self.define(name, `(arg: ${whole}) ${vector}`, (call, { row }: ArrayValue) =>
    placed(call, { high: row.length - 1, low: 0 }, row),
  );
  declareSized(self, name, { first: 'arg: std_ulogic_vector', vector }, reinterpret);
  self.define(
    name.slice(0, -2),
    `(arg: std_ulogic_vector; width, fraction: natural) ${vector}`,
    (call, array: ArrayValue, width: Integer, fraction: Integer) => {
      const low = 0 - knownIndex(call, fraction);
      return reinterpret(call, { high: knownIndex(call, width) + low - 1, low }, array);
    },
  );
  declareSized(self, 'saturate', { first: '', vector }, (call, format) =>
    widthOfFormat(format) === 0
      ? nullResult(call)
      : fixedResult(call, { ...format, signed, word: largest(call.machine, format, signed) }),
  );
  if (!signed) return;
  self.define(name, '(arg: ufixed) sfixed', (call, array: ArrayValue) => {
    const number = fixedOf(call, array, { ...type, signed: false });
    const format = { high: number.high + 1, low: number.low };
    return array.row.length === 0
      ? nullResult(call)
      : placed(call, format, widenRow(call.machine, array.row, number, format));
  });
}

function declareFromFixed(self: BuiltInPackage, type: NumberType): void {
  const { vector, signed } = type;
  const whole = signed ? 'signed' : 'unsigned';
  const toWhole = (call: NativeCall, array: ArrayValue, width: number, options: readonly Value[]): Fixed =>
    fit(call.machine, fixedOf(call, array, type), { high: width - 1, low: 0 }, stylesOf(self, call, RESIZING, options));
  for (const size of ['size: natural', `size_res: ${whole}`]) {
    self.define(
      `to_${whole}`,
      `(arg: ${vector}; ${size}${optionsText(RESIZING)}) ${whole}`,
      (call, array: ArrayValue, length: Integer | ArrayValue, ...rest: Value[]) =>
        descending(
          call,
          array.row.length === 0 ? listed([]) : rowOf(toWhole(call, array, lengthFrom(call, length), rest)),
        ),
    );
  }
  self.define(
    'to_integer',
    `(arg: ${vector}${optionsText(RESIZING)}) ${signed ? 'integer' : 'natural'}`,
    (call, array: ArrayValue, ...rest: Value[]) => {
      const { high } = formatOf(array);
      if (high < -1) return 0n;
      // One more bit than the whole part holds whatever it rounds to.
      const width = Math.min(high + 2, INTEGER_BITS - Number(!signed));
      const number = toWhole(call, array, width, rest);
      return isDefined(number) ? fromWord(call.machine, number.word, signed) : 0n;
    },
  );
  self.define('to_real', `(arg: ${vector}) real`, (call, array: ArrayValue) => {
    const number = fixedOf(call, array, type);
    const bits = isDefined(number) ? call.machine.words.valueOf(number.word) : 0n;
    if (bits === undefined) throw error(notHardware('real'), call.span);
    return Number(signed ? BigInt.asIntN(array.row.length, bits) : bits) * 2 ** number.low;
  });
  self.define(
    'to_slv to_stdlogicvector to_std_logic_vector to_sulv to_stdulogicvector to_std_ulogic_vector',
    `(arg: ${vector}) std_ulogic_vector`,
    (call, array: ArrayValue) => descending(call, array.row),
  );
}

export function declareConversions(self: BuiltInPackage, type: NumberType): void {
  declareToFixed(self, type);
  declareFromFixed(self, type);
}
