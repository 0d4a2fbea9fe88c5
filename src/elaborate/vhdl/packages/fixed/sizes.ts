// The format of each operation's result [G.4.3], and the functions that tell it to a design.
import { known } from '../../values/arrays.js';
import type { ArrayValue, Value } from '../../values/value.js';
import type { BuiltInPackage, NativeCall } from '../built-in.js';
import type { NumberType } from '../numeric.js';
import { formatOf, knownIndex, union, type Format } from './numbers.js';

/** The operation is the character that `ufixed_high` and its kin take; any other keeps the format. */
export function resultFormat(operation: string, a: Format, b: Format, signed: boolean): Format {
  const sign = Number(signed);
  const { high, low } = union(a, b);
  switch (operation.toLowerCase()) {
    case '+':
    case '-':
      return { high: high + 1, low };
    case '*':
      return { high: a.high + b.high + 1, low: a.low + b.low };
    case '/':
      return { high: a.high - b.low + sign, low: a.low - b.high - 1 + sign };
    case '1':
      return { high: sign - a.low, low: sign - a.high - 1 };
    case 'r':
      return { high: Math.min(a.high, b.high), low };
    case 'm':
      return { high: signed ? b.high : Math.min(a.high, b.high), low };
    case 'a':
    case 'n':
      return { high: a.high + sign, low: a.low };
    default:
      return { high: a.high, low: a.low };
  }
}

export function declareSizes(self: BuiltInPackage, { vector, signed }: NumberType): void {
  const operation = "operation: character := 'X'";
  for (const end of ['high', 'low'] as const) {
    const bound = ({ span }: NativeCall, a: Format, code: Value, b: Format): bigint =>
      BigInt(resultFormat(String.fromCharCode(Number(known(code, 'the operation', span))), a, b, signed)[end]);
    const fromPairs =
      (format: (first: number, second: number) => Format) =>
      (call: NativeCall, ...args: Value[]): bigint => {
        const [a, b] = [0, 3].map((at) => format(knownIndex(call, args[at]), knownIndex(call, args[at + 1])));
        return bound(call, a, args[2], b);
      };
    self.define(
      `${vector}_${end}`,
      `(left_index, right_index: integer; ${operation}; left_index2, right_index2: integer := 0) integer`,
      fromPairs((high, low) => ({ high, low })),
    );
    self.define(
      `${vector}_${end}`,
      `(size_res: ${vector}; ${operation}; size_res2: ${vector}) integer`,
      (call, a: ArrayValue, code: Value, b: ArrayValue) => bound(call, formatOf(a), code, formatOf(b)),
    );
    self.define(
      `${vector.slice(0, 4)}_${end}`,
      `(width, fraction: natural; ${operation}; width2, fraction2: natural := 0) integer`,
      fromPairs((width, fraction) => ({ high: width - fraction - Number(!signed), low: -fraction })),
    );
  }
}
