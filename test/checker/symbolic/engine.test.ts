import { describe, expect, test } from 'vitest';
import { bddEngine } from '../../../src/checker/symbolic/engine.js';
import { stickyFlags } from '../../../src/checker/symbolic/sticky.js';
import type { Goal, Literal } from '../../../src/netlist/aig/system.js';
import { checkEngine, randomProblem, recordingContext, seededRandom, traceFault } from '../random-systems.js';
import { ENGINES } from './engines.js';
import { Machine, verdictsOf } from './machines.js';

const never = (bad: Literal): Goal => ({ kind: 'safety', bad });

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

  test('keeps its verdicts and invariants when it leaves out the transitions that drop a sticky flag', () => {
    let withFlag = 0;
    for (let seed = 0; seed < 120; seed++) {
      const random = seededRandom(seed);
      const machine = new Machine();
      const inputs = [machine.input(), machine.input(), machine.input()];
      const [started, sticky, ...state] = machine.register(5);
      const flag = random(2) ? sticky : machine.not(sticky);
      const pick = (): Literal => ([...inputs, ...state][random(6)] ^ random(2)) as Literal;
      const rule = (): Literal => machine.or(pick(), machine.xor(pick(), pick()));
      const kept = machine.and(machine.and(rule(), random(5) ? flag : pick()), rule());
      const next = random(3) ? machine.ite(started, kept, machine.and(pick(), rule())) : kept;
      machine.setNext(sticky, flag === sticky ? next : machine.not(next));
      machine.setNext(started, random(5) ? machine.one : machine.zero);
      state.forEach((latch, index) => machine.setNext(latch, random(2) ? inputs[index] : pick()));
      const bad = state.reduce((all, latch) => machine.and(all, (latch ^ random(2)) as Literal), flag);
      const problem = machine.problem([never(bad)], { constraints: random(2) ? [rule()] : [] });
      const [goal] = problem.goals;
      if (goal.kind === 'safety') withFlag += stickyFlags(problem.system, [goal.bad]).length;
      expect(checkEngine(engine, problem, `seed ${seed}`)[0]?.status).toMatch(/holds|fails/);
    }
    expect(withFlag).toBeGreaterThan(30);
  });
});

test('finds a failure thousands of cycles deep', () => {
  const machine = new Machine();
  const problem = machine.problem([never(machine.equals(machine.counter(32, machine.input()), 3000))]);
  const [verdict] = verdictsOf(bddEngine, problem);
  if (verdict?.status !== 'fails' || !verdict.trace) return expect.unreachable();
  expect(verdict.trace.inputs).toHaveLength(3001);
  expect(traceFault(problem.system, problem.goals[0], verdict.trace)).toBeUndefined();
});

test('a goal that is out of reach starves no other', () => {
  const machine = new Machine();
  const wide = machine.counter(40, machine.input(), 2 ** 39);
  const narrow = machine.counter(12, machine.one, 9);
  const { system, goals } = machine.problem([
    never(machine.equals(wide, 2 ** 38)),
    never(machine.and(wide[39], wide[0])),
    never(narrow[11]),
    { kind: 'liveness', justice: [narrow[4]] },
  ]);
  const context = recordingContext(goals.length);
  const othersAreOpen = (): boolean => [1, 2, 3].some((goal) => context.isOpen(goal));
  bddEngine.run(system, goals, { ...context, isOpen: (goal) => othersAreOpen() && context.isOpen(goal) });
  expect(context.verdicts.map((verdict) => verdict?.status)).toEqual([undefined, 'holds', 'holds', 'holds']);
});

test('past the memory limit, a goal is unknown and the others are still decided', () => {
  const machine = new Machine();
  const goals = [never(machine.equals(machine.counter(40), 2 ** 38)), never(machine.counter(3, machine.one, 2)[2])];
  expect(verdictsOf(bddEngine, machine.problem(goals), 1 << 19)).toMatchObject([
    { status: 'unknown', reason: 'the BDDs outgrew the memory limit' },
    { status: 'holds' },
  ]);
});
