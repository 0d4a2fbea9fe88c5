import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SparseWord } from '../../src/elaborate/sparse-word.js';
import { Netlist } from '../../src/netlist/netlist.js';
import { evaluateTernary, known } from '../../src/netlist/ternary.js';
import { bottomUp } from '../../src/netlist/walk.js';
import { plain } from '../types-to-bdd/plain-bits.js';

const BINARY = 'and or xor add sub mul udiv urem sdiv srem shl lshr ashr eq ult slt'.split(' ');
const UNARY = ['not', 'reduceAnd', 'reduceOr', 'reduceXor'];
const WIDTHS = [1, 3, 4, 8];

/** Builds the same words in any algebra: each step makes one more from some of the last few. */
function build(words, leaves, steps) {
  const made = [...leaves, words.constant(0n, 4), words.constant(-1n, 4), words.constant(8n, 4), words.constant(2n, 3)];
  for (const [kind, i, j, k] of steps) {
    const [a, b, c] = [i, j, k].map(
      (pick) => made[made.length - 1 - (pick % Math.min(made.length, pick % 2 ? 3 : 99))],
    );
    const width = words.width(a);
    const like = (word, size = width) => words.resize(word, size, k % 2 === 0);
    const low = j % width;
    const port = () => ({
      index: like(b, 2),
      value: like(c, 2),
      mask: k % 3 ? words.ones(2) : like(b, 2),
      enable: like(c, 1),
    });
    const makers = [
      () => words.binary(BINARY[k % BINARY.length], a, like(b)),
      () => words.binary(BINARY[k % BINARY.length], a, words.constant(BigInt(j), width)),
      () => words.unary(UNARY[k % UNARY.length], a),
      () => words.slice(a, low, 1 + (k % (width - low))),
      () => words.resize(words.join([a, b, c]), 1 + (k % 12)),
      () => words.signExtend(a, Math.max(width, 6)),
      () => words.ite(like(c, 1), a, like(b)),
      () => words.read(a, like(b, 2), 2),
      () => words.write(a, port()),
      () => words.ite(like(b, 1), words.write(a, port()), a),
    ];
    made.push(makers[kind % makers.length]());
  }
  return made;
}

function evaluator(netlist, leaves, values) {
  return bottomUp(
    netlist,
    (id) => values[leaves.indexOf(id)],
    (_, node, operands) => evaluateTernary(netlist, node, operands),
  );
}

const steps = fc.array(fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999), fc.nat(999)), { minLength: 20, maxLength: 40 });
const valuation = fc.tuple(...WIDTHS.map((width) => fc.bigInt(0n, 2n ** BigInt(width) - 1n)));

it('folds nodes without changing their values, and never claims to know an unknown bit', () => {
  const property = fc.property(steps, valuation, valuation, (program, values, hidden) => {
    const netlist = new Netlist();
    const leaves = WIDTHS.map((width) => netlist.variable(width));
    const nodes = build(netlist, leaves, program);
    const wanted = build(
      plain,
      values.map((value, at) => plain.constant(value, WIDTHS[at])),
      program,
    ).map((word) => plain.valueOf(word));
    expect(nodes.map((node) => evaluator(netlist, leaves, values.map(known))(node).value)).toEqual(wanted);
    const partly = nodes.map(
      evaluator(
        netlist,
        leaves,
        values.map((value, at) => ({ value: value & ~hidden[at], unknown: hidden[at] })),
      ),
    );
    expect(partly.map(({ value }) => value)).toEqual(wanted.map((value, at) => value & ~partly[at].unknown));
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

it('assigns and merges the parts of a long word as a plain row of bits does', () => {
  const WIDTH = 3000;
  const assignment = fc.record({
    low: fc.nat(WIDTH - 1),
    width: fc.oneof(fc.nat(20), fc.nat(WIDTH)),
    value: fc.bigInt(),
    taken: fc.option(fc.boolean()),
  });
  const property = fc.property(
    fc.array(assignment, { minLength: 8 }),
    fc.constantFrom(1, 8, 300),
    (assignments, stride) => {
      const netlist = new Netlist();
      const leaves = [netlist.variable(1), netlist.variable(1), netlist.variable(WIDTH)];
      let [word, row] = [SparseWord.of(netlist, leaves[2], stride), plain.ones(WIDTH)];
      for (const { low, value, taken, ...rest } of assignments) {
        const width = Math.min(rest.width, WIDTH - low);
        const assigned = word.assign(low, netlist.constant(value, width));
        word = taken === null ? assigned : assigned.merge(leaves[Number(taken)], word);
        if (taken !== false) row = plain.splice(row, low, plain.constant(value, width));
      }
      const valueOf = evaluator(netlist, leaves, [0n, 1n, 2n ** BigInt(WIDTH) - 1n].map(known));
      expect([valueOf(word.read()).value, valueOf(word.read(700, 900)).value]).toEqual([
        plain.valueOf(row),
        plain.valueOf(row.slice(700, 1600)),
      ]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});
