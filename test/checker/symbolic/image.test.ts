// The modulo-8 counter of Berezin, Campos and Clarke, "Compositional Reasoning in Model Checking".
import { expect, test } from 'vitest';
import { BddManager, not, ONE, type Bdd } from '../../../src/bdd/manager.js';
import { countReachable } from '../../../src/checker/symbolic/census.js';
import { coneOf } from '../../../src/netlist/aig/structure.js';
import { DEFAULT_TUNING, Encoding, type Part } from '../../../src/checker/symbolic/encoding.js';
import { having, Image, Preimage } from '../../../src/checker/symbolic/image.js';
import { orderParts, project, schedule } from '../../../src/checker/symbolic/schedule.js';
import { finish } from '../../../src/checker/symbolic/work.js';
import { AigBuilder } from '../../../src/netlist/aig/builder.js';

const aig = new AigBuilder();
const [v0, v1, v2] = [aig.latch(0), aig.latch(0), aig.latch(0)];
aig.setNext(v0, aig.not(v0));
aig.setNext(v1, aig.xor(v0, v1));
aig.setNext(v2, aig.xor(aig.and(v0, v1), v2));
const { system } = aig.finish([], { order: [v0, v1, v2] });

function encoded(tuning = DEFAULT_TUNING): { encoding: Encoding; bdd: BddManager; parts: Part[]; odd: Bdd } {
  const encoding = new Encoding(system, [v2], tuning, () => {});
  const { bdd } = encoding;
  return { encoding, bdd, parts: finish(encoding.latchParts([0, 1, 2])), odd: bdd.variable(encoding.current(0)) };
}

test('the cone of a bit is the bits up to it', () => {
  expect([v0, v1, v2].map((bit) => coneOf(system, [bit]).latches.toSorted())).toEqual([[0], [0, 1], [0, 1, 2]]);
});

test('the parts together have 8 transitions, which reach 8 states in 7 steps', () => {
  const { bdd, parts } = encoded();
  expect(bdd.count(finish(project(bdd, parts, () => false)), 6)).toBe(8n);
  const census = countReachable(system, [0, 1, 2], { poll: () => {}, memoryBytes: 1 << 20 });
  expect(census).toEqual({ status: 'counted', states: 8n, diameter: 7 });
});

test('the top bit goes first, which lets one variable leave at each stage', () => {
  const { encoding, bdd, parts } = encoded();
  const current = having(encoding, 'current');
  const leaving = (order: Part[]): number[][] =>
    schedule(bdd, order, current).map(({ cube }) => bdd.support(cube).map((variable) => encoding.latchOf(variable)));
  expect(leaving(parts)).toEqual([[], [], [], [0, 1, 2]]);
  expect(leaving(orderParts(bdd, parts, current, current))).toEqual([[], [2], [1], [0]]);
});

test('constrained to the even states, the parts set bit 0 and keep the others', () => {
  const { encoding, bdd, parts, odd } = encoded();
  const next = (latch: number): Bdd => bdd.variable(encoding.current(latch) + 1);
  const keeps = (latch: number): Bdd => not(bdd.xor(next(latch), bdd.variable(encoding.current(latch))));
  expect(parts.map(({ f }) => bdd.constrain(f, not(odd)))).toEqual([next(0), keeps(1), keeps(2)]);
});

test.each([
  ['eagerly', Infinity],
  ['lazily', 0],
])('the even states lead to the odd ones, %s', (_, lazyFrom) => {
  const { encoding, odd } = encoded({ ...DEFAULT_TUNING, clusterSize: 1, lazyFrom });
  expect(finish(finish(Image.of(encoding)).successors(not(odd)))).toBe(odd);
  expect(finish(new Preimage(encoding).predecessors(odd))).toBe(not(odd));
});

test('a variable is quantified only after every part that reads it', () => {
  const bdd = new BddManager();
  const [a, b, c] = [0, 1, 2].map(() => bdd.variable(bdd.addVariables(1)));
  const parts = [bdd.or(a, b), bdd.or(not(a), c)].map((f) => ({ f, support: bdd.support(f) }));
  expect(parts.map(({ f }) => bdd.exists(f, a))).toEqual([ONE, ONE]);
  expect(finish(project(bdd, parts, (variable) => variable === 0))).toBe(bdd.or(b, c));
});
