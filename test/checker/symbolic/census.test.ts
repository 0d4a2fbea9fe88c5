import { expect, test } from 'vitest';
import { countReachable } from '../../../src/checker/symbolic/census.js';
import { FREE_START } from '../../../src/netlist/aig/system.js';
import { randomProblem, reachableSteps, seededRandom } from '../random-systems.js';
import { Machine } from './machines.js';

const limits = { poll: (): void => {}, memoryBytes: 64 << 20 };

test('counts the valuations of some latches, and the steps to the last new one, as explicit search does', () => {
  for (let seed = 0; seed < 150; seed++) {
    const { system } = randomProblem(seed);
    const mask = seededRandom(seed)(1 << system.latchCount);
    const firstSeen = new Map(
      reachableSteps(system)
        .toReversed()
        .map(({ from, cycle }) => [from & mask, cycle]),
    );
    const latches = [...system.next.keys()].filter((latch) => (mask >> latch) & 1);
    expect(countReachable(system, latches, limits), `seed ${seed}`).toEqual({
      status: 'counted',
      states: BigInt(firstSeen.size),
      diameter: Math.max(0, ...firstSeen.values()),
    });
  }
});

test('a count past 53 bits is exact', () => {
  const machine = new Machine();
  for (let bit = 0; bit < 70; bit++) machine.latch(FREE_START);
  machine.counter(2, machine.one, 2);
  const { system } = machine.problem([]);
  expect(countReachable(system, [...system.next.keys()], limits)).toEqual({
    status: 'counted',
    states: 3n << 70n,
    diameter: 2,
  });
});
