import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Rejection } from '../../../src/checker/certificate/format.js';
import { verifyClaim, type Claim } from '../../../src/checker/certificate/verify/verify.js';
import { variableCount, type TransitionSystem } from '../../../src/netlist/aig/system.js';
import { randomProblem, seededRandom } from '../random-systems.js';
import { certified, claimOf, LIMITS, mixedProblem } from './proofs.js';

function failingObligation(system: TransitionSystem, claim: Claim): string | undefined {
  try {
    verifyClaim(system, claim, LIMITS);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Rejection) return thrown.obligation.replace(/ \d+$/, '');
    throw thrown;
  }
}

test.each(['auto', 'bdd', 'kind', 'pdr'] as const)('each safety proof of %s is accepted', async (engine) => {
  const lengths = new Set<number>();
  for (let seed = 0; seed < 40; seed++) {
    const problem = randomProblem(seed, { safetyGoals: 4, livenessGoals: engine === 'kind' ? seed % 2 : 0 });
    for (const claim of (await certified(problem, engine)).claims) {
      expect(failingObligation(problem.system, claim), `seed ${seed}`).toBeUndefined();
      if ('bad' in claim) lengths.add(claim.induction.length);
    }
  }
  expect(lengths.size).toBeGreaterThan(engine === 'kind' ? 1 : 0);
});

test('each proof of liveness, CTL and the μ-calculus is accepted, and none survives a change that makes it false', async () => {
  const rejections = new Set<string | undefined>();
  for (let seed = 0; seed < 60; seed++) {
    const { system, goals } = mixedProblem(seed);
    const { claims } = await certified({ system, goals });
    const random = seededRandom(seed);
    const changed = {
      ...system,
      next: system.next.map((next) => (random(3) ? next : random(2 * variableCount(system)))),
    };
    const other = random(3) ? changed : { ...system, start: system.start.map(() => random(3)) };
    const { failing } = await certified({ system: other, goals });
    for (const claim of claims) {
      expect(failingObligation(system, claim), `seed ${seed}`).toBeUndefined();
      const proof = 'bad' in claim ? claim.induction : claim.approximants;
      for (const goal of failing.filter(({ kind }) => (kind === 'safety') === 'bad' in claim))
        rejections.add(failingObligation(other, claimOf(goal, proof)));
    }
  }
  expect([...rejections].sort()).toEqual(['conclusion', 'consecution', 'fixpoint', 'format', 'initiation', 'safety']);
});

test('the checker imports no engine and no simplification', () => {
  const folder = path.resolve(import.meta.dirname, '../../../src/checker/certificate/verify');
  const imports = fs
    .readdirSync(folder)
    .flatMap((file) => [
      ...fs.readFileSync(path.join(folder, file), 'utf8').matchAll(/from '\.\.\/(?:\.\.\/)*(.*)\.js'/g),
    ]);
  expect([...new Set(imports.map(([, from]) => from))].sort()).toEqual([
    'bdd/manager',
    'format',
    'netlist/aig/builder',
    'netlist/aig/read-by',
    'netlist/aig/system',
    'netlist/branching',
    'sat/solver',
  ]);
});
