import { describe, expect, it } from 'vitest';
import { AigBuilder } from '../../../src/netlist/aig/builder.js';
import { Simulator } from '../../../src/netlist/aig/simulator.js';
import { firstGate, variableCount, type Literal } from '../../../src/netlist/aig/system.js';
import { coverGates, OFF_COUNT, ON_COUNT } from '../../../src/netlist/cnf/covers.js';
import { ConeEncoder } from '../../../src/netlist/cnf/encoder.js';
import { Solver } from '../../../src/sat/solver.js';
import { randomProblem, seededRandom } from '../../checker/random-systems.js';

/** The variables that a function of some inputs adds to a solver, and the clauses of its output. */
function sizeOf(inputCount: number, make: (aig: AigBuilder, inputs: Literal[]) => Literal): [number, number] {
  const aig = new AigBuilder();
  const output = make(
    aig,
    Array.from({ length: inputCount }, () => aig.input()),
  );
  const { system, translate } = aig.finish([output]);
  const covers = coverGates(system, [translate(output)]);
  const solver = new Solver();
  new ConeEncoder(solver, covers).encode(translate(output));
  const start = covers.starts[translate(output) >> 1];
  return [solver.variableCount - 1 - inputCount, covers.data[start + ON_COUNT] + covers.data[start + OFF_COUNT]];
}

describe('the encoding of gates', () => {
  it('gives a multiplexer or an exclusive or one variable and four clauses', () => {
    expect(sizeOf(3, (aig, [select, a, b]) => aig.ite(select, a, b))).toEqual([1, 4]);
    expect(sizeOf(2, (aig, [a, b]) => aig.xor(a, b))).toEqual([1, 4]);
  });

  it('gives a wide conjunction one variable', () => {
    expect(sizeOf(10, (aig, inputs) => inputs.reduce((a, b) => aig.and(a, b)))).toEqual([1, 11]);
  });

  it('forces on every gate the value that simulation gives', () => {
    for (let seed = 0; seed < 100; seed++) {
      const { system } = randomProblem(seed, { inputs: 8, latches: 14 });
      const random = seededRandom(seed);
      const simulator = new Simulator(system);
      const leaves = Array.from({ length: firstGate(system) - 1 }, (_, index) => 2 * (index + 1));
      for (const leaf of leaves) simulator.words[leaf >> 1] = random(16);
      simulator.settle();
      const solver = new Solver();
      const encoder = new ConeEncoder(solver, coverGates(system, []));
      for (let run = 0; run < 4; run++) {
        const asSimulated = (literal: number): number =>
          encoder.encode(literal) ^ (~(simulator.word(literal) >> run) & 1);
        const given = leaves.map(asSimulated);
        const gates = Array.from({ length: variableCount(system) - firstGate(system) }, (_, gate) =>
          asSimulated(2 * (firstGate(system) + gate)),
        );
        expect(solver.solve(given), `seed ${seed}`).toBe('sat');
        expect(solver.solve(given, { clause: gates.map((gate) => gate ^ 1) }), `seed ${seed}`).toBe('unsat');
      }
    }
  });
});
