// The worked examples of Herrmann and Pargmann's method, on real BDDs.
import { describe, expect, it } from 'vitest';
import { BddManager } from '../../src/bdd/manager.js';
import { BitWords } from '../../src/types-to-bdd/bit-words.js';
import { validity } from '../../src/types-to-bdd/encoding.js';
import { Integers } from '../../src/types-to-bdd/integers.js';
import { orderBits } from '../../src/types-to-bdd/order.js';
import { arrayType, bitType, enumType, rangeType, recordType } from '../../src/types-to-bdd/type.js';

function domain(count) {
  const bdd = new BddManager();
  bdd.addVariables(count);
  const words = new BitWords(bdd);
  const variables = Array.from({ length: count }, (_, at) => bdd.variable(at));
  /** Inner nodes, as a package without complement edges counts them. */
  const nodes = (f, seen = new Set()) => {
    if (f !== bdd.zero && f !== bdd.one && !seen.has(f)) {
      seen.add(f);
      for (const branch of [bdd.branches(f).low, bdd.branches(f).high]) nodes(branch, seen);
    }
    return seen.size;
  };
  return { bdd, words, integers: new Integers(words), variables, nodes, models: (f) => bdd.count(f, count) };
}

const severity = enumType('severity', ['note', 'warning', 'error', 'failure']);
const colour = enumType('colour', ['red', 'green', 'blue']);
const tenToFifteen = rangeType(10n, 15n);
const index = rangeType(0n, 7n);

describe('validity', () => {
  it('excludes the codes that mean nothing', () => {
    const { bdd, words, variables: b } = domain(3);
    expect([severity.width, colour.width, tenToFifteen.width]).toEqual([2, 2, 3]);
    expect(validity(words, severity, b.slice(0, 2))).toEqual([bdd.one]);
    expect(validity(words, colour, b.slice(0, 2))).toEqual([bdd.not(bdd.and(b[0], b[1]))]);
    expect(validity(words, tenToFifteen, b)).toEqual([bdd.not(bdd.and(b[1], b[2]))]);
  });

  it.each([
    [
      recordType(
        'r',
        [bitType(), severity, tenToFifteen].map((type, at) => ({ name: `f${at}`, type })),
      ),
      6,
      48n,
    ],
    [arrayType('a', { left: 0, right: 3 }, colour), 8, 81n],
    [rangeType(5n, 5n), 0, 1n],
  ])('counts the members of a composite or one-value type', (type, width, members) => {
    const { words, variables, models } = domain(width);
    expect([type.width, models(validity(words, type, variables)[0])]).toEqual([width, members]);
  });
});

describe('index := index + 1', () => {
  function relation(own, next) {
    const space = domain(6);
    const { integers, variables } = space;
    const [before, after] = [own, next].map((places) =>
      integers.member(
        index,
        places.map((at) => variables[at]),
      ),
    );
    const sum = integers.add(before, integers.constant(1n));
    return { ...space, sum: integers.toBits(sum, 4), relation: integers.equal(after, sum)[0] };
  }

  it('keeps the carry, so that 7 has no successor', () => {
    const { bdd, sum, relation: step, nodes, models, variables } = relation([0, 2, 4], [1, 3, 5]);
    const [v1, , v3, , v5] = variables;
    expect(sum).toEqual([bdd.not(v1), bdd.xor(v1, v3), bdd.xor(v5, bdd.and(v1, v3)), bdd.and(v5, bdd.and(v1, v3))]);
    expect([sum.map((bit) => nodes(bit)), nodes(step), models(step)]).toEqual([[1, 3, 4, 3], 12, 7n]);
  });

  it('is larger with every bit ahead of every next bit', () => {
    const { relation: step, nodes } = relation([0, 1, 2], [3, 4, 5]);
    expect(nodes(step)).toBe(20);
  });
});

it('encodes a + a and 2 * a alike', () => {
  const { bdd, integers, variables } = domain(3);
  const a = integers.member(index, variables);
  expect(integers.add(a, a)).toEqual(integers.multiply(integers.constant(2n), a));
  expect(integers.add(a, a)).toMatchObject({ low: 0n, bits: [bdd.zero, ...variables] });
});

it('adjusts two offsets to one, and adds both of them to a sum', () => {
  const { bdd, integers, variables, models } = domain(6);
  const [a, b] = [
    integers.member(tenToFifteen, variables.slice(0, 3)),
    integers.member(rangeType(12n, 19n), variables.slice(3)),
  ];
  expect(integers.adjust(a, b)).toMatchObject({ low: 10n, high: 19n, left: { length: 4 } });
  const [equal] = integers.equal(a, b);
  const sum = integers.add(a, b);
  expect([models(equal), models(bdd.and(equal, sum.condition[0]))]).toEqual([6n, 4n]);
  expect(integers.equal(sum, integers.constant(22n))).toEqual([bdd.not(variables.reduce((x, y) => bdd.or(x, y)))]);
});

it('chooses between integers of different ranges', () => {
  const { bdd, integers, variables } = domain(4);
  const chosen = integers.ite([variables[0]], integers.constant(-3n), integers.member(index, variables.slice(1)));
  expect(integers.less(chosen, integers.constant(0n))).toEqual([variables[0]]);
  expect(integers.equal(chosen, integers.constant(7n))).toEqual([
    variables.slice(1).reduce((x, y) => bdd.and(x, y), bdd.not(variables[0])),
  ]);
});

describe('the order from data flow', () => {
  function laidOut(widths, flow) {
    const space = domain(widths[0] + widths[1]);
    const objects = widths.map(() => []);
    let level = 0;
    const described = widths.map((width) => ({ width, stride: width, readOnly: false }));
    orderBits(
      { objects: described, meetings: [], selections: [], ...flow },
      (object, bit) => (objects[object][bit] = space.variables[level++]),
    );
    return { ...space, objects };
  }

  it.each([
    [[[0, 1]], 24],
    [[], 765],
  ])('interleaves words that meet', (meetings, size) => {
    const { words, objects, nodes } = laidOut([8, 8], { meetings });
    expect(nodes(words.eq(objects[0], objects[1])[0])).toBe(size);
  });

  it.each([
    [[[1, 0]], 15],
    [[], 509],
  ])('puts an index before its array', (selections, size) => {
    const { words, objects, nodes } = laidOut([8, 3], { selections });
    expect(nodes(words.read(objects[0], objects[1], 1)[0])).toBe(size);
  });

  it('puts control before a memory, even control that depends on its data', () => {
    const objects = [
      { width: 8, stride: 2, readOnly: false },
      { width: 3, stride: 3, readOnly: false },
    ];
    const placed = [];
    orderBits({ objects, meetings: [], selections: [[0, 1]] }, (object, bit) => placed.push(`${'mc'[object]}${bit}`));
    expect(placed.join(' ')).toBe('c0 c1 c2 m0 m2 m4 m6 m1 m3 m5 m7');
  });
});
