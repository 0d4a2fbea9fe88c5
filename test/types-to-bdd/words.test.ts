import { describe, expect, it } from 'vitest';
import { plain, upTo } from './plain-bits.js';

const signed = (value, width) => (width > 0 && value >= 2 ** (width - 1) ? value - 2 ** width : value);

const BINARY = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  udiv: (a, b) => (b ? Math.floor(a / b) : -1),
  urem: (a, b) => (b ? a % b : a),
  sdiv: (a, b, w) => (b ? Math.trunc(signed(a, w) / signed(b, w)) : signed(a, w) < 0 ? 1 : -1),
  srem: (a, b, w) => (b ? signed(a, w) % signed(b, w) : a),
  shl: (a, b) => a << b,
  lshr: (a, b) => a >> b,
  ashr: (a, b, w) => signed(a, w) >> b,
  eq: (a, b) => +(a === b),
  ult: (a, b) => +(a < b),
  slt: (a, b, w) => +(signed(a, w) < signed(b, w)),
};

describe('on every pair of words of up to four bits', () => {
  it.each(Object.keys(BINARY))('%s agrees with plain integers', (operator) => {
    for (let width = 0; width <= 4; width++) {
      const pairs = upTo(2 ** width).flatMap((a) => upTo(2 ** width).map((b) => [a, b]));
      const words = pairs.map(([a, b]) => plain.binary(operator, plain.constant(a, width), plain.constant(b, width)));
      const wanted = pairs.map(([a, b], at) =>
        BigInt.asUintN(words[at].length, BigInt(BINARY[operator](Number(a), Number(b), width))),
      );
      expect(words.map((word) => plain.valueOf(word))).toEqual(wanted);
    }
  });
});

it('counts and reduces the bits of every word of up to six', () => {
  for (let width = 0; width <= 6; width++) {
    for (const value of upTo(2 ** width)) {
      const [word, ones] = [plain.constant(value, width), value.toString(2).replaceAll('0', '').length];
      expect(plain.valueOf(plain.countOnes(word, 3))).toBe(BigInt(ones));
      const tests = [
        plain.atMostOne(word),
        ...['reduceAnd', 'reduceOr', 'reduceXor'].map((each) => plain.unary(each, word)),
      ];
      expect(tests.flat()).toEqual([ones <= 1, ones === width, ones > 0, ones % 2 === 1]);
    }
  }
});

it('reads 0 and writes nothing past the end of an array, and writes only under the mask', () => {
  const array = plain.constant(0x321n, 12);
  const at = (index) => plain.constant(index, 3);
  expect(upTo(5).map((index) => plain.valueOf(plain.read(array, at(index), 4)))).toEqual([1n, 2n, 3n, 0n, 0n]);
  const port = { value: plain.ones(4), mask: plain.constant(0xcn, 4), enable: [true] };
  expect(upTo(5).map((index) => plain.valueOf(plain.write(array, { ...port, index: at(index) })))).toEqual([
    0x32dn,
    0x3e1n,
    0xf21n,
    0x321n,
    0x321n,
  ]);
});
