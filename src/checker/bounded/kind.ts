// k-induction. If a set of goals holds in the first k cycles, and holding for k cycles in a row makes each hold in the
// next, they all hold for ever. Goals are tried together, since a design's assertions often strengthen each other; a
// false one fails the base or the step and is left out, so nothing rests on it.
import type { Covers } from '../../netlist/cnf/covers.js';
import type { EngineContext } from '../engine.js';
import type { Target } from '../target.js';
import { boundedEngine, type Rounds } from './bounded-engine.js';
import { InductionStep } from './induction-step.js';
import { BoundedSearch } from './search.js';

const FIRST_CONFLICTS = 1000;
const MOST_CONFLICTS = 64_000;
/** A step that is hard to decide may be easy to refute or to prove when it is longer. */
const ATTEMPTS_PER_LENGTH = 4;

class Induction implements Rounds {
  private readonly base: BoundedSearch;
  private readonly step: InductionStep;
  private conflicts = FIRST_CONFLICTS;
  private attempts = 0;
  private finished = false;

  constructor(
    covers: Covers,
    private readonly targets: readonly Target[],
    private readonly context: EngineContext,
  ) {
    this.base = new BoundedSearch(covers, context);
    this.step = new InductionStep(covers, targets, () => context.poll());
  }

  get bytes(): number {
    return this.base.bytes + this.step.bytes;
  }

  isExhausted(): boolean {
    return this.finished;
  }

  round(open: readonly Target[]): void {
    const { base, step, context } = this;
    base.deepen(open, step.length, this.conflicts);
    for (const target of this.targets) if (context.isProved(target.goal)) step.assertLemma(target);
    const stillOpen = open.filter(({ goal }) => context.isOpen(goal));
    const candidates = stillOpen.filter((target) => base.depthOf(target) >= step.length);
    const { inductive, undecided } = step.prove(candidates, this.conflicts);
    for (const { goal } of inductive) context.report(goal, { status: 'holds' });
    if (inductive.length === stillOpen.length) return;

    const stalled = undecided || candidates.length < stillOpen.length;
    if (stalled) this.conflicts = Math.min(2 * this.conflicts, MOST_CONFLICTS);
    // A step of length 0 has no hypothesis, and proves only what is true of any state: it gets one try.
    if (step.length > context.maxDepth) {
      this.finished = !stalled;
    } else if (!stalled || step.length === 0 || ++this.attempts === ATTEMPTS_PER_LENGTH) {
      this.attempts = 0;
      step.lengthen();
    }
  }
}

export const kindEngine = boundedEngine('kind', (...parts) => new Induction(...parts));
