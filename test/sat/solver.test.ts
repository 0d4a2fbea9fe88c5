import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Solver } from '../../src/sat/solver.js';

type Clause = readonly number[];

const VARIABLES = 9;
const literals = fc.integer({ min: 2, max: 2 * VARIABLES + 1 });

function solverWith(variables: number, poll?: () => void): Solver {
  const solver = new Solver(poll);
  for (let i = 0; i < variables; i++) solver.newLiteral();
  return solver;
}

function satisfiable(clauses: readonly Clause[]): boolean {
  for (let model = 0; model < 2 << VARIABLES; model += 2) {
    if (clauses.every((clause) => clause.some((literal) => ((model >> (literal >> 1)) ^ literal) & 1))) return true;
  }
  return false;
}

function pigeonholes(holes: number, pigeons: number, poll?: () => void): Solver {
  const solver = new Solver(poll);
  const sits = Array.from({ length: pigeons }, () => Array.from({ length: holes }, () => solver.newLiteral()));
  sits.forEach((row, pigeon) => {
    solver.addClause(row);
    for (const other of sits.slice(0, pigeon))
      row.forEach((seat, hole) => solver.addClause([seat ^ 1, other[hole] ^ 1]));
  });
  return solver;
}

/** Checks the answer against every model, and that the solver's model or core bears it out. */
function checkQuery(solver: Solver, clauses: readonly Clause[], assumptions: number[], clause?: number[]): void {
  const withUnits = (units: number[]): Clause[] => [...clauses, ...(clause ? [clause] : []), ...units.map((u) => [u])];
  const answer = solver.solve(assumptions, { clause });
  expect(answer).toBe(satisfiable(withUnits(assumptions)) ? 'sat' : 'unsat');
  if (answer === 'unsat') expect(satisfiable(withUnits(assumptions.filter((a) => solver.inCore(a))))).toBe(false);
  else expect(withUnits(assumptions).every((each) => each.some((literal) => solver.isTrue(literal)))).toBe(true);
}

describe('the SAT solver', () => {
  it('agrees with brute force as clauses, assumptions and temporary clauses come and go', () => {
    const round = fc.record({
      added: fc.array(fc.array(literals, { minLength: 2, maxLength: 4 }), { minLength: 2, maxLength: 8 }),
      assumptions: fc.array(literals, { maxLength: 4 }),
      clause: fc.option(fc.array(literals, { maxLength: 3 }), { nil: undefined }),
    });
    const property = fc.property(fc.array(round, { minLength: 8, maxLength: 14 }), (rounds) => {
      const solver = solverWith(VARIABLES);
      const clauses: Clause[] = [];
      for (const { added, assumptions, clause } of rounds) {
        for (const each of added) solver.addClause(each);
        clauses.push(...added);
        checkQuery(solver, clauses, assumptions, clause);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('stays exact when each query is restricted to its cone of gates', () => {
    const inputs = 4;
    const gates = fc.array(fc.tuple(fc.nat(), fc.nat()), {
      minLength: VARIABLES - inputs,
      maxLength: VARIABLES - inputs,
    });
    const queries = fc.array(fc.array(literals, { minLength: 1, maxLength: 3 }), { minLength: 10, maxLength: 10 });
    const property = fc.property(gates, queries, (picks, queries) => {
      const solver = solverWith(VARIABLES);
      const operands = picks.map((pick, gate) => pick.map((n) => 2 + (n % (2 * (inputs + gate)))));
      const clauses = operands.flatMap(([a, b], gate) => {
        const output = 2 * (inputs + 1 + gate);
        return [
          [output ^ 1, a],
          [output ^ 1, b],
          [output, a ^ 1, b ^ 1],
        ];
      });
      for (const clause of clauses) solver.addClause(clause);
      const cone = (literal: number): number[] => [
        literal >> 1,
        ...(operands[(literal >> 1) - inputs - 1] ?? []).flatMap(cone),
      ];
      for (const assumptions of queries) {
        solver.restrict(assumptions.flatMap(cone));
        expect(solver.solve(assumptions) === 'sat').toBe(satisfiable([...clauses, ...assumptions.map((a) => [a])]));
      }
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('takes literal 0 as false and literal 1 as true', () => {
    const solver = solverWith(1);
    solver.addClause([1, 2]);
    solver.addClause([0, 3]);
    expect(solver.isFixed(3)).toBe(true);
    expect(solver.solve([1])).toBe('sat');
    expect(solver.solve([0])).toBe('unsat');
    solver.addClause([]);
    expect(solver.solve()).toBe('unsat');
  });

  it('gives up at its budget, and goes on from there through many reductions', () => {
    const solver = pigeonholes(7, 8);
    expect(solver.solve([], { conflicts: 10 })).toBe('unknown');
    expect(solver.conflicts).toBeLessThan(20);
    expect(solver.solve()).toBe('unsat');
    expect(pigeonholes(8, 8).solve()).toBe('sat');
  });

  it('can be used again after its poll has thrown', () => {
    let stop = true;
    const solver = pigeonholes(7, 8, () => {
      if (stop) throw new Error('stop');
    });
    expect(() => solver.solve()).toThrow('stop');
    stop = false;
    expect(solver.solve()).toBe('unsat');
  });

  it('refuses a query outside its domain', () => {
    const solver = solverWith(2);
    solver.restrict([1]);
    expect(() => solver.solve([4])).toThrow('outside the domain');
  });
});
