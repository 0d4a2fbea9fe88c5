// The arithmetic of `fixed_pkg`. Only a quotient is ever rounded: every other result has room for its exact value.
import type { NodeId } from '../../../../netlist/node.js';
import { write, type Place } from '../../execution/objects.js';
import { bitsOf, known } from '../../values/arrays.js';
import { codeOf, fromCode } from '../../values/encoding.js';
import { checkDivisor, fromWord } from '../../values/integers.js';
import { Logic } from '../../values/nine-values.js';
import { STD_ULOGIC } from '../../values/predefined.js';
import { asInteger, type ArrayValue, type Enumerated, type Integer, type Value } from '../../values/value.js';
import type { BuiltInPackage, NativeCall } from '../built-in.js';
import { isUndefined, isVector, signedModulo, type NumberType } from '../numeric.js';
import {
  align,
  fit,
  fixedOf,
  fixedResult,
  formatOf,
  fromInteger,
  fromReal,
  isDefined,
  largest,
  nullResult,
  optionsText,
  placed,
  stylesOf,
  union,
  widthOfFormat,
  type Defined,
  type Fixed,
  type Format,
  type Option,
  type Styles,
} from './numbers.js';
import { resultFormat } from './sizes.js';

/** Each operator, with its character in `resultFormat`. */
const OPERATIONS = { '+': '+', '-': '-', '*': '*', '/': '/', rem: 'r', mod: 'm' } as const;
type Operation = (typeof OPERATIONS)[keyof typeof OPERATIONS];

/**
 * Declares a function of two numbers, of which one may also be a real or an integer. That one first takes the format of
 * the vector; but if `keepsIntegersWhole`, an integer gains no fraction.
 */
export function declareMixed(
  self: BuiltInPackage,
  name: string,
  type: NumberType,
  { result, keepsIntegersWhole = false }: { result: string; keepsIntegersWhole?: boolean },
  work: (call: NativeCall, operands: readonly [Fixed, Fixed], given: readonly Value[]) => Value,
): void {
  const { vector, signed } = type;
  self.define(name, `(l, r: ${vector}) ${result}`, (call, a: ArrayValue, b: ArrayValue) =>
    work(call, [fixedOf(call, a, type), fixedOf(call, b, type)], [a, b]),
  );
  const beside = (call: NativeCall, scalar: Value, model: ArrayValue): Fixed => {
    const [styles, { high, low }] = [stylesOf(self, call), formatOf(model)];
    if (typeof scalar === 'number') return fromReal(call, scalar, { high, low }, signed, styles);
    const integer = fromInteger(call.machine, asInteger(scalar), signed, high);
    return fit(call.machine, integer, { high, low: keepsIntegersWhole ? 0 : low }, styles);
  };
  for (const scalar of ['real', signed ? 'integer' : 'natural']) {
    self.define(name, `(l: ${vector}; r: ${scalar}) ${result}`, (call, a: ArrayValue, b: Value) =>
      work(call, [fixedOf(call, a, type), beside(call, b, a)], [a, b]),
    );
    self.define(name, `(l: ${scalar}; r: ${vector}) ${result}`, (call, a: Value, b: ArrayValue) =>
      work(call, [beside(call, a, b), fixedOf(call, b, type)], [a, b]),
    );
  }
}

function quotient({ machine }: NativeCall, a: Defined, b: Defined, format: Format, styles: Styles): NodeId {
  const { words } = machine;
  const { signed } = a;
  const guarded = { high: format.high, low: format.low - styles.guardBits };
  const dividend = align(machine, a, { high: guarded.high + b.low, low: guarded.low + b.low });
  const word = words.binary(signed ? 'sdiv' : 'udiv', dividend, words.resize(b.word, widthOfFormat(guarded), signed));
  return fit(machine, { ...guarded, signed, word }, format, { saturates: false, rounds: styles.rounds }).word ?? word;
}

function remainder({ machine }: NativeCall, operation: 'r' | 'm', a: Defined, b: Defined, format: Format): NodeId {
  const { words } = machine;
  const [dividend, divisor] = [a, b].map((each) => align(machine, each, union(a, b)));
  const rest = words.binary(a.signed ? 'srem' : 'urem', dividend, divisor);
  return words.slice(
    a.signed && operation === 'm' ? signedModulo(machine, rest, divisor) : rest,
    0,
    widthOfFormat(format),
  );
}

function exactWord(
  call: NativeCall,
  operation: Operation,
  a: Defined,
  b: Defined,
  format: Format,
  styles: Styles,
): NodeId {
  const { machine, span } = call;
  const { words } = machine;
  if (operation === '+' || operation === '-')
    return words.binary(operation === '+' ? 'add' : 'sub', align(machine, a, format), align(machine, b, format));
  if (operation === '*') {
    const [left, right] = [a, b].map(({ word, signed }) => words.resize(word, widthOfFormat(format), signed));
    return words.binary('mul', left, right);
  }
  const isZero = words.not(words.unary('reduceOr', b.word));
  checkDivisor(machine, isZero, span);
  const word = operation === '/' ? quotient(call, a, b, format, styles) : remainder(call, operation, a, b, format);
  return words.ite(isZero, largest(machine, format, a.signed), word);
}

function calculate(call: NativeCall, operation: Operation, a: Fixed, b: Fixed, styles: Styles): Fixed {
  const { signed } = a;
  if (widthOfFormat(a) === 0 || widthOfFormat(b) === 0) return { high: 0, low: 1, signed };
  const format = resultFormat(operation, a, b, signed);
  return {
    ...format,
    signed,
    word: isDefined(a) && isDefined(b) ? exactWord(call, operation, a, b, format, styles) : undefined,
  };
}

function declareDivisions(self: BuiltInPackage, type: NumberType): void {
  const { vector, signed } = type;
  const rounding: Option[] = ['round_style', 'guard_bits'];
  for (const [name, operation] of [
    ['divide', '/'],
    ['remainder', 'r'],
    ['modulo', 'm'],
  ] as const) {
    const options: Option[] = signed && operation === 'm' ? ['overflow_style', ...rounding] : rounding;
    self.define(
      name,
      `(l, r: ${vector}${optionsText(options)}) ${vector}`,
      (call, a: ArrayValue, b: ArrayValue, ...rest: Value[]) =>
        fixedResult(
          call,
          calculate(
            call,
            operation,
            fixedOf(call, a, type),
            fixedOf(call, b, type),
            stylesOf(self, call, options, rest),
          ),
        ),
    );
  }
  self.define(
    'reciprocal',
    `(arg: ${vector}${optionsText(rounding)}) ${vector}`,
    (call, array: ArrayValue, ...rest: Value[]) => {
      const { machine } = call;
      const number = fixedOf(call, array, type);
      const result = calculate(
        call,
        '/',
        fromInteger(machine, 1n, signed),
        number,
        stylesOf(self, call, rounding, rest),
      );
      const format = resultFormat('1', number, number, signed);
      return fixedResult(call, fit(machine, result, format, { saturates: false, rounds: false }));
    },
  );
}

function declareSigns(self: BuiltInPackage, type: NumberType): void {
  for (const name of ['"-"', '"abs"']) {
    self.define(name, '(arg: sfixed) sfixed', (call, array: ArrayValue) => {
      const { words } = call.machine;
      const number = fixedOf(call, array, type);
      const result = { ...resultFormat('n', number, number, true), signed: true };
      if (!isDefined(number)) return array.row.length === 0 ? nullResult(call) : fixedResult(call, result);
      const word = align(call.machine, number, result);
      const negates = name === '"-"' ? words.bool(true) : words.bit(word, array.row.length);
      return fixedResult(call, { ...result, word: words.ite(negates, words.negate(word), word) });
    });
  }
}

/** The carry of a signed sum is its overflow. */
function addCarry(
  call: NativeCall,
  type: NumberType,
  operands: readonly ArrayValue[],
  carry: Enumerated,
  sum: Place,
  out: Place,
): void {
  const { machine, span } = call;
  const { words } = machine;
  const [a, b] = operands.map((each) => fixedOf(call, each, type));
  const format = union(a, b);
  const width = widthOfFormat(format);
  const store = (word: NodeId | undefined, carried: Enumerated): void => {
    write(machine, sum, fixedResult({ ...call, result: sum.subtype }, { ...format, signed: type.signed, word }), span);
    write(machine, out, carried, span);
  };
  if (!isDefined(a) || !isDefined(b) || isUndefined(machine, carry, type)) return store(undefined, Logic.X);
  const [left, right] = [a, b].map((each) => align(machine, each, resultFormat('+', a, b, type.signed)));
  const total = words.binary(
    'add',
    words.binary('add', left, right),
    words.resize(codeOf(machine, STD_ULOGIC, carry), width + 1),
  );
  const top = words.bit(total, width);
  store(
    words.slice(total, 0, width),
    fromCode(machine, STD_ULOGIC, type.signed ? words.xor(top, words.bit(total, width - 1)) : top),
  );
}

export function declareArithmetic(self: BuiltInPackage, type: NumberType): void {
  const { vector } = type;
  for (const [operator, operation] of Object.entries(OPERATIONS)) {
    declareMixed(self, `"${operator}"`, type, { result: vector, keepsIntegersWhole: true }, (call, [a, b]) =>
      fixedResult(call, calculate(call, operation, a, b, stylesOf(self, call))),
    );
  }
  declareDivisions(self, type);
  if (type.signed) declareSigns(self, type);
  self.define(
    'add_carry',
    `(l, r: ${vector}; c_in: std_ulogic; result: out ${vector}; c_out: out std_ulogic)`,
    (call, a: ArrayValue, b: ArrayValue, carry: Enumerated, sum: Place, out: Place) =>
      addCarry(call, type, [a, b], carry, sum, out),
  );
  for (const exponent of ['integer', 'signed']) {
    self.define(
      'scalb',
      `(y: ${vector}; n: ${exponent}) ${vector}`,
      (call, array: ArrayValue, n: ArrayValue | Integer) => {
        const { machine, span } = call;
        const by = Number(
          known(isVector(n) ? fromWord(machine, bitsOf(machine, n), true) : n, 'the exponent of `scalb`', span),
        );
        const { high, low } = formatOf(array);
        return placed(call, { high: high + by, low: low + by }, array.row);
      },
    );
  }
}
