// `ieee.math_real` [16.6]. A real is always a constant.
import { runTimeError } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { read, write, type Place } from '../execution/objects.js';
import { known } from '../values/arrays.js';
import type { Value } from '../values/value.js';
import type { BuiltInPackage, NativeCall } from './built-in.js';

const { PI } = Math;

/** A power of the base has a whole logarithm, which a quotient of logarithms may miss: `ceil` would then be one off. */
function logarithm(x: number, base: number): number {
  const quotient = base > 0 ? Math.log(x) / Math.log(base) : NaN;
  return base ** Math.round(quotient) === x ? Math.round(quotient) : quotient;
}

function modulo(x: number, y: number): number {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest;
}

const power = (x: number, y: number): number => ((x < 0 && y !== 0) || (x === 0 && y <= 0) ? NaN : x ** y);

/** L'Ecuyer's combined generator, which the standard prescribes. */
function uniform({ machine, span }: NativeCall, first: Place, second: Place, result: Place): void {
  const [firstModulus, secondModulus] = [2147483563n, 2147483399n];
  const advance = (seed: Place, factor: bigint, modulus: bigint): bigint => {
    const value = BigInt(known(read(machine, seed, span), 'a seed of `uniform`', span));
    if (value >= modulus) throw error(runTimeError(`this seed of \`uniform\` must be below ${modulus}`), span);
    const next = (value * factor) % modulus;
    write(machine, seed, next, span);
    return next;
  };
  const difference = advance(first, 40014n, firstModulus) - advance(second, 40692n, secondModulus);
  write(machine, result, Number(difference < 1n ? difference + firstModulus - 1n : difference) * 4.656613e-10, span);
}

function declareConstants(self: BuiltInPackage): void {
  const constants = {
    e: Math.E,
    '1_over_e': 1 / Math.E,
    pi: PI,
    '2_pi': 2 * PI,
    '1_over_pi': 1 / PI,
    pi_over_2: PI / 2,
    // The quotient of the rounded π, and its root, are each one place off.
    pi_over_3: 1.0471975511965979,
    sqrt_pi: 1.772453850905516,
    pi_over_4: PI / 4,
    '3_pi_over_2': 1.5 * PI,
    log_of_2: Math.LN2,
    log_of_10: Math.LN10,
    log2_of_e: Math.LOG2E,
    log10_of_e: Math.LOG10E,
    sqrt_2: Math.SQRT2,
    '1_over_sqrt_2': Math.SQRT1_2,
    deg_to_rad: PI / 180,
    rad_to_deg: 180 / PI,
  };
  for (const [name, value] of Object.entries(constants)) self.constant(`math_${name}`, self.named('real'), value);
}

export function declareMathReal(self: BuiltInPackage): void {
  const define = (name: string, parameters: string, work: (...args: number[]) => number): void =>
    self.define(name, `(${parameters}) real`, ({ span }, ...args: Value[]) => {
      const numbers = args.map((each) => Number(known(each, 'an operand of `math_real`', span)));
      const result = work(...numbers);
      if (!Number.isFinite(result))
        throw error(runTimeError(`\`${name}(${numbers.join(', ')})\` has no real value`), span);
      // VHDL has one zero.
      return result + 0;
    });
  declareConstants(self);
  const alike = ['sign', 'ceil', 'floor', 'trunc', 'sqrt', 'cbrt', 'exp', 'log', 'log2', 'log10'] as const;
  for (const name of [...alike, 'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'] as const)
    define(name, 'x: real', Math[name]);
  for (const name of ['sin', 'cos', 'sinh', 'cosh', 'tanh'] as const) define(`arc${name}`, 'x: real', Math[`a${name}`]);
  define('arctan', 'y: real', Math.atan);
  define('arctan', 'y, x: real', (y, x) => (x === 0 && y === 0 ? NaN : Math.atan2(y + 0, x)));
  define('round', 'x: real', (x) => Math.sign(x) * Math.round(Math.abs(x)));
  define('realmax', 'x, y: real', Math.max);
  define('realmin', 'x, y: real', Math.min);
  define('log', 'x, base: real', logarithm);
  define('"mod"', 'x, y: real', modulo);
  define('"**"', 'x, y: real', power);
  define('"**"', 'x: integer; y: real', power);
  self.define('uniform', '(seed1, seed2: inout positive; x: out real)', uniform);
}
