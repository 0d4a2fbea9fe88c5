export type UnaryOperator = 'not' | 'reduceAnd' | 'reduceOr' | 'reduceXor';

export type BitwiseOperator = 'and' | 'or' | 'xor';
/** These wrap. As in SMT-LIB, `udiv` by zero is all ones, and a remainder by zero is the dividend. */
export type ArithmeticOperator = 'add' | 'sub' | 'mul' | 'udiv' | 'urem' | 'sdiv' | 'srem';
/** The amount is unsigned, and of any width. */
export type ShiftOperator = 'shl' | 'lshr' | 'ashr';
export type ComparisonOperator = 'eq' | 'ult' | 'slt';
/** But for a shift, both operands have one width. */
export type BinaryOperator = BitwiseOperator | ArithmeticOperator | ShiftOperator | ComparisonOperator;

export function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return operator === 'eq' || operator === 'ult' || operator === 'slt';
}

/** One port that writes into a word seen as a row of elements, element 0 lowest. */
export interface WritePort<Word> {
  readonly index: Word;
  /** As wide as an element. */
  readonly value: Word;
  /** As wide as an element: the bits of it that change. */
  readonly mask: Word;
  readonly enable: Word;
}

/**
 * Operators on words of bits, of any width from 0 up. A word is a netlist node, or a row of bits of some Boolean
 * algebra; whatever is written over this class serves both. A condition is a word of one bit.
 */
export abstract class Words<Word> {
  /** `value` wraps to the width, so it may be negative. */
  abstract constant(value: bigint, width: number): Word;
  abstract width(word: Word): number;
  /** The unsigned value of a word whose bits are all constant. */
  abstract valueOf(word: Word): bigint | undefined;
  abstract slice(word: Word, low: number, width: number): Word;
  /** The first part is the LEAST significant. */
  abstract join(lowToHigh: readonly Word[]): Word;
  abstract signExtend(word: Word, width: number): Word;
  abstract unary(operator: UnaryOperator, operand: Word): Word;
  abstract binary(operator: BinaryOperator, left: Word, right: Word): Word;
  abstract ite(condition: Word, whenTrue: Word, whenFalse: Word): Word;
  /** The element at an unsigned `index`, element 0 lowest. Past the end it is 0: callers deal with bounds. */
  abstract read(array: Word, index: Word, elementWidth: number): Word;
  /** Past the end, nothing is written. */
  abstract write(array: Word, port: WritePort<Word>): Word;

  bool(value: boolean): Word {
    return this.constant(value ? 1n : 0n, 1);
  }

  zeros(width: number): Word {
    return this.constant(0n, width);
  }

  ones(width: number): Word {
    return this.constant(-1n, width);
  }

  bit(word: Word, position: number): Word {
    return this.slice(word, position, 1);
  }

  /** The first part is the MOST significant, as in `{a, b}` and `a & b`. */
  concat(highToLow: readonly Word[]): Word {
    return this.join(highToLow.toReversed());
  }

  repeat(word: Word, count: number): Word {
    if (count > 0 && this.width(word) === 1) return this.signExtend(word, count);
    return this.join(new Array<Word>(count).fill(word));
  }

  /** Drops high bits, or adds zeros or copies of the sign. */
  resize(word: Word, width: number, signed = false): Word {
    const own = this.width(word);
    if (width <= own) return this.slice(word, 0, width);
    return signed && own > 0 ? this.signExtend(word, width) : this.join([word, this.zeros(width - own)]);
  }

  /** `word` with the bits from `low` up replaced by `part`. */
  splice(word: Word, low: number, part: Word): Word {
    const high = low + this.width(part);
    return this.join([this.slice(word, 0, low), part, this.slice(word, high, this.width(word) - high)]);
  }

  not(word: Word): Word {
    return this.unary('not', word);
  }

  and(left: Word, right: Word): Word {
    return this.binary('and', left, right);
  }

  or(left: Word, right: Word): Word {
    return this.binary('or', left, right);
  }

  xor(left: Word, right: Word): Word {
    return this.binary('xor', left, right);
  }

  eq(left: Word, right: Word): Word {
    return this.binary('eq', left, right);
  }

  negate(word: Word): Word {
    return this.binary('sub', this.zeros(this.width(word)), word);
  }

  all(conditions: readonly Word[]): Word {
    return conditions.reduce((sofar, each) => this.and(sofar, each), this.bool(true));
  }

  any(conditions: readonly Word[]): Word {
    return conditions.reduce((sofar, each) => this.or(sofar, each), this.bool(false));
  }

  /** Whether an unsigned word is below a bound of any size. */
  below(word: Word, bound: bigint): Word {
    const width = this.width(word);
    if (bound <= 0n || bound >> BigInt(width) > 0n) return this.bool(bound > 0n);
    return this.binary('ult', word, this.constant(bound, width));
  }

  /** The number of bits that are 1, in `width` bits. */
  countOnes(word: Word, width: number): Word {
    const own = this.width(word);
    if (own <= 1) return this.resize(word, width);
    const needed = 32 - Math.clz32(own);
    const low = this.countOnes(this.slice(word, 0, own >> 1), needed);
    const high = this.countOnes(this.slice(word, own >> 1, own - (own >> 1)), needed);
    return this.resize(this.binary('add', low, high), width);
  }

  /** Whether at most one bit is 1. */
  atMostOne(word: Word): Word {
    const lowestCleared = this.and(word, this.binary('sub', word, this.constant(1n, this.width(word))));
    return this.not(this.unary('reduceOr', lowestCleared));
  }
}
