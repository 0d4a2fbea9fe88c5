import type { Work } from './search.js';
import { Workspace, type Setting } from './workspace.js';

export interface Task {
  readonly goals: readonly number[];
  /** Fallbacks start late, and between them get half the time of one other task. */
  readonly isFallback: boolean;
  /** Called at its first turn. */
  start(workspace: Workspace): Work;
}

interface Runner {
  readonly task: Task;
  readonly workspace: Workspace;
  work?: Work;
  /** The runner with the least has the next turn. */
  spent: number;
  /** As of its last turn. */
  bytes: number;
}

/** The effort of a turn starts small, for small designs, and grows to some tens of milliseconds. */
const FIRST_TURN = 20_000;
const TURN = 1_000_000;
const FALLBACK_DELAY = 20 * TURN;
const FALLBACK_PRICE = 2;

/** Gives the tasks turns until none has an open goal. A goal whose tasks were all dropped for memory is given up. */
export function schedule(tasks: readonly Task[], setting: Setting): void {
  const { context, meter } = setting;
  const isWanted = ({ task }: Runner): boolean => task.goals.some((goal) => context.isOpen(goal));
  let runners = tasks.map((task, place): Runner => {
    // Fallbacks are staggered, so that their first turns do not all come at once.
    const spent = task.isFallback ? FALLBACK_DELAY + (TURN * place) / 2 : 0;
    return { task, workspace: new Workspace(setting), spent, bytes: 0 };
  });
  while ((runners = runners.filter(isWanted)).length > 0) {
    const runner = runners.reduce((least, each) => (each.spent < least.spent ? each : least));
    const price = runner.task.isFallback ? FALLBACK_PRICE * runners.filter(({ task }) => task.isFallback).length : 1;
    const before = meter.effort;
    const dropped = takeTurn(runner) ? runner : fitInMemory(runners, context.memoryBytes);
    runner.spent += price * (meter.effort - before);
    runners = runners.filter((each) => each !== dropped);
  }
  for (const goal of new Set(tasks.flatMap((task) => task.goals))) {
    if (context.isOpen(goal)) context.report(goal, { status: 'unknown', reason: 'out of memory' });
  }
}

/** True if the attempt has ended. */
function takeTurn(runner: Runner): boolean {
  const { workspace } = runner;
  const { meter } = workspace.setting;
  meter.poll();
  const work = (runner.work ??= runner.task.start(workspace));
  workspace.catchUp();
  const end = meter.effort + Math.min(FIRST_TURN + runner.spent, TURN);
  while (meter.effort < end) {
    if (work.next().done) return true;
    meter.charge(0);
  }
  runner.bytes = workspace.bytes;
  return false;
}

/** Frees the solvers, which can be made again. If that is not enough, returns a runner to drop. */
function fitInMemory(runners: readonly Runner[], memoryBytes: number): Runner | undefined {
  const total = (): number => runners.reduce((sum, { bytes }) => sum + bytes, 0);
  // Half is left for garbage, and for arrays that are growing.
  if (total() <= memoryBytes / 2) return undefined;
  for (const runner of runners) {
    runner.workspace.release();
    runner.bytes = runner.workspace.bytes;
  }
  if (total() <= memoryBytes / 4) return undefined;
  const fallbacks = runners.filter(({ task, bytes }) => task.isFallback && bytes > 0);
  return (fallbacks.length > 0 ? fallbacks : runners).reduce((most, each) => (each.bytes > most.bytes ? each : most));
}
