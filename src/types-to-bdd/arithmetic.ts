// Arithmetic circuits on rows of bits, least significant first. Both operands have one width, but for a shift.
import type { BooleanAlgebra } from './algebra.js';

/** One bit wider than its operands: the last bit is the carry. */
export function add<Bit>(bits: BooleanAlgebra<Bit>, a: readonly Bit[], b: readonly Bit[], carry = bits.zero): Bit[] {
  const sum = a.map((bit, at) => {
    const half = bits.xor(bit, b[at]);
    const result = bits.xor(half, carry);
    carry = bits.or(bits.and(bit, b[at]), bits.and(carry, bits.or(bit, b[at])));
    return result;
  });
  sum.push(carry);
  return sum;
}

/** One bit wider than its operands: the last bit is 1 when nothing was borrowed. */
export function subtract<Bit>(bits: BooleanAlgebra<Bit>, a: readonly Bit[], b: readonly Bit[]): Bit[] {
  return add(
    bits,
    a,
    b.map((bit) => bits.not(bit)),
    bits.one,
  );
}

export function lessThan<Bit>(bits: BooleanAlgebra<Bit>, a: readonly Bit[], b: readonly Bit[], signed: boolean): Bit {
  return a.reduce((lowerIsLess, bit, at) => {
    const [small, large] = signed && at === a.length - 1 ? [bit, bits.not(b[at])] : [bits.not(bit), b[at]];
    return bits.or(bits.and(small, large), bits.and(lowerIsLess, bits.or(small, large)));
  }, bits.zero);
}

export function multiply<Bit>(bits: BooleanAlgebra<Bit>, a: readonly Bit[], b: readonly Bit[]): Bit[] {
  const product = a.map(() => bits.zero);
  b.forEach((factor, row) => {
    if (factor === bits.zero) return;
    const partial = a.slice(0, a.length - row).map((bit) => bits.and(bit, factor));
    const sum = add(bits, product.slice(row), partial);
    for (let at = row; at < product.length; at++) product[at] = sum[at - row];
  });
  return product;
}

interface Division<Bit> {
  readonly quotient: Bit[];
  readonly remainder: Bit[];
}

/** Restoring division. By zero, the quotient is all ones and the remainder is the dividend. */
export function divide<Bit>(bits: BooleanAlgebra<Bit>, a: readonly Bit[], b: readonly Bit[]): Division<Bit> {
  // The divisor does not fit into a partial remainder of `n` bits if `tooLarge[n]`, so each step subtracts only `n` bits.
  const tooLarge = new Array<Bit>(b.length + 1).fill(bits.zero);
  for (let at = b.length - 1; at >= 0; at--) tooLarge[at] = bits.or(b[at], tooLarge[at + 1]);
  const quotient = a.map(() => bits.zero);
  let remainder: Bit[] = [];
  for (let at = a.length - 1; at >= 0; at--) {
    const partial = [a[at], ...remainder];
    const difference = subtract(bits, partial, b.slice(0, partial.length));
    quotient[at] = bits.and(difference[partial.length], bits.not(tooLarge[partial.length]));
    remainder = partial.map((bit, place) => bits.ite(quotient[at], difference[place], bit));
  }
  return { quotient, remainder };
}

function negateIf<Bit>(bits: BooleanAlgebra<Bit>, condition: Bit, word: readonly Bit[]): Bit[] {
  let flip = bits.zero;
  return word.map((bit) => {
    const result = bits.xor(bit, flip);
    flip = bits.or(flip, bits.and(condition, bit));
    return result;
  });
}

/** Rounds towards zero, so the remainder has the sign of the dividend. */
export function signedDivide<Bit>(bits: BooleanAlgebra<Bit>, a: readonly Bit[], b: readonly Bit[]): Division<Bit> {
  const [signA, signB] = [a.at(-1) ?? bits.zero, b.at(-1) ?? bits.zero];
  const { quotient, remainder } = divide(bits, negateIf(bits, signA, a), negateIf(bits, signB, b));
  return { quotient: negateIf(bits, bits.xor(signA, signB), quotient), remainder: negateIf(bits, signA, remainder) };
}

/** Shifts towards bit 0, with `fill` coming in at the top. */
export function shift<Bit>(bits: BooleanAlgebra<Bit>, word: readonly Bit[], amount: readonly Bit[], fill: Bit): Bit[] {
  let shifted = word;
  let pastTheEnd = bits.zero;
  amount.forEach((select, level) => {
    const by = 2 ** level;
    if (by >= word.length) pastTheEnd = bits.or(pastTheEnd, select);
    else shifted = shifted.map((bit, at, row) => bits.ite(select, at + by < row.length ? row[at + by] : fill, bit));
  });
  return shifted.map((bit) => bits.ite(pastTheEnd, fill, bit));
}
