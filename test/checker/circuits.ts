// Circuits with known answers, for tests that need more than a small random system.
import type { AigBuilder } from '../../src/netlist/aig/builder.js';
import { negate, TRUE, type Literal } from '../../src/netlist/aig/system.js';
import type { Problem } from './random-systems.js';

export interface Counter {
  /** Lowest first. */
  readonly bits: readonly Literal[];
  equals(value: number): Literal;
}

export function wordEquals(aig: AigBuilder, bits: readonly Literal[], value: bigint): Literal {
  return bits.reduce((all, bit, at) => aig.and(all, (value >> BigInt(at)) & 1n ? bit : negate(bit)), TRUE);
}

export function counter(aig: AigBuilder, width: number, enable = TRUE, start = 0): Counter {
  const bits = Array.from({ length: width }, () => aig.latch(start));
  bits.reduce((carry, bit) => {
    aig.setNext(bit, aig.xor(bit, carry));
    return aig.and(bit, carry);
  }, enable);
  return { bits, equals: (value) => wordEquals(aig, bits, BigInt(value)) };
}

export function safetyProblem(aig: AigBuilder, bad: readonly Literal[], constraints: readonly Literal[] = []): Problem {
  const { system, translate } = aig.finish(bad, { constraints });
  return { system, goals: bad.map((literal) => ({ kind: 'safety', bad: translate(literal) })) };
}

const PRIME = 2n ** 61n - 1n;

/** True in cycle 3 and later if two 32-bit inputs multiply to a prime of 61 bits: never, but no engine can tell. */
export function factoring(aig: AigBuilder): Literal {
  const [left, right] = [0, 1].map(() => Array.from({ length: 32 }, () => aig.input()));
  const product = new Array<Literal>(64).fill(aig.zero);
  right.forEach((factor, shift) => {
    product[shift + 32] = left.reduce((carry, bit, at) => {
      const [sum, term] = [product[shift + at], aig.and(bit, factor)];
      product[shift + at] = aig.xor(aig.xor(sum, term), carry);
      return aig.ite(aig.xor(sum, term), carry, sum);
    }, aig.zero);
  });
  const delayed = (signal: Literal): Literal => {
    const latch = aig.latch(0);
    aig.setNext(latch, signal);
    return latch;
  };
  return delayed(delayed(delayed(wordEquals(aig, product, PRIME))));
}
