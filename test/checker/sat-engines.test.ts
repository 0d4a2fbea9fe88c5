import { describe, expect, it } from 'vitest';
import { bmcEngine } from '../../src/checker/bounded/bmc.js';
import { kindEngine } from '../../src/checker/bounded/kind.js';
import { pdrEngine } from '../../src/checker/ic3/pdr.js';
import { checkEngine, explicitSearch, randomProblem } from './random-systems.js';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

describe('the SAT engines, against explicit search', () => {
  it.each([true, false])('pdr settles every safety and liveness goal (invariants: %s)', (wantInvariants) => {
    for (const seed of seeds(200)) {
      const problem = randomProblem(wantInvariants ? seed : -1 - seed, { livenessGoals: seed % 3 });
      checkEngine(pdrEngine, problem, `seed ${seed}`, { wantInvariants }).forEach((verdict, goal) => {
        expect(verdict?.status, `seed ${seed}`).toMatch(/holds|fails/);
        if (verdict?.status !== 'holds' || problem.goals[goal].kind !== 'safety') return;
        expect(verdict.invariant !== undefined).toBe(wantInvariants);
      });
    }
  });

  it('kind settles every safety goal, as no run without a repeated state is long', () => {
    for (const seed of seeds(300)) {
      const verdicts = checkEngine(kindEngine, randomProblem(seed, { latches: 5 }), `seed ${seed}`, { maxDepth: 33 });
      for (const verdict of verdicts) expect(verdict?.status, `seed ${seed}`).toMatch(/holds|fails/);
    }
  });

  it('kind proves and refutes liveness goals', () => {
    const statuses = seeds(100).flatMap((seed) => {
      const problem = randomProblem(seed, { latches: 4, safetyGoals: 1, livenessGoals: 2 });
      return checkEngine(kindEngine, problem, `seed ${seed}`, { maxDepth: 12 })
        .slice(1)
        .map((verdict) => verdict?.status);
    });
    expect(statuses.filter((status) => status === 'holds').length).toBeGreaterThan(30);
    expect(statuses.filter((status) => status === 'fails').length).toBeGreaterThan(30);
  });

  it('bmc finds just the failures up to its bound', () => {
    for (const seed of seeds(300)) {
      const problem = randomProblem(seed);
      const maxDepth = seed % 8;
      const expected = explicitSearch(problem).map(({ cycle = Infinity }) => (cycle <= maxDepth ? 'fails' : 'unknown'));
      const verdicts = checkEngine(bmcEngine, problem, `seed ${seed}`, { maxDepth });
      expect(
        verdicts.map((verdict) => verdict?.status),
        `seed ${seed}`,
      ).toEqual(expected);
    }
  });

  it('bmc finds a lasso for every liveness goal that fails', () => {
    for (const seed of seeds(100)) {
      const problem = randomProblem(seed, { latches: 3, safetyGoals: 1, livenessGoals: 2 });
      const expected = explicitSearch(problem).map(({ status }) => (status === 'fails' ? 'fails' : 'unknown'));
      const verdicts = checkEngine(bmcEngine, problem, `seed ${seed}`, { maxDepth: 20 });
      expect(
        verdicts.map((verdict) => verdict?.status),
        `seed ${seed}`,
      ).toEqual(expected);
    }
  });
});
