// Integer arithmetic on offset codes. Each result gets the bounds that interval arithmetic gives it, and so as many
// bits as it needs: no carry is lost until the value is put into a declared type, and `toRange` says when that happens.
import { bitsFor, signedBitsFor, type RangeType } from './type.js';
import type { Words } from './words.js';

/** The integer `low + bits`. Wherever `condition` is true, it is at most `high`. */
export interface IntegerObject<Word> {
  readonly low: bigint;
  readonly high: bigint;
  readonly bits: Word;
  readonly condition: Word;
}

const least = (...values: bigint[]): bigint => values.reduce((a, b) => (b < a ? b : a));
const most = (...values: bigint[]): bigint => values.reduce((a, b) => (b > a ? b : a));
const magnitude = ({ low, high }: IntegerObject<unknown>): bigint => most(-low, high);

export class Integers<Word> {
  constructor(private readonly words: Words<Word>) {}

  constant(value: bigint): IntegerObject<Word> {
    return { low: value, high: value, bits: this.words.zeros(0), condition: this.words.bool(true) };
  }

  /** A member of the type: its condition excludes the codes that mean nothing. */
  member({ low, high }: RangeType, bits: Word): IntegerObject<Word> {
    return { low, high, bits, condition: this.words.below(bits, high - low + 1n) };
  }

  /** Whatever the bits spell, counted from `low`. A signal is read so, because its type is never assumed. */
  fromCode(bits: Word, low = 0n): IntegerObject<Word> {
    const value = this.words.valueOf(bits);
    if (value !== undefined) return this.constant(low + value);
    const high = low + (1n << BigInt(this.words.width(bits))) - 1n;
    return { low, high, bits, condition: this.words.bool(true) };
  }

  /** The value of a two's complement word. */
  fromSigned(bits: Word): IntegerObject<Word> {
    const { words } = this;
    const top = words.width(bits) - 1;
    if (top < 0) return this.constant(0n);
    return this.fromCode(words.splice(bits, top, words.not(words.bit(bits, top))), -(1n << BigInt(top)));
  }

  valueOf(a: IntegerObject<Word>): bigint | undefined {
    const code = this.words.valueOf(a.bits);
    return code === undefined ? undefined : a.low + code;
  }

  /** The low `width` bits of the value in two's complement. */
  toBits(a: IntegerObject<Word>, width: number): Word {
    return this.rebase(a, 0n, width);
  }

  /** The code in `type`, which wraps unless `inRange`. */
  toRange(a: IntegerObject<Word>, type: RangeType): { bits: Word; inRange: Word } {
    return { bits: this.rebase(a, type.low, type.width), inRange: this.within(a, type.low, type.high) };
  }

  within(a: IntegerObject<Word>, low: bigint, high: bigint): Word {
    const { words } = this;
    const atMostHigh = a.high <= high ? words.bool(true) : words.below(a.bits, high - a.low + 1n);
    return words.and(words.not(words.below(a.bits, low - a.low)), atMostHigh);
  }

  /** Both codes, counted from one `low` and of one width. */
  adjust(a: IntegerObject<Word>, b: IntegerObject<Word>): { low: bigint; high: bigint; left: Word; right: Word } {
    const [low, high] = [least(a.low, b.low), most(a.high, b.high)];
    const width = bitsFor(high - low);
    return { low, high, left: this.rebase(a, low, width), right: this.rebase(b, low, width) };
  }

  equal(a: IntegerObject<Word>, b: IntegerObject<Word>): Word {
    if (a.high < b.low || b.high < a.low) return this.words.bool(false);
    const { left, right } = this.adjust(a, b);
    return this.words.eq(left, right);
  }

  less(a: IntegerObject<Word>, b: IntegerObject<Word>): Word {
    if (a.high < b.low || b.high <= a.low) return this.words.bool(a.high < b.low);
    const { left, right } = this.adjust(a, b);
    return this.words.binary('ult', left, right);
  }

  ite(condition: Word, a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    const { words } = this;
    const known = words.valueOf(condition);
    if (known !== undefined) return known ? a : b;
    const { low, high, left, right } = this.adjust(a, b);
    const bits = words.ite(condition, left, right);
    return { low, high, bits, condition: words.ite(condition, a.condition, b.condition) };
  }

  add(a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    const { words } = this;
    const [low, high] = [a.low + b.low, a.high + b.high];
    const width = bitsFor(high - low);
    const bits = words.binary('add', words.resize(a.bits, width), words.resize(b.bits, width));
    return { low, high, bits, condition: words.and(a.condition, b.condition) };
  }

  negate(a: IntegerObject<Word>): IntegerObject<Word> {
    const largestCode = this.words.constant(a.high - a.low, this.words.width(a.bits));
    return { low: -a.high, high: -a.low, bits: this.words.binary('sub', largestCode, a.bits), condition: a.condition };
  }

  subtract(a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    return this.add(a, this.negate(b));
  }

  abs(a: IntegerObject<Word>): IntegerObject<Word> {
    if (a.low >= 0n) return a;
    const width = bitsFor(magnitude(a));
    const negative = this.less(a, this.constant(0n));
    const bits = this.words.ite(negative, this.toBits(this.negate(a), width), this.toBits(a, width));
    return this.bounded(bits, 0n, magnitude(a), [a]);
  }

  multiply(a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    const [low, high] = [least(...corners), most(...corners)];
    const width = bitsFor(high - low);
    return this.bounded(this.words.binary('mul', this.toBits(a, width), this.toBits(b, width)), low, high, [a, b]);
  }

  /** Rounds towards zero. Here, and in `rem` and `mod`, a zero divisor gives some value within the bounds. */
  divide(a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    const divisors = [b.low, b.high, -1n, 1n].filter((each) => each !== 0n && b.low <= each && each <= b.high);
    if (divisors.length === 0) return this.constant(0n);
    const corners = divisors.flatMap((divisor) => [a.low / divisor, a.high / divisor]);
    return this.division('div', a, b, least(...corners), most(...corners));
  }

  /** Takes the sign of the dividend. */
  rem(a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    const largest = most(0n, magnitude(b) - 1n);
    return this.division('rem', a, b, least(0n, most(a.low, -largest)), most(0n, least(a.high, largest)));
  }

  /** Takes the sign of the divisor. */
  mod(a: IntegerObject<Word>, b: IntegerObject<Word>): IntegerObject<Word> {
    const { words } = this;
    if (b.low === b.high && b.low > 0n && (b.low & (b.low - 1n)) === 0n) {
      return this.bounded(this.toBits(a, bitsFor(b.low - 1n)), 0n, b.low - 1n, [a]);
    }
    const remainder = this.rem(a, b);
    if (a.low >= 0n && b.low >= 0n) return remainder;
    const zero = this.constant(0n);
    const signsDiffer = words.or(
      words.and(this.less(remainder, zero), this.less(zero, b)),
      words.and(this.less(zero, remainder), this.less(b, zero)),
    );
    const [low, high] = [least(0n, b.low + 1n), most(0n, b.high - 1n)];
    const result = this.ite(this.equal(b, zero), zero, this.ite(signsDiffer, this.add(remainder, b), remainder));
    return this.bounded(this.toBits(result, bitsFor(high - low)), low, high, [a, b]);
  }

  private division(
    part: 'div' | 'rem',
    a: IntegerObject<Word>,
    b: IntegerObject<Word>,
    low: bigint,
    high: bigint,
  ): IntegerObject<Word> {
    const { words } = this;
    const signed = a.low < 0n || b.low < 0n;
    // The most negative dividend over -1 needs room for its own magnitude.
    const largest = most(magnitude(a), magnitude(b));
    const width = signed ? signedBitsFor(-largest, largest) : bitsFor(largest);
    const exact = words.binary(signed ? `s${part}` : `u${part}`, this.toBits(a, width), this.toBits(b, width));
    const size = bitsFor(high - low);
    const bits = words.ite(
      this.equal(b, this.constant(0n)),
      words.constant(low, size),
      words.resize(exact, size, signed),
    );
    return this.bounded(bits, low, high, [a, b]);
  }

  /** The value between `low` and `high` whose two's complement ends in `bits`. */
  private bounded(bits: Word, low: bigint, high: bigint, operands: IntegerObject<Word>[]): IntegerObject<Word> {
    const { words } = this;
    const code = words.binary('add', bits, words.constant(-low, words.width(bits)));
    return { low, high, bits: code, condition: words.all(operands.map(({ condition }) => condition)) };
  }

  /** `a - origin`, wrapped to `width` bits. */
  private rebase(a: IntegerObject<Word>, origin: bigint, width: number): Word {
    const { words } = this;
    return words.binary('add', words.resize(a.bits, width), words.constant(a.low - origin, width));
  }
}
