import fc from 'fast-check';
import { expect, it } from 'vitest';
import { solveOverMemories } from '../../../src/checker/refinement/memories.js';
import { Netlist } from '../../../src/netlist/netlist.js';
import { maybeSatisfiable } from '../../../src/netlist/satisfiable.js';
import { substitution } from '../../../src/netlist/walk.js';

const [WIDTH, LENGTH] = [2, 3];

/** Each step adds a word or a version of the memory, from those before it. Some addresses are past the end. */
function randomCondition(netlist, memory, steps) {
  const words = [netlist.variable(WIDTH), netlist.variable(WIDTH), netlist.constant(1n, WIDTH)];
  const arrays = [memory];
  const facts = [];
  for (const [kind, ...picks] of steps) {
    const [a, b, c] = picks.map((pick) => words.at(-1 - (pick % words.length)));
    const [array, other] = picks.map((pick) => arrays[pick % arrays.length]);
    if (kind === 0) arrays.push(netlist.write(array, { index: b, value: c, mask: a, enable: netlist.bit(b, 0) }));
    else if (kind === 1) arrays.push(netlist.ite(netlist.bit(c, 1), array, other));
    else if (kind < 5) words.push(netlist.read(array, b, WIDTH));
    else facts.push(kind === 5 ? netlist.eq(a, b) : netlist.binary('ult', a, b));
  }
  return netlist.all(facts);
}

it('reads that are eliminated mean what those of the whole memory do', () => {
  const step = fc.tuple(fc.nat(6), fc.nat(7), fc.nat(7), fc.nat(7));
  fc.assert(
    fc.property(fc.array(step, { minLength: 6, maxLength: 14 }), (steps) => {
      const netlist = new Netlist();
      const memory = netlist.variable(WIDTH * LENGTH);
      const condition = randomCondition(netlist, memory, steps);
      const model = solveOverMemories(netlist, condition, new Map([[memory, WIDTH]]), () => {});
      expect(model !== undefined).toBe(maybeSatisfiable(netlist, condition));
      if (!model) return;
      const concrete = substitution(netlist, (id, { op, width }) =>
        op === 'variable' ? netlist.constant(model.get(id) ?? 0n, width) : undefined,
      );
      expect(netlist.valueOf(concrete(condition))).toBe(1n);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
