import { Solver } from '../../sat/solver.js';
import { Simulator } from './simulator.js';
import { firstGate, literalOf, variableCount, type Literal, type TransitionSystem } from './system.js';

/** Up to this many inputs, trying all of them, 32 at a time, beats search on arithmetic. */
const FEW_INPUTS = 16;
/** In lane `n` of these, input `i` is bit `i` of `n`. */
const LANE_PATTERNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** Gives the least solution. */
function enumerate(system: TransitionSystem, root: Literal): Uint8Array | 'unsat' {
  const simulator = new Simulator(system);
  const { inputs } = simulator;
  for (let first = 0; first < 2 ** inputs.length; first += 32) {
    for (let at = 0; at < inputs.length; at++) inputs[at] = LANE_PATTERNS[at] ?? -((first >> at) & 1);
    simulator.settle();
    const hits = simulator.word(root);
    if (hits !== 0) return Uint8Array.from(inputs, (word) => Number((word & hits & -hits) !== 0));
  }
  return 'unsat';
}

/** The inputs of a system without latches that make `root` true; or that there are none, or that the budget ran out. */
export function satisfy(
  system: TransitionSystem,
  root: Literal,
  conflicts: number,
  poll?: () => void,
): Uint8Array | 'unsat' | 'unknown' {
  if (system.inputCount <= FEW_INPUTS) return enumerate(system, root);
  const solver = new Solver(poll);
  for (let variable = 1; variable < variableCount(system); variable++) solver.newLiteral();
  for (let at = 0; at < system.gates.length; at += 2) {
    const [gate, left, right] = [2 * firstGate(system) + at, system.gates[at], system.gates[at + 1]];
    solver.addClause([gate ^ 1, left]);
    solver.addClause([gate ^ 1, right]);
    solver.addClause([gate, left ^ 1, right ^ 1]);
  }
  const answer = solver.solve([root], { conflicts });
  return answer === 'sat'
    ? Uint8Array.from({ length: system.inputCount }, (_, at) => Number(solver.isTrue(literalOf(1 + at))))
    : answer;
}
