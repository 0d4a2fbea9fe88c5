import { describe, expect, test } from 'vitest';
import { checkEngine, randomProblem } from '../random-systems.js';
import { ENGINES } from './engines.js';

describe.each(ENGINES)('%s', (_, engine) => {
  test('decides safety and liveness as explicit search does, with shortest traces and invariants', () => {
    const seen = new Set<string>();
    for (let seed = 0; seed < 120; seed++) {
      const problem = randomProblem(seed, { livenessGoals: 2 });
      checkEngine(engine, problem, `seed ${seed}`).forEach((verdict, goal) => {
        const { kind } = problem.goals[goal];
        seen.add(`${kind} ${verdict?.status}`);
        if (kind === 'safety')
          expect(verdict).toHaveProperty(verdict?.status === 'holds' ? 'invariant.root' : 'shortest');
      });
    }
    expect([...seen].sort()).toEqual(['liveness fails', 'liveness holds', 'safety fails', 'safety holds']);
  });
});
