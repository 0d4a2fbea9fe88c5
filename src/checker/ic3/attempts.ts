// The ways in which one IC3 search is put to use. Each attempt has frames of its own, and can be paused.
import type { Literal, TransitionSystem } from '../../netlist/aig/system.js';
import { coverGates, type Covers } from '../../netlist/cnf/covers.js';
import { latchesBehind } from '../../netlist/cnf/support.js';
import type { EngineContext } from '../engine.js';
import { roundsCompleted } from '../liveness/k-liveness.js';
import { MonitoredSystem } from '../liveness/monitors.js';
import { lassoOf, LassoMonitor } from '../liveness/to-safety.js';
import type { Target } from '../target.js';
import type { Knowledge } from './knowledge.js';
import type { Meter } from './meter.js';
import { Ic3, type Work } from './search.js';

export interface Attempt {
  readonly search: Ic3;
  readonly work: Work;
  /** Takes in what has been proved since the last call. */
  catchUp(): void;
}

export interface Setting {
  readonly context: EngineContext;
  readonly meter: Meter;
  readonly knowledge: Knowledge;
}

function attempt(
  covers: Covers,
  roots: readonly Literal[],
  { context, meter, knowledge }: Setting,
  work: (search: Ic3) => Work,
  restate?: (literal: number) => number,
): Attempt {
  const search = new Ic3(covers, meter, ({ goal }) => context.isOpen(goal));
  const news = knowledge.subscribe(latchesBehind(covers.system, [...roots, ...covers.system.constraints]));
  const catchUp = (): void => search.frames.addFacts(restate ? news().map((fact) => fact.map(restate)) : news());
  return { search, work: work(search), catchUp };
}

/** Safety goals in shared frames: those that strengthen each other are proved together. */
export function safetyAttempt(covers: Covers, targets: readonly Target[], setting: Setting): Attempt {
  const { context, knowledge } = setting;
  const isOpen = ({ goal }: Target): boolean => context.isOpen(goal);
  return attempt(
    covers,
    targets.map(({ bad }) => bad),
    setting,
    function* (search) {
      while (targets.some(isOpen)) {
        const { top } = search.frames;
        for (const target of targets) {
          for (let failure; (failure = yield* search.clear(target));) {
            const { trace } = failure;
            context.report(failure.target.goal, { status: 'fails', trace, shortest: trace.inputs.length === top + 1 });
          }
          if (isOpen(target)) context.reportDepth(target.goal, top + 1);
        }
        const cubes = yield* search.advance();
        if (cubes !== undefined) return knowledge.prove(targets.filter(isOpen), cubes);
      }
    },
  );
}

/** An attempt on monitors that `build` adds to the system. */
function monitorAttempt(
  original: TransitionSystem,
  setting: Setting,
  build: (monitored: MonitoredSystem) => Literal[],
  work: (search: Ic3, monitors: readonly Literal[]) => Work,
): Attempt {
  const monitored = new MonitoredSystem(original);
  const monitors = build(monitored);
  const { system, translate } = monitored.finish([
    ...monitors,
    ...setting.knowledge.bads.map((bad) => monitored.copy(bad)),
  ]);
  const roots = monitors.map(translate);
  const covers = coverGates(system, roots, setting.meter.poll);
  return attempt(
    covers,
    roots,
    setting,
    (search) => work(search, roots),
    (literal) => translate(monitored.copy(literal)),
  );
}

/** Proves or refutes a liveness goal by the search for a fair lasso. */
export function lassoAttempt(
  system: TransitionSystem,
  goal: number,
  justice: readonly Literal[],
  setting: Setting,
): Attempt {
  const { context } = setting;
  const build = (monitored: MonitoredSystem): Literal[] => [new LassoMonitor(monitored).closes(justice)];
  return monitorAttempt(system, setting, build, function* (search, [bad]) {
    do {
      const failure = yield* search.clear({ goal, bad });
      if (failure)
        return context.report(goal, { status: 'fails', trace: lassoOf(system, failure.trace), shortest: false });
      if (!context.isOpen(goal)) return;
    } while ((yield* search.advance()) === undefined);
    context.report(goal, { status: 'holds' });
  });
}

/** Proves a liveness goal by a bound on its rounds. Each bound that fails leaves its frames to the next. */
export function countingAttempt(
  system: TransitionSystem,
  goal: number,
  justice: readonly Literal[],
  setting: Setting,
): Attempt {
  const { context } = setting;
  return monitorAttempt(
    system,
    setting,
    (monitored) => roundsCompleted(monitored, justice),
    function* (search, bounds) {
      for (let bound = 0; bound < bounds.length && context.isOpen(goal);) {
        const failure = yield* search.clear({ goal, bad: bounds[bound] });
        if (failure !== undefined) bound = Math.max(bound, bounds.lastIndexOf(failure.target.bad) + 1);
        else if (context.isOpen(goal) && (yield* search.advance())) return context.report(goal, { status: 'holds' });
      }
    },
  );
}
