import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Assignment } from '../../src/checker/portfolio/protocol.js';
import { solve, type Outcome, type Progress, type SolveOptions } from '../../src/checker/solve.js';
import { AigBuilder } from '../../src/netlist/aig/builder.js';
import { FALSE, mapGoal, negate, type Goal, type Literal } from '../../src/netlist/aig/system.js';
import { counter, factoring, safetyProblem } from './circuits.js';
import { expectSound, explicitSearch, randomProblem, traceFault, type Problem } from './random-systems.js';

function run({ system, goals }: Problem, options: Partial<SolveOptions> = {}): Promise<Outcome[]> {
  return solve(system, goals, { engine: 'auto', shortest: false, wantInvariants: false, ...options });
}

const statuses = (outcomes: readonly Outcome[]): string[] => outcomes.map(({ status }) => status);

/** Joins many random systems side by side, so that the whole is too large for the main thread. */
function sideBySide(parts: readonly Problem[]): Problem {
  const aig = new AigBuilder();
  const goals = parts.flatMap(({ system, goals }) => {
    const latches = Array.from(system.start, (start) => aig.latch(start));
    const literals = [FALSE, ...Array.from({ length: system.inputCount }, () => aig.input()), ...latches];
    const copy = (literal: number): Literal => (literals[literal >> 1] ^ (literal & 1)) as Literal;
    for (let at = 0; at < system.gates.length; at += 2)
      literals.push(aig.and(copy(system.gates[at]), copy(system.gates[at + 1])));
    latches.forEach((latch, index) => aig.setNext(latch, copy(system.next[index])));
    return goals.flatMap((goal) => (goal.kind === 'safety' ? [copy(goal.bad)] : []));
  });
  return safetyProblem(aig, goals);
}

describe.each(['auto', 'bdd', 'pdr', 'kind', 'bmc'] as const)('engine %s', (engine) => {
  const isComplete = engine !== 'kind' && engine !== 'bmc';

  test('agrees with explicit search, with shortest traces and sound invariants', async () => {
    for (let seed = 0; seed < 30; seed++) {
      const problem = randomProblem(seed, { latches: 6, livenessGoals: seed % 2 });
      const heard: Outcome[] = [];
      const onOutcome = (goal: number, outcome: Outcome): void => {
        expect(heard[goal]).toBeUndefined();
        heard[goal] = outcome;
      };
      const outcomes = await run(problem, { engine, depth: 12, shortest: true, wantInvariants: true, onOutcome });
      expect(heard).toEqual(outcomes);
      explicitSearch(problem).forEach((truth, index) => {
        const [goal, outcome, label] = [problem.goals[index], outcomes[index], `seed ${seed}, goal ${index}`];
        expectSound(problem.system, goal, outcome, truth, label);
        if (isComplete) expect(outcome.status, label).toBe(truth.status);
        if (goal.kind !== 'safety') return;
        if (outcome.status === 'fails') expect(outcome.shortest, label).toBe(true);
        if (outcome.status === 'holds') expect(outcome.invariant, label).toBeDefined();
      });
    }
  });
});

test.each([1, 3])('workers agree with explicit search on hundreds of goals, with %i jobs', async (jobs) => {
  const parts = Array.from({ length: 300 }, (_, seed) =>
    randomProblem(1000 * jobs + seed, { constraints: 0, safetyGoals: 2 }),
  );
  const problem = sideBySide(parts);
  const outcomes = await run(problem, { jobs, shortest: true });
  const summary = (outcome: Outcome) =>
    outcome.status === 'fails'
      ? { status: 'fails', cycle: outcome.trace!.inputs.length - 1 }
      : { status: outcome.status };
  expect(outcomes.map(summary)).toEqual(parts.flatMap(explicitSearch));
});

test('a bounded search that finds nothing is unknown, with its depth, even of a constant goal', async () => {
  const aig = new AigBuilder();
  const problem = safetyProblem(aig, [counter(aig, 8).equals(11), aig.latch(0)]);
  expect(await run(problem, { engine: 'bmc', depth: 10 })).toMatchObject([
    { status: 'unknown', depth: 10 },
    { status: 'unknown', depth: 10 },
  ]);
});

describe('with one goal that no engine can decide', () => {
  function hardAndEasy(): Problem {
    const aig = new AigBuilder();
    const [hard, small] = [factoring(aig), counter(aig, 6)];
    const pair = [aig.latch(0), aig.latch(1)];
    pair.forEach((latch) => aig.setNext(latch, negate(latch)));
    return safetyProblem(aig, [hard, small.equals(50), aig.and(pair[0], pair[1])]);
  }

  test('the others are settled, and an abort returns what is known', async () => {
    const controller = new AbortController();
    let last: Progress | undefined;
    const onProgress = (progress: Progress): void => {
      last = progress;
      if (progress.settled === 2) controller.abort();
    };
    const outcomes = await run(hardAndEasy(), { signal: controller.signal, onProgress });
    expect(statuses(outcomes)).toEqual(['unknown', 'fails', 'holds']);
    expect(outcomes[0]).toMatchObject({ reason: 'interrupted' });
    expect(last).toMatchObject({ settled: 2, total: 3 });
  });

  test('the timeout ends the run', async () => {
    const [hard] = await run(hardAndEasy(), { timeoutMs: 200 });
    expect(hard).toMatchObject({ status: 'unknown', reason: 'the time limit was reached' });
  });

  test('as a minor goal it is given up, after the others', async () => {
    const order: number[] = [];
    const outcomes = await run(hardAndEasy(), { minor: [0], onOutcome: (goal) => order.push(goal) });
    expect([statuses(outcomes), order[2]]).toEqual([['unknown', 'fails', 'holds'], 0]);
  });

  test('a memory limit that no engine can keep ends the run', async () => {
    const [hard] = await run(hardAndEasy(), { memoryBytes: 1 });
    expect(hard).toMatchObject({ status: 'unknown', reason: expect.stringContaining('memory') });
  });
});

describe('when worker threads die', () => {
  /** Ends each thread as it is given one of these tasks. Returns the names of those that met that fate. */
  function sabotage(names: readonly string[]): string[] {
    const victims: string[] = [];
    const { postMessage } = Worker.prototype;
    const spy = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (this: Worker, ...args) {
      const { name } = (args[0] as Assignment).task;
      if (!names.includes(name)) return postMessage.apply(this, args);
      victims.push(name);
      void this.terminate();
    });
    onTestFinished(() => spy.mockRestore());
    return victims;
  }

  /** Too large for the main thread. It fails in cycle 2, before the factors could matter. */
  function largeButShallow(): Problem {
    const aig = new AigBuilder();
    return safetyProblem(aig, [aig.or(factoring(aig), counter(aig, 2).equals(2))]);
  }

  test('the other engines go on', async () => {
    const victims = sabotage(['kind', 'simplify', 'pdr', 'bdd']);
    expect(await run(largeButShallow())).toMatchObject([{ status: 'fails', engine: 'bmc' }]);
    expect(victims).toEqual(expect.arrayContaining(['kind', 'simplify', 'pdr']));
  });

  test('the last one leaves the goal unknown, and says why', async () => {
    sabotage(['bmc']);
    const reason = 'the bmc engine stopped: its thread ended';
    expect(await run(largeButShallow(), { engine: 'bmc' })).toEqual([{ status: 'unknown', reason }]);
  });
});

test('a minor goal may use another engine than the chosen one, and go past its depth', async () => {
  const aig = new AigBuilder();
  const bad = counter(aig, 4).equals(9);
  const outcomes = await run(safetyProblem(aig, [bad, bad]), { engine: 'bmc', depth: 2, minor: [1] });
  expect(statuses(outcomes)).toEqual(['unknown', 'fails']);
});

function problemOf(aig: AigBuilder, roots: readonly Literal[], goal: Goal): Problem {
  const { system, translate } = aig.finish(roots);
  return { system, goals: [mapGoal(goal, translate)] };
}

test('a lasso closes for the latches that simplification cut off', async () => {
  const aig = new AigBuilder();
  const justice = negate(aig.and(aig.latch(0), counter(aig, 5).equals(3)));
  const problem = problemOf(aig, [justice], { kind: 'liveness', justice: [justice] });
  const [outcome] = await run(problem);
  const trace = outcome.status === 'fails' ? outcome.trace : undefined;
  expect(traceFault(problem.system, problem.goals[0], trace!)).toBeUndefined();
});

test('a lasso that would not close is searched for again without simplification', async () => {
  const aig = new AigBuilder();
  const justice = negate(aig.and(aig.latch(0), counter(aig, 40, negate(aig.input())).equals(3)));
  const problem = problemOf(aig, [justice], { kind: 'liveness', justice: [justice] });
  const [outcome] = await run(problem);
  const trace = outcome.status === 'fails' ? outcome.trace : undefined;
  expect(traceFault(problem.system, problem.goals[0], trace!)).toBeUndefined();
});

test('an input that a CTL formula reads stays part of the state, though a constant latch masks it', async () => {
  const canRise = async (readsInput: boolean, engine: SolveOptions['engine'] = 'auto'): Promise<string> => {
    const aig = new AigBuilder();
    const [input, copy, stuck] = [aig.input(), aig.latch(0), aig.latch(0)];
    aig.setNext(copy, input);
    const atom = readsInput ? aig.or(copy, aig.and(stuck, input)) : copy;
    const goal: Goal = { kind: 'branching', formula: { op: 'EX', operand: { op: 'atom', atom } } };
    return (await run(problemOf(aig, [atom], goal), { engine }))[0].status;
  };
  expect([await canRise(false), await canRise(true), await canRise(false, 'pdr')]).toEqual([
    'holds',
    'fails',
    'unknown',
  ]);
});
