import type { BooleanAlgebra } from './algebra.js';
import { add, divide, lessThan, multiply, shift, signedDivide, subtract } from './arithmetic.js';
import { Words, type BinaryOperator, type UnaryOperator, type WritePort } from './words.js';

/** Words as rows of bits, least significant first. Over BDDs these are BDD objects; over an AIG, the bit-blaster. */
export class BitWords<Bit> extends Words<readonly Bit[]> {
  constructor(readonly bits: BooleanAlgebra<Bit>) {
    super();
  }

  constant(value: bigint, width: number): Bit[] {
    const digits = BigInt.asUintN(width, value).toString(2);
    return Array.from({ length: width }, (_, at) =>
      digits[digits.length - 1 - at] === '1' ? this.bits.one : this.bits.zero,
    );
  }

  width(word: readonly Bit[]): number {
    return word.length;
  }

  valueOf(word: readonly Bit[]): bigint | undefined {
    const { zero, one } = this.bits;
    if (word.some((bit) => bit !== zero && bit !== one)) return undefined;
    return BigInt(
      `0b0${word
        .map((bit) => (bit === one ? 1 : 0))
        .reverse()
        .join('')}`,
    );
  }

  slice(word: readonly Bit[], low: number, width: number): Bit[] {
    return word.slice(low, low + width);
  }

  join(lowToHigh: readonly (readonly Bit[])[]): Bit[] {
    const joined: Bit[] = [];
    for (const part of lowToHigh) for (const bit of part) joined.push(bit);
    return joined;
  }

  signExtend(word: readonly Bit[], width: number): Bit[] {
    return Array.from({ length: width }, (_, at) => word[Math.min(at, word.length - 1)]);
  }

  unary(operator: UnaryOperator, operand: readonly Bit[]): Bit[] {
    switch (operator) {
      case 'not':
        return operand.map((bit) => this.bits.not(bit));
      case 'reduceAnd':
        return [this.reduce('and', operand)];
      case 'reduceOr':
        return [this.reduce('or', operand)];
      case 'reduceXor':
        return [this.reduce('xor', operand)];
    }
  }

  binary(operator: BinaryOperator, a: readonly Bit[], b: readonly Bit[]): readonly Bit[] {
    const { bits } = this;
    switch (operator) {
      case 'and':
      case 'or':
      case 'xor':
        return a.map((bit, at) => bits[operator](bit, b[at]));
      case 'add':
        return add(bits, a, b).slice(0, a.length);
      case 'sub':
        return subtract(bits, a, b).slice(0, a.length);
      case 'mul':
        return multiply(bits, a, b);
      case 'udiv':
        return divide(bits, a, b).quotient;
      case 'urem':
        return divide(bits, a, b).remainder;
      case 'sdiv':
        return signedDivide(bits, a, b).quotient;
      case 'srem':
        return signedDivide(bits, a, b).remainder;
      case 'shl':
        return shift(bits, a.toReversed(), b, bits.zero).reverse();
      case 'lshr':
        return shift(bits, a, b, bits.zero);
      case 'ashr':
        return shift(bits, a, b, a[a.length - 1]);
      case 'eq':
        return [bits.not(this.reduce('or', this.xor(a, b)))];
      case 'ult':
      case 'slt':
        return [lessThan(bits, a, b, operator === 'slt')];
    }
  }

  ite([condition]: readonly Bit[], whenTrue: readonly Bit[], whenFalse: readonly Bit[]): readonly Bit[] {
    if (condition === this.bits.one) return whenTrue;
    if (condition === this.bits.zero) return whenFalse;
    return whenTrue.map((bit, at) => this.bits.ite(condition, bit, whenFalse[at]));
  }

  read(array: readonly Bit[], index: readonly Bit[], width: number): readonly Bit[] {
    const count = Math.floor(array.length / width);
    const nothing = this.zeros(width);
    // Chooses among the elements from `first` on, by the index bits below `level`.
    const choose = (level: number, first: number): readonly Bit[] => {
      if (first >= count) return nothing;
      if (level === 0) return array.slice(first * width, (first + 1) * width);
      return this.ite([index[level - 1]], choose(level - 1, first + 2 ** (level - 1)), choose(level - 1, first));
    };
    return width === 0 ? nothing : choose(index.length, 0);
  }

  write(array: readonly Bit[], { index, value, mask, enable }: WritePort<readonly Bit[]>): Bit[] {
    const { bits } = this;
    const width = value.length;
    const count = Math.floor(array.length / width);
    const result = array.slice();
    const decode = (level: number, first: number, selected: Bit): void => {
      if (first >= count || selected === bits.zero) return;
      if (level > 0) {
        decode(level - 1, first, bits.and(selected, bits.not(index[level - 1])));
        decode(level - 1, first + 2 ** (level - 1), bits.and(selected, index[level - 1]));
        return;
      }
      for (let at = 0; at < width; at++) {
        result[first * width + at] = bits.ite(bits.and(selected, mask[at]), value[at], array[first * width + at]);
      }
    };
    if (width > 0) decode(index.length, 0, enable[0]);
    return result;
  }

  /** As a balanced tree, which keeps both BDD intermediates and gate depth small. */
  private reduce(operator: 'and' | 'or' | 'xor', word: readonly Bit[], from = 0, to = word.length): Bit {
    if (to - from === 1) return word[from];
    if (to === from) return operator === 'and' ? this.bits.one : this.bits.zero;
    const middle = (from + to) >> 1;
    return this.bits[operator](this.reduce(operator, word, from, middle), this.reduce(operator, word, middle, to));
  }
}
