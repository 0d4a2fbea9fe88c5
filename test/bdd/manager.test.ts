import { describe, expect, test } from 'vitest';
import { BddManager, not, ONE, UNASSIGNED, ZERO, type Bdd } from '../../src/bdd/manager.js';
import { seededRandom } from '../checker/random-systems.js';

const VARIABLES = 8;
const ROWS = Array.from({ length: 1 << VARIABLES }, (_, row) => row);

/** A function's value in each row; variable `n` is bit `n` of the row. */
type Table = readonly boolean[];

function tableOf(bdd: BddManager, f: Bdd): Table {
  return ROWS.map((row) => {
    let edge = f;
    while (edge !== ZERO && edge !== ONE) {
      const { variable, low, high } = bdd.branches(edge);
      edge = (row >> variable) & 1 ? high : low;
    }
    return edge === ONE;
  });
}

const text = (table: Table): string => table.map(Number).join('');
const quantify = (table: Table, variables: readonly number[]): Table =>
  variables.reduce((rest, variable) => ROWS.map((row) => rest[row] || rest[row ^ (1 << variable)]), table);
const supportOf = (table: Table): number[] =>
  ROWS.slice(0, VARIABLES).filter((variable) => ROWS.some((row) => table[row] !== table[row ^ (1 << variable)]));

/** `x[i] = y[i]` for all `i`, with every `x` above every `y`: exponential until it is reordered. */
function wordsAreEqual(bdd: BddManager, width: number): Bdd {
  for (let count = 0; count < 2 * width; count++) bdd.addVariables(1);
  const mark = bdd.mark();
  let equal = ONE;
  for (let bit = 0; bit < width; bit++) {
    equal = bdd.release(mark, bdd.and(equal, not(bdd.xor(bdd.variable(bit), bdd.variable(width + bit)))));
  }
  return equal;
}

describe('against truth tables', () => {
  test.each([
    ['in a fixed order', Infinity, false],
    ['with sifting as the nodes grow', 10, false],
    ['with collection, sifting and new levels forced', Infinity, true],
  ])('every operation is right %s', (_, reorderAt, forced) => {
    for (let seed = 0; seed < 8; seed++) {
      const random = seededRandom(seed);
      const bdd = new BddManager({ reorderAt, maxNodes: 1024 });
      for (const size of [2, 1, 2, 3]) bdd.addVariables(size);
      const functions = bdd.keep(ROWS.slice(0, 14).map((index) => bdd.variable(index % VARIABLES)));
      const tables = functions.map((f) => tableOf(bdd, f));
      for (let round = 0; round < 150; round++) {
        const [a, b, c] = [0, 0, 0].map(() => {
          const index = random(functions.length);
          return random(2)
            ? { f: functions[index], t: tables[index] }
            : { f: not(functions[index]), t: tables[index].map((v) => !v) };
        });
        const [x, y] = [random(VARIABLES), random(VARIABLES)];
        const withBit = (row: number, variable: number, value: unknown): number =>
          value ? row | (1 << variable) : row & ~(1 << variable);
        const both = ROWS.map((row) => a.t[row] && b.t[row]);
        const operations: (() => [Bdd, Table])[] = [
          () => [bdd.and(a.f, b.f), both],
          () => [bdd.or(a.f, b.f), ROWS.map((row) => a.t[row] || b.t[row])],
          () => [bdd.xor(a.f, b.f), ROWS.map((row) => a.t[row] !== b.t[row])],
          () => [bdd.ite(a.f, b.f, c.f), ROWS.map((row) => (a.t[row] ? b : c).t[row])],
          () => [bdd.exists(a.f, bdd.cube([x, y])), quantify(a.t, [x, y])],
          () => [bdd.andExists(a.f, b.f, bdd.cube([x, y])), quantify(both, [x, y])],
          () => [bdd.and(bdd.constrain(a.f, b.f), b.f), both],
          () => [bdd.and(bdd.restrict(a.f, b.f), b.f), both],
          () => [bdd.substitute(a.f, bdd.composition([[x, b.f]])), ROWS.map((row) => a.t[withBit(row, x, b.t[row])])],
          () => [
            bdd.substitute(
              a.f,
              bdd.renaming([
                [x, y],
                [y, x],
              ]),
            ),
            ROWS.map((row) => a.t[withBit(withBit(row, x, (row >> y) & 1), y, (row >> x) & 1)]),
          ],
        ];
        const [f, table] = operations[random(operations.length)]();
        if (forced) [() => bdd.collect(), () => bdd.reorder(), () => bdd.addVariables(1, x)][random(3)]();

        expect(text(tableOf(bdd, f))).toBe(text(table));
        expect(functions.map((other) => other === f)).toEqual(tables.map((other) => text(other) === text(table)));
        expect(bdd.count(f, VARIABLES)).toBe(BigInt(table.filter(Boolean).length));
        expect(bdd.support(f).sort()).toEqual(supportOf(table));
        expect(supportOf(a.t)).toEqual(expect.arrayContaining(bdd.support(bdd.restrict(a.f, b.f))));
        expect(bdd.intersects(a.f, b.f)).toBe(both.includes(true));

        const values = bdd.emptyAssignment();
        values[x] = 1;
        const found = bdd.satisfy(values, a.f, b.f);
        expect(found).toBe(ROWS.some((row) => both[row] && (row >> x) & 1));
        const inCube = (row: number): boolean => values.every((v, at) => v === UNASSIGNED || v === ((row >> at) & 1));
        expect(ROWS.filter(inCube).every((row) => both[row] === found) || !found).toBe(true);

        if (supportOf(table).length > 1) {
          const replaced = VARIABLES + random(functions.length - VARIABLES);
          [functions[replaced], tables[replaced]] = [f, table];
        }
        bdd.release(0);
      }
      expect([1, 4, 6, 7].map((variable) => bdd.levelOf(variable) - bdd.levelOf(variable - 1))).toEqual([1, 1, 1, 1]);
    }
  });
});

test('sifting interleaves two words that are compared', () => {
  const bdd = new BddManager();
  const equal = wordsAreEqual(bdd, 8);
  expect(bdd.size(equal)).toBe(764);
  bdd.reorder();
  expect(bdd.size(equal)).toBe(23);
});

test('sifting starts by itself, and counts are exact past 53 bits', () => {
  const bdd = new BddManager({ reorderAt: 500, maxNodes: 100_000 });
  expect(bdd.count(not(wordsAreEqual(bdd, 40)), 80)).toBe(2n ** 80n - 2n ** 40n);
});

test('a trusted order gives way to one that is far better, and to no other', () => {
  const sizesAround = (width: number): number[] => {
    const bdd = new BddManager({ trustOrder: true });
    const equal = wordsAreEqual(bdd, width);
    const before = bdd.size(equal);
    bdd.reorder();
    return [before, bdd.size(equal)];
  };
  expect(sizesAround(2)).toEqual([8, 8]);
  expect(sizesAround(8)).toEqual([764, 23]);
});

test('a released result is collected, and a kept one is not', () => {
  const bdd = new BddManager();
  bdd.keep([wordsAreEqual(bdd, 2)]);
  bdd.keepWithLocals([bdd.cube([0, 1, 2, 3])]);
  const before = bdd.collect();
  bdd.release(0);
  expect([before, bdd.collect()]).toEqual([10, 8]);
});

test('a limit is a result, and leaves the manager usable', () => {
  const bdd = new BddManager({ maxNodes: 5000 });
  expect(bdd.attempt(() => wordsAreEqual(bdd, 16))).toEqual({ done: false, limit: 'nodes' });
  expect(bdd.count(bdd.or(bdd.variable(0), bdd.variable(1)), 2)).toBe(3n);
  const roomy = new BddManager();
  expect(roomy.attempt(() => wordsAreEqual(roomy, 16), 10_000)).toEqual({ done: false, limit: 'steps' });
});

test('a poll that throws abandons the operation', () => {
  const bdd = new BddManager({
    poll: () => {
      throw new Error('stop');
    },
  });
  expect(() => wordsAreEqual(bdd, 16)).toThrow('stop');
});
