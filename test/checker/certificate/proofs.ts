import type { Proof } from '../../../src/checker/certificate/format.js';
import { Prover } from '../../../src/checker/certificate/produce/prover.js';
import type { Claim } from '../../../src/checker/certificate/verify/verify.js';
import { solve, type SolveOptions } from '../../../src/checker/solve.js';
import { variableCount, type Goal, type Literal } from '../../../src/netlist/aig/system.js';
import type { Branching } from '../../../src/netlist/branching.js';
import { randomProblem, seededRandom, type Problem } from '../random-systems.js';

export const LIMITS = { memoryBytes: 2 ** 28, poll: (): void => {} };

const UNARY = ['not', 'EX', 'EF', 'EG', 'AX', 'AF', 'AG'] as const;
const BINARY = ['and', 'or', 'EU', 'AU'] as const;

/** Safety, liveness and CTL goals, and one with alternating fixpoints. */
export function mixedProblem(seed: number): Problem {
  const { system, goals } = randomProblem(seed, { latches: 5, safetyGoals: 4, livenessGoals: 1 });
  const random = seededRandom(seed);
  const formula = (depth: number): Branching<Literal> => {
    if (depth === 0) return { op: 'atom', atom: (2 + random(2 * variableCount(system) - 2)) as Literal };
    if (random(3)) return { op: UNARY[random(UNARY.length)], operand: formula(depth - 1) };
    return { op: BINARY[random(BINARY.length)], left: formula(depth - 1), right: formula(random(depth)) };
  };
  const step = (variable: number): Branching<Literal> => ({
    op: random(2) ? 'EX' : 'AX',
    operand: { op: 'variable', variable },
  });
  const body: Branching<Literal> = { op: 'or', left: { op: 'and', left: formula(0), right: step(0) }, right: step(1) };
  const alternating: Branching<Literal> = { op: 'nu', variable: 0, operand: { op: 'mu', variable: 1, operand: body } };
  const formulas = [formula(1), formula(2), formula(3), alternating];
  return { system, goals: [...goals, ...formulas.map((each): Goal => ({ kind: 'branching', formula: each }))] };
}

export function claimOf(goal: Goal, proof: Proof | undefined): Claim {
  if (goal.kind === 'safety' && proof?.kind === 'induction') return { bad: goal.bad, induction: proof };
  if (goal.kind !== 'safety' && proof?.kind === 'approximants') return { goal, approximants: proof };
  throw new Error(`a ${goal.kind} goal has no fitting proof`);
}

/** A claim for each goal that holds, and the goals that fail. */
export async function certified(
  { system, goals }: Problem,
  engine: SolveOptions['engine'] = 'auto',
): Promise<{ claims: Claim[]; failing: Goal[] }> {
  const outcomes = await solve(system, goals, { engine, shortest: false, wantInvariants: true, jobs: 1 });
  const prover = new Prover(system, new Map(goals.map((goal, at) => [goal, outcomes[at]])), LIMITS);
  const having = (status: string): Goal[] => goals.filter((_, at) => outcomes[at].status === status);
  const claims = await Promise.all(having('holds').map(async (goal) => claimOf(goal, await prover.proofOf(goal))));
  return { claims, failing: having('fails') };
}
