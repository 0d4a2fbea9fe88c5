// The integer operators [11.4], on operands that the width rules have sized already.
import { allOnes, evaluateBinary, evaluateUnary } from '../../../netlist/evaluate.js';
import type { Netlist } from '../../../netlist/netlist.js';
import type { NodeId } from '../../../netlist/node.js';
import type { ArithmeticOperator, BitwiseOperator, ShiftOperator } from '../../../types-to-bdd/words.js';
import { bool, FALSE, filled, integerOf, isDefined, known, TRUE, undefinedBits, X, type Known } from './known.js';
import { isKnown, type Value, type Values } from './value.js';

export function not(values: Values, a: Value): Value {
  if (!isKnown(a)) return values.of(values.words.not(a));
  const x = undefinedBits(a);
  return { width: a.width, value: allOnes(a.width) & ~(a.value | x), x, z: 0n };
}

export function bitwise(values: Values, operator: BitwiseOperator, a: Value, b: Value): Value {
  if (!isKnown(a) || !isKnown(b)) return values.of(values.words.binary(operator, values.node(a), values.node(b)));
  const [xa, xb] = [undefinedBits(a), undefinedBits(b)];
  const value = evaluateBinary(operator, a.value, b.value, a.width);
  let x = xa | xb;
  if (operator === 'and') x &= (a.value | xa) & (b.value | xb);
  if (operator === 'or') x &= ~value;
  return { width: a.width, value: value & ~x, x, z: 0n };
}

export function reduce(values: Values, operator: 'reduceAnd' | 'reduceOr' | 'reduceXor', a: Value): Value {
  if (!isKnown(a)) return values.of(values.words.unary(operator, a));
  const x = undefinedBits(a);
  const [least, most] = [a.value, a.value | x].map((bits) => evaluateUnary(operator, bits, a.width));
  return x !== 0n && (operator === 'reduceXor' || least !== most) ? X : bool(least === 1n);
}

/** Division by zero is x [11.4.2]. */
export function arithmetic(values: Values, operator: ArithmeticOperator, a: Value, b: Value): Value {
  const { words, circuit } = values;
  const width = values.width(a);
  const divides = operator !== 'add' && operator !== 'sub' && operator !== 'mul';
  if (isKnown(a) && isKnown(b)) {
    if (!isDefined(a) || !isDefined(b) || (divides && b.value === 0n)) return filled('x', width);
    return known(evaluateBinary(operator, a.value, b.value, width), width);
  }
  if ((isKnown(a) && !isDefined(a)) || (isKnown(b) && !isDefined(b))) return circuit.unknown(width);
  const [left, right] = [values.node(a), values.node(b)];
  if (!divides) return values.of(words.binary(operator, left, right));
  const byZero = words.eq(right, words.zeros(width));
  const result = divide(words, operator, left, right);
  return values.of(byZero === words.bool(false) ? result : words.ite(byZero, circuit.unknown(width), result));
}

/** The width of a word without its leading constant zeros. */
export function significantWidth(words: Netlist, word: NodeId): number {
  const node = words.node(word);
  const last = node.op === 'join' ? node.operands.length - 1 : 0;
  const top = words.valueOf(node.op === 'join' ? node.operands[last] : word);
  if (top === undefined) return node.width;
  return (node.op === 'join' ? node.offsets[last] : 0) + (top === 0n ? 0 : top.toString(2).length);
}

/** An unsized divisor makes the operands 32 bits wide; the divider need only be as wide as their values. */
function divide(words: Netlist, operator: ArithmeticOperator, left: NodeId, right: NodeId): NodeId {
  const width = words.width(left);
  const needed = Math.max(1, significantWidth(words, left), significantWidth(words, right));
  if (needed === width) return words.binary(operator, left, right);
  const unsigned = operator === 'sdiv' || operator === 'udiv' ? 'udiv' : 'urem';
  return words.resize(words.binary(unsigned, words.resize(left, needed), words.resize(right, needed)), width);
}

export function negate(values: Values, a: Value): Value {
  return arithmetic(values, 'sub', known(0n, values.width(a)), a);
}

export function shift(values: Values, operator: ShiftOperator, a: Value, amount: Value): Value {
  const { words } = values;
  if (!isKnown(a) || !isKnown(amount)) {
    const by = values.node(amount);
    return values.of(
      words.binary(operator, values.node(a), words.resize(by, Math.max(1, significantWidth(words, by)))),
    );
  }
  if (!isDefined(amount)) return filled('x', a.width);
  const moved = (plane: bigint): bigint => evaluateBinary(operator, plane, amount.value, a.width);
  return { width: a.width, value: moved(a.value), x: moved(a.x), z: moved(a.z) };
}

export function equal(values: Values, a: Value, b: Value): Value {
  if (!isKnown(a) || !isKnown(b)) return values.of(values.words.eq(values.node(a), values.node(b)));
  const x = undefinedBits(a) | undefinedBits(b);
  return (a.value ^ b.value) & ~x ? FALSE : x ? X : TRUE;
}

export function less(values: Values, a: Value, b: Value, signed: boolean): Value {
  const { words } = values;
  if (isKnown(a) && isKnown(b)) {
    return isDefined(a) && isDefined(b) ? bool(integerOf(a, signed) < integerOf(b, signed)) : X;
  }
  const [left, right] = [values.node(a), values.node(b)];
  const needed = Math.max(significantWidth(words, left), significantWidth(words, right));
  if (signed && needed === words.width(left)) return values.of(words.binary('slt', left, right));
  // This form folds once a loop counter has passed all that a narrow signal can hold, which ends the unrolling.
  const bound = words.valueOf(left);
  return values.of(bound === undefined ? words.binary('ult', left, right) : words.not(words.below(right, bound + 1n)));
}

/** Which of x and z match anything: `===` and `case`, `casez`, `casex`, and `==?`, which has them on the right alone. */
export type Wildcards = 'none' | 'z' | 'xz' | 'right';

/** The bits that a match leaves out, and whether an x or z outside them rules the match out. */
export function wildcardBits(a: Known, b: Known, wildcards: Wildcards): { ignored: bigint; clash: boolean } {
  const [xa, xb] = [undefinedBits(a), undefinedBits(b)];
  const ignored = { none: 0n, z: a.z | b.z, xz: xa | xb, right: xb }[wildcards];
  return { ignored, clash: (((a.x ^ b.x) | (a.z ^ b.z)) & ~ignored) !== 0n };
}

export function match(values: Values, a: Value, b: Value, wildcards: Wildcards): Value {
  const { words } = values;
  const width = values.width(a);
  // An x that has reached `a` through hardware is a free value like any other.
  const left = isKnown(a) ? a : known(0n, width);
  const right = isKnown(b) || wildcards !== 'none' ? values.spelling(b).literal : known(0n, width);
  const { ignored, clash } = wildcardBits(left, right, wildcards);
  if (clash && wildcards !== 'right') return FALSE;
  const compared = allOnes(width) & ~(ignored | undefinedBits(left));
  if (isKnown(a) && isKnown(b)) return (a.value ^ b.value) & compared ? FALSE : clash ? X : TRUE;
  const [x, y] = [a, b].map((side) => {
    const word = isKnown(side) ? words.constant(side.value, width) : side;
    return compared === allOnes(width) ? word : keptBits(words, word, compared);
  });
  return values.of(words.and(words.eq(x, y), clash ? values.circuit.unknown(1) : words.bool(true)));
}

function keptBits(words: Netlist, word: NodeId, mask: bigint): NodeId {
  const digits = mask.toString(2);
  const runs = [...digits.matchAll(/1+/g)];
  return words.concat(
    runs.map(({ 0: run, index }) => words.slice(word, digits.length - index - run.length, run.length)),
  );
}

/** `base ** exponent`, by squaring; a negative exponent gives what table 11-4 says. */
export function power(values: Values, base: Value, signed: boolean, exponent: Value, signedExponent: boolean): Value {
  const width = values.width(base);
  if ([base, exponent].some((side) => isKnown(side) && !isDefined(side))) return filled('x', width);
  const [zero, one, minusOne] = [0n, 1n, -1n].map((value) => known(value, width));
  const exponentWidth = values.width(exponent);
  const bit = (at: number): Value => values.slice(exponent, at, 1);
  let result: Value = one;
  if (isKnown(base) && base.value === 2n) result = shift(values, 'shl', one, exponent);
  else {
    const used = isKnown(exponent) ? exponent.value.toString(2).length : significantWidth(values.words, exponent);
    for (let at = 0, square = base; at < used; at++) {
      result = values.choose(bit(at), arithmetic(values, 'mul', result, square), result);
      square = arithmetic(values, 'mul', square, square);
    }
  }
  const negative = signedExponent ? bit(exponentWidth - 1) : FALSE;
  if (isKnown(negative) && negative.value === 0n) return result;
  let inverse = values.choose(equal(values, base, one), one, zero);
  if (signed) inverse = values.choose(equal(values, base, minusOne), values.choose(bit(0), minusOne, one), inverse);
  return values.choose(negative, values.choose(equal(values, base, zero), filled('x', width), inverse), result);
}
