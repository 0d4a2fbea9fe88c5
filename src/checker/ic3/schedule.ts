import type { Attempt, Setting } from './attempts.js';

export interface Task {
  readonly goals: readonly number[];
  /** Called at its first turn. */
  readonly start: () => Attempt;
  /** For a fallback: it starts late, and splits one task's share of the time with this many. */
  readonly sharers?: () => number;
}

interface Runner {
  readonly task: Task;
  attempt?: Attempt;
  /** The runner with the least has the next turn. */
  spent: number;
  bytes: number;
}

/** The effort of one turn: some tens of milliseconds. */
const TURN = 1_000_000;
const FALLBACK_DELAY = 10 * TURN;

/** Gives the tasks turns until none has an open goal. A goal whose tasks were all dropped for memory is given up. */
export function schedule(tasks: readonly Task[], setting: Setting): void {
  const { context, meter } = setting;
  const isWanted = ({ task }: Runner): boolean => task.goals.some((goal) => context.isOpen(goal));
  let fallbacks = 0;
  // Fallbacks are staggered, so that their first turns do not all come at once.
  const firstTurn = (task: Task): number => (task.sharers ? FALLBACK_DELAY + TURN * fallbacks++ : 0);
  let runners = tasks.map((task): Runner => ({ task, spent: firstTurn(task), bytes: 0 }));
  while ((runners = runners.filter(isWanted)).length > 0) {
    const runner = runners.reduce((least, each) => (each.spent < least.spent ? each : least));
    const before = meter.effort;
    const finished = takeTurn(runner, setting);
    runner.spent += (meter.effort - before) * (runner.task.sharers?.() ?? 1);
    const dropped = finished ? runner : fitInMemory(runners, context.memoryBytes);
    runners = runners.filter((each) => each !== dropped);
  }
  for (const goal of tasks.flatMap((task) => task.goals)) {
    if (context.isOpen(goal)) context.report(goal, { status: 'unknown', reason: 'out of memory' });
  }
}

/** True if the attempt has ended. */
function takeTurn(runner: Runner, { meter }: Setting): boolean {
  meter.poll();
  const attempt = (runner.attempt ??= runner.task.start());
  attempt.catchUp();
  const end = meter.effort + TURN;
  while (meter.effort < end) {
    if (attempt.work.next().done) return true;
    meter.charge(0);
  }
  runner.bytes = attempt.search.bytes;
  return false;
}

/** Frees the solvers, which can be made again. If that is not enough, returns the biggest runner, to be dropped. */
function fitInMemory(runners: readonly Runner[], memoryBytes: number): Runner | undefined {
  const total = (): number => runners.reduce((sum, { bytes }) => sum + bytes, 0);
  // Half is left for garbage, and for arrays that are doubling.
  if (total() <= memoryBytes / 2) return undefined;
  for (const runner of runners) {
    runner.attempt?.search.frames.release();
    runner.bytes = runner.attempt?.search.bytes ?? 0;
  }
  return total() <= memoryBytes / 4
    ? undefined
    : runners.reduce((most, each) => (each.bytes > most.bytes ? each : most));
}
