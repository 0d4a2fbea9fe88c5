// k-induction. If a set of goals holds in the first k cycles, and holding for k cycles in a row makes each hold in the
// next, they all hold for ever. Goals are tried together, since a design's assertions often strengthen each other; a
// false one fails the base or the step and is left out, so nothing rests on it.
import type { Covers } from '../../netlist/cnf/covers.js';
import { ANY_STATE, type EngineContext } from '../engine.js';
import type { Target } from '../target.js';
import { boundedEngine, type Rounds } from './bounded-engine.js';
import { InductionStep, type StepResult } from './induction-step.js';
import { BoundedSearch } from './search.js';

/** What one query may spend in a round. What it learnt stays, so the next round goes on from there. */
const CONFLICTS_PER_TURN = 2000;
/** A step that is hard to decide may be easy when it is longer: this many rounds for each cycle of its length. */
const ROUNDS_PER_CYCLE = 32;

class Induction implements Rounds {
  private readonly base: BoundedSearch;
  /** Grows as soon as any goal needs a longer step. */
  private readonly eager: InductionStep;
  /** Stays with goals that are hard at a length which the eager step has left behind. */
  private patient: InductionStep | undefined;
  private finished = false;

  constructor(
    private readonly covers: Covers,
    private readonly targets: readonly Target[],
    private readonly context: EngineContext,
  ) {
    this.base = new BoundedSearch(covers, context);
    this.eager = this.newStep();
  }

  get bytes(): number {
    return this.base.bytes + this.eager.bytes + (this.patient?.bytes ?? 0);
  }

  isExhausted(): boolean {
    return this.finished;
  }

  round(open: readonly Target[]): void {
    const { base, eager, context } = this;
    base.deepen(open, eager.length, CONFLICTS_PER_TURN);
    const { refuted, undecided } = this.attempt(eager, open);
    if (undecided && this.patient !== undefined && this.patient.length < eager.length) {
      const result = this.attempt(this.patient, open);
      if (!result.undecided || isStuck(this.patient)) this.patient.lengthen();
    }
    if (eager.length > context.maxDepth) {
      this.finished =
        !undecided && open.every((target) => !context.isOpen(target.goal) || base.depthOf(target) >= eager.length);
    } else if (refuted || (undecided && isStuck(eager))) {
      if (undecided && eager.length > 0) this.patient ??= this.newStep();
      eager.lengthen();
    }
  }

  private newStep(): InductionStep {
    return new InductionStep(this.covers, this.targets, () => this.context.poll());
  }

  /** Tries the goals whose base case reaches the step's length. */
  private attempt(step: InductionStep, open: readonly Target[]): StepResult {
    const { base, context } = this;
    for (const target of this.targets) if (context.isProved(target.goal)) step.assertLemma(target);
    const candidates = open.filter((target) => context.isOpen(target.goal) && base.depthOf(target) >= step.length);
    const result = step.prove(candidates, CONFLICTS_PER_TURN);
    // Which states count as repeats depends on the simplification, so a certificate cannot rest on that.
    const argument = context.wantInvariants &&
      !step.skipsRepeats && { invariant: ANY_STATE, inductionLength: step.length };
    for (const { goal } of result.inductive) context.report(goal, { status: 'holds', ...argument });
    return result;
  }
}

/** A step of length 0 has no hypothesis, and proves only what is true of any state: it gets a single try. */
const isStuck = (step: InductionStep): boolean => step.attempts > ROUNDS_PER_CYCLE * step.length;

export const kindEngine = boundedEngine('kind', (...parts) => new Induction(...parts));
