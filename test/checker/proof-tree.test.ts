import { expect, test } from 'vitest';
import { proofTree, type ProofStep } from '../../src/checker/proof-tree.js';
import { Simulator } from '../../src/netlist/aig/simulator.js';
import { hasFixpoint } from '../../src/netlist/branching.js';
import { LIMITS, mixedProblem } from './certificate/proofs.js';
import { explicitCtl } from './symbolic/explicit-ctl.js';

test('a tree ends in the verdict of explicit search, and its leaves are true of their states', () => {
  const grounds = new Set<string>();
  for (let seed = 0; seed < 60; seed++) {
    const { system, goals } = mixedProblem(seed);
    for (const goal of goals) {
      if (goal.kind !== 'branching' || hasFixpoint(goal.formula)) continue;
      const truth = explicitCtl(system, goal.formula);
      if (truth === 'unknown') continue;
      const { roots, states } = proofTree(system, goal.formula, LIMITS);
      let [top, isNegated] = [goal.formula, false];
      while (top.op === 'not') [top, isNegated] = [top.operand, !isNegated];
      expect([...new Set(roots.map(({ holds }) => holds !== isNegated))], `seed ${seed}`).toEqual([truth === 'holds']);

      const visit = ({ formula, holds, state, ground, premises }: ProofStep): void => {
        grounds.add(ground.kind);
        premises.forEach(visit);
        if (formula.op !== 'atom') return;
        const simulator = new Simulator(system);
        simulator.latches.set(states[state].start);
        simulator.inputs.set(states[state].inputs[0]);
        simulator.settle();
        expect((simulator.word(formula.atom) & 1) === 1, `seed ${seed}`).toBe(holds);
      };
      roots.forEach(visit);
    }
  }
  expect(grounds.size).toBe(5);
});
