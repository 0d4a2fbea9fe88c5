import { describe, it } from 'vitest';
import { compare, forSeeds } from './oracle/compare.js';
import { Dice } from './oracle/dice.js';
import { randomPsl } from './oracle/psl.js';

describe.each(['one', 'gated', 'several'] as const)(
  'PSL monitors agree with the formal semantics (clocks: %s)',
  (clocks) => {
    it.each(['assert', 'assume'] as const)('in %s', (verb) => {
      forSeeds(clocks === 'one' ? 60 : 20, 0.7, (seed) => {
        const dice = new Dice(2 * seed + Number(verb === 'assert'), { clocks });
        return compare(dice, verb, randomPsl(dice, 1 + (seed % 3)));
      });
    });
  },
);
