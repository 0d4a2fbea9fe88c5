// Integer arithmetic, on constants and on signals alike. Nothing overflows until it is put into a subtype.
import { limitExceeded, unsupported } from '../../../diagnostics/catalogue/common.js';
import { runTimeError } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { NodeId } from '../../../netlist/node.js';
import type { IntegerObject } from '../../../types-to-bdd/integers.js';
import { bitsFor } from '../../../types-to-bdd/type.js';
import type { Machine } from '../execution/machine.js';
import { refuseUnknownText } from './arrays.js';
import { enumWidth, fromCode } from './encoding.js';
import { Logic } from './nine-values.js';
import { CHARACTER, STD_ULOGIC } from './predefined.js';
import type { EnumType, Type } from './types.js';
import type { Enumerated, Integer, LinearForm, Scalar } from './value.js';

export type IntegerOperator = '+' | '-' | '*' | '/' | 'mod' | 'rem' | '**';

/** Far more than any integer type holds, and little enough to compute at once. */
const WIDEST_POWER = 4096;

export function objectOf(machine: Machine, value: Integer): IntegerObject<NodeId> {
  return typeof value === 'bigint' ? machine.integers.constant(value) : value.object;
}

export function fromObject(machine: Machine, object: IntegerObject<NodeId>, linear?: LinearForm): Integer {
  return machine.integers.valueOf(object) ?? { kind: 'integer', object, linear };
}

/** The number that a word spells. Bits that only extend it are dropped, which keeps the bounds tight. */
export function fromWord(machine: Machine, word: NodeId, signed: boolean): Integer {
  const { words, integers } = machine;
  const node = words.node(word);
  if (signed && node.op === 'signExtend') return fromWord(machine, node.operands[0], true);
  if (node.op === 'join' && words.valueOf(node.operands[node.operands.length - 1]) === 0n) {
    return fromWord(machine, words.slice(word, 0, node.offsets[node.offsets.length - 1]), false);
  }
  return fromObject(machine, signed ? integers.fromSigned(word) : integers.fromCode(word));
}

/** The low bits of the two's complement. */
export function toWord(machine: Machine, value: Integer, width: number): NodeId {
  return typeof value === 'bigint'
    ? machine.words.constant(value, width)
    : machine.integers.toBits(value.object, width);
}

/** `'pos`. */
export function positionOf(machine: Machine, value: Scalar, type: Type): Integer {
  if (type === CHARACTER) refuseUnknownText(value);
  if (typeof value !== 'object') return BigInt(value);
  if (value.kind === 'integer') return value;
  return fromObject(machine, machine.integers.fromCode(value.node, type === STD_ULOGIC ? BigInt(Logic.zero) : 0n));
}

/** `'val`, of a position that the caller has checked. */
export function literalAt(machine: Machine, position: Integer, type: EnumType, span: Span): Enumerated {
  if (typeof position === 'bigint' && position >= 0n && position < type.literals.length) return Number(position);
  if (type === STD_ULOGIC) throw error(unsupported('choosing among the nine `std_ulogic` values by a signal'), span);
  return fromCode(machine, type, toWord(machine, position, enumWidth(type)));
}

export function within(machine: Machine, value: Integer, low: bigint, high: bigint): NodeId {
  if (typeof value === 'bigint') return machine.words.bool(low <= value && value <= high);
  return machine.integers.within(value.object, low, high);
}

function linearFormOf(value: Integer): LinearForm {
  if (typeof value === 'bigint') return { constant: value, factors: new Map() };
  return value.linear ?? { constant: value.object.low, factors: new Map([[value.object.bits, 1n]]) };
}

/** `a + factor * b`. */
function combine(a: Integer, factor: bigint, b: Integer): LinearForm {
  const [first, second] = [linearFormOf(a), linearFormOf(b)];
  const factors = new Map(first.factors);
  for (const [word, own] of second.factors) {
    const sum = (factors.get(word) ?? 0n) + factor * own;
    if (sum === 0n) factors.delete(word);
    else factors.set(word, sum);
  }
  return { constant: first.constant + factor * second.constant, factors };
}

/** Long sums are no slice bounds, and keeping their forms would make them quadratic. */
const MOST_TERMS = 8;

function linearResult(operator: IntegerOperator, a: Integer, b: Integer): LinearForm | undefined {
  if (operator === '*')
    return typeof a === 'bigint' ? combine(0n, a, b) : typeof b === 'bigint' ? combine(0n, b, a) : undefined;
  if (operator !== '+' && operator !== '-') return undefined;
  const sum = combine(a, operator === '+' ? 1n : -1n, b);
  return sum.factors.size <= MOST_TERMS ? sum : undefined;
}

/** `a - b`, if it is the same whatever the signals are. */
export function knownDifference(a: Integer, b: Integer): bigint | undefined {
  const { constant, factors } = combine(a, -1n, b);
  return factors.size === 0 ? constant : undefined;
}

function power(machine: Machine, base: Integer, exponent: Integer, span: Span): Integer {
  const { integers } = machine;
  const { low, high } = objectOf(machine, base);
  const baseBits = bitsFor(high > -low ? high : -low);
  if (typeof exponent === 'bigint') {
    if (exponent < 0n) {
      machine.fail('range', span, `an integer cannot have the negative exponent ${exponent}`);
      return 0n;
    }
    if (BigInt(baseBits - 1) * exponent > WIDEST_POWER)
      throw error(limitExceeded('the size of this power in bits', WIDEST_POWER), span);
    if (typeof base === 'bigint') return base ** exponent;
    if (exponent === 0n) return 1n;
    const half = power(machine, base, exponent / 2n, span);
    const square = arithmetic(machine, '*', half, half, span);
    return exponent % 2n === 0n ? square : arithmetic(machine, '*', square, base, span);
  }
  if (typeof base !== 'bigint' || baseBits < 2)
    throw error(unsupported('this power with an exponent that depends on a signal'), span);
  const largest = BigInt(Math.floor(63 / (baseBits - 1)));
  machine.check('range', within(machine, exponent, 0n, largest), span, () => 'this power can leave its range');
  let result = integers.constant(1n);
  for (let each = 1n; each <= largest && each <= exponent.object.high; each++) {
    result = integers.ite(
      integers.equal(exponent.object, integers.constant(each)),
      integers.constant(base ** each),
      result,
    );
  }
  return fromObject(machine, result);
}

function knownArithmetic(operator: Exclude<IntegerOperator, '**'>, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case 'rem':
      return a % b;
    case 'mod':
      return ((a % b) + b) % b;
  }
}

const METHODS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', mod: 'mod', rem: 'rem' } as const;

export function checkDivisor(machine: Machine, isZero: NodeId, span: Span): void {
  machine.check('division-by-zero', machine.words.not(isZero), span, (always) =>
    always ? 'this divides by zero' : 'the divisor can be zero',
  );
}

export function arithmetic(machine: Machine, operator: IntegerOperator, a: Integer, b: Integer, span: Span): Integer {
  if (operator === '**') return power(machine, a, b, span);
  if (operator === '/' || operator === 'mod' || operator === 'rem') {
    checkDivisor(machine, within(machine, b, 0n, 0n), span);
    if (b === 0n) return 0n;
  }
  if (typeof a === 'bigint' && typeof b === 'bigint') return knownArithmetic(operator, a, b);
  const linear = linearResult(operator, a, b);
  if (linear?.factors.size === 0) return linear.constant;
  return fromObject(machine, machine.integers[METHODS[operator]](objectOf(machine, a), objectOf(machine, b)), linear);
}

export function absolute(machine: Machine, value: Integer): Integer {
  if (typeof value === 'bigint') return value < 0n ? -value : value;
  return fromObject(machine, machine.integers.abs(value.object));
}

/** To the nearest integer, and away from zero at a half, as GHDL rounds. */
export function roundReal(value: number, span: Span): bigint {
  if (!Number.isFinite(value)) throw error(runTimeError(`${value} is not a number that an integer can hold`), span);
  return BigInt(Math.sign(value) * Math.round(Math.abs(value)));
}
