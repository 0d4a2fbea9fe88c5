import { coneOf } from '../../netlist/aig/structure.js';
import { firstLatch } from '../../netlist/aig/system.js';
import type { Covers } from '../../netlist/cnf/covers.js';
import type { Answer } from '../../sat/solver.js';
import type { Target } from '../target.js';
import { Unrolling } from './unrolling.js';

/** Telling states apart needs every latch in every cycle, and most proofs are found before this length. */
const DISTINCT_FROM = 4;

export interface StepResult {
  /** If all of these hold for `length` cycles in a row, they hold in the next. */
  readonly inductive: readonly Target[];
  /** Whether any goal fails the step. */
  readonly refuted: boolean;
  /** Whether any goal was left out for lack of conflicts. */
  readonly undecided: boolean;
}

/** The step of k-induction, for a set of goals that may lean on each other. */
export class InductionStep {
  /** The number of cycles in which the goals are assumed; they are checked in the one after. */
  length = 0;
  /** The calls of `prove` at this length. */
  attempts = 0;
  /** Whether the step has left out runs that repeat a state. */
  skipsRepeats = false;
  private readonly unrolling: Unrolling;
  /** By goal: implies that it holds in the cycles before `upTo`. */
  private readonly hypotheses = new Map<number, { readonly guard: number; upTo: number }>();
  /** By proved goal: the number of cycles in which it has been asserted. */
  private readonly lemmas = new Map<number, number>();
  /** The latches that any goal or constraint depends on. A shortest failing run never repeats their values. */
  private readonly state: readonly number[];

  constructor(
    private readonly covers: Covers,
    targets: readonly Target[],
    private readonly poll: () => void,
  ) {
    const { system } = covers;
    this.unrolling = new Unrolling(covers, 'anywhere', poll);
    const latches = coneOf(system, [...targets.map(({ bad }) => bad), ...system.constraints]).latches;
    this.state = latches.map((latch) => 2 * (firstLatch(system) + latch));
    this.constrain();
  }

  get bytes(): number {
    return this.unrolling.bytes;
  }

  lengthen(): void {
    this.length++;
    this.attempts = 0;
    this.constrain();
  }

  /** Takes a proved goal to hold in every cycle so far. */
  assertLemma({ goal, bad }: Target): void {
    const { unrolling } = this;
    for (let cycle = this.lemmas.get(goal) ?? 0; cycle <= this.length; cycle++) {
      unrolling.solver.addClause([unrolling.at(cycle, bad) ^ 1]);
    }
    this.lemmas.set(goal, this.length + 1);
  }

  /** Drops each goal that fails the step, and checks again those that leant on it, until the rest support each other. */
  prove(candidates: readonly Target[], conflicts: number): StepResult {
    const { unrolling } = this;
    const { solver } = unrolling;
    const members = candidates.map((target) => ({
      target,
      guard: this.hypothesis(target),
      bad: unrolling.at(this.length, target.bad),
      leaning: new Set<number>(),
    }));
    const standing = new Set(members.keys());
    const unchecked = new Set(standing);
    const drop = (index: number): void => {
      standing.delete(index);
      unchecked.delete(index);
      for (const other of members[index].leaning) if (standing.has(other)) unchecked.add(other);
    };
    let refuted = false;
    let undecided = false;
    this.attempts++;
    for (const index of unchecked) {
      unchecked.delete(index);
      const assumed = [...standing];
      const answer = this.solve([...assumed.map((each) => members[each].guard), members[index].bad], conflicts);
      if (answer === 'sat') assumed.filter((each) => solver.isTrue(members[each].bad)).forEach(drop);
      else if (answer === 'unknown') drop(index);
      else for (const each of assumed) if (solver.inCore(members[each].guard)) members[each].leaning.add(index);
      refuted ||= answer === 'sat';
      undecided ||= answer === 'unknown';
    }
    return { inductive: [...standing].map((index) => members[index].target), refuted, undecided };
  }

  private constrain(): void {
    const { unrolling } = this;
    for (const constraint of this.covers.system.constraints)
      unrolling.solver.addClause([unrolling.at(this.length, constraint)]);
  }

  private hypothesis({ goal, bad }: Target): number {
    const { unrolling } = this;
    const hypothesis = this.hypotheses.get(goal) ?? { guard: unrolling.solver.newLiteral(), upTo: 0 };
    this.hypotheses.set(goal, hypothesis);
    for (; hypothesis.upTo < this.length; hypothesis.upTo++) {
      unrolling.solver.addClause([hypothesis.guard ^ 1, unrolling.at(hypothesis.upTo, bad) ^ 1]);
    }
    return hypothesis.guard;
  }

  /** Solves over runs that repeat no state. Two cycles are told apart only once a model has them equal. */
  private solve(assumptions: readonly number[], conflicts: number): Answer {
    const { unrolling } = this;
    const { solver } = unrolling;
    const states = Array.from({ length: this.length < DISTINCT_FROM ? 0 : this.length + 1 }, (_, cycle) =>
      this.state.map((latch) => unrolling.at(cycle, latch)),
    );
    const lastConflict = solver.conflicts + conflicts;
    for (;;) {
      this.poll();
      const answer = solver.solve(assumptions, { conflicts: lastConflict - solver.conflicts });
      if (answer !== 'sat') return answer;
      const values = states.map((state) => state.map((latch) => Number(solver.isTrue(latch))).join(''));
      const repeat = values.findLastIndex((value, cycle) => values.indexOf(value) < cycle);
      if (repeat < 0) return answer;
      this.distinguish(states[values.lastIndexOf(values[repeat], repeat - 1)], states[repeat]);
    }
  }

  private distinguish(earlier: readonly number[], later: readonly number[]): void {
    const { solver } = this.unrolling;
    this.skipsRepeats = true;
    const differences = earlier.flatMap((before, latch) => {
      if (before === later[latch]) return [];
      const differs = solver.newLiteral();
      solver.addClause([differs ^ 1, before, later[latch]]);
      solver.addClause([differs ^ 1, before ^ 1, later[latch] ^ 1]);
      return [differs];
    });
    solver.addClause(differences);
  }
}
