// Searches are coroutines, so that many can share one thread. They are paid in BDD steps and not in time, which makes
// a run repeatable, and blind to the time that the engine is paused for.
import { LimitReached, type BddManager, type Locals } from '../../bdd/manager.js';

/** Yields wherever another search may have a turn. */
export type Work<Result = void> = Generator<void, Result, void>;

const LEAST_PATIENCE = 100_000;
const STEPS_PER_TURN = 20_000;
/** What a coroutine pays for its own upkeep each time, so that it pays even when every result is cached. */
const UPKEEP = 8;

/**
 * Runs operations that may take long. If they take too long they are abandoned, the others get a turn, and they begin
 * again with more patience: it grows with the work done, so only a fixed share of that is ever wasted.
 */
export function* step<Result>(bdd: BddManager, operations: () => Result): Work<Result> {
  for (;;) {
    bdd.spend(UPKEEP);
    const attempt = bdd.attempt(operations, Math.max(LEAST_PATIENCE, bdd.steps));
    if (!attempt.done && attempt.limit === 'nodes') throw new LimitReached('nodes');
    yield;
    if (attempt.done) return attempt.value;
  }
}

/** The result of some work, or `undefined` if it passes about `maxSteps` or the node limit. */
export function* within<Result>(bdd: BddManager, maxSteps: number, work: Work<Result>): Work<Result | undefined> {
  const mark = bdd.mark();
  for (let left = maxSteps; left > 0;) {
    const start = bdd.operationSteps;
    const attempt = bdd.attempt(() => work.next(), left);
    if (!attempt.done) break;
    if (attempt.value.done) return attempt.value.value;
    left -= bdd.operationSteps - start;
    yield;
  }
  bdd.release(mark);
  return undefined;
}

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

interface Task {
  readonly work: Work;
  readonly isWanted: () => boolean;
  readonly locals: Locals;
  spent: number;
}

/** Searches that share one BDD manager. The one that has had the least goes next. */
export class Lane {
  private readonly tasks = new Set<Task>();

  constructor(readonly bdd: BddManager) {}

  get isIdle(): boolean {
    return this.tasks.size === 0;
  }

  add(work: Work, isWanted: () => boolean): void {
    this.tasks.add({ work, isWanted, locals: this.bdd.newLocals(), spent: 0 });
  }

  /** Gives one task a turn. A task that runs out of nodes ends alone. */
  turn(): void {
    const { bdd } = this;
    const task = [...this.tasks].reduce((least, other) => (other.spent < least.spent ? other : least));
    const start = bdd.steps;
    let done = !task.isWanted();
    bdd.switchLocals(task.locals);
    try {
      while (!done && bdd.steps < start + STEPS_PER_TURN) done = task.work.next().done === true;
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      done = true;
    }
    task.spent += bdd.steps - start;
    if (!done) return;
    this.tasks.delete(task);
    bdd.release(0);
  }
}
