import { BitWords } from '../../src/types-to-bdd/bit-words.js';

/** Words of plain booleans: the bit-level operators with nothing symbolic about them. */
export const plain = new BitWords<boolean>({
  zero: false,
  one: true,
  not: (a) => !a,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  ite: (condition, a, b) => (condition ? a : b),
});

export const upTo = (count) => Array.from({ length: count }, (_, at) => BigInt(at));
