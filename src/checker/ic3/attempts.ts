// The ways in which IC3 is put to use. Each attempt has frames of its own, and can be paused.
import type { BitTrace, Literal, TransitionSystem } from '../../netlist/aig/system.js';
import { coverGates, type Covers } from '../../netlist/cnf/covers.js';
import { roundsCompleted } from '../liveness/k-liveness.js';
import { MonitoredSystem } from '../liveness/monitors.js';
import { lassoOf, LassoMonitor } from '../liveness/to-safety.js';
import type { Target } from '../target.js';
import type { Cube } from './cube.js';
import type { Aim } from './obligations.js';
import type { Ic3, Work } from './search.js';
import type { Workspace } from './workspace.js';

/** Safety goals in shared frames: those that strengthen each other are proved together. */
export function* proveTogether(covers: Covers, targets: readonly Target[], workspace: Workspace): Work {
  const { context, knowledge } = workspace.setting;
  const isOpen = ({ goal }: Target): boolean => context.isOpen(goal);
  const search = workspace.open(
    covers,
    targets.map(({ bad }) => bad),
  );
  while (targets.some(isOpen)) {
    const { top } = search.frames;
    for (const { goal, bad } of targets) {
      for (let failure; (failure = yield* search.clear({ goal, literals: [bad] }));) {
        const { aim, trace } = failure;
        context.report(aim.goal, { status: 'fails', trace, shortest: trace.inputs.length === top + 1 });
      }
      if (context.isOpen(goal)) context.reportDepth(goal, top + 1);
    }
    const cubes = yield* search.advance();
    if (cubes === undefined) continue;
    knowledge.learn(cubes);
    return knowledge.reportProved(targets.filter(isOpen));
  }
}

/** A run to the aim, the cubes outside an invariant that excludes it, or nothing if the goal is settled elsewhere. */
function* decide(search: Ic3, aim: Aim, workspace: Workspace): Work<{ trace?: BitTrace; cubes?: Cube[] }> {
  for (;;) {
    const failure = yield* search.clear(aim);
    if (failure !== undefined || !workspace.setting.context.isOpen(aim.goal)) return { trace: failure?.trace };
    const cubes = yield* search.advance();
    if (cubes !== undefined) return { cubes };
  }
}

/** One safety goal, a case after another. Each proof is knowledge for the next. */
export function* proveByCases(covers: Covers, target: Target, cases: readonly number[][], workspace: Workspace): Work {
  const { context, knowledge } = workspace.setting;
  const { goal } = target;
  for (const literals of cases) {
    const { trace, cubes } = yield* decide(workspace.open(covers, literals), { goal, literals }, workspace);
    if (trace !== undefined) context.report(goal, { status: 'fails', trace, shortest: false });
    if (cubes === undefined) return;
    knowledge.learn(cubes);
  }
  knowledge.reportProved([target]);
}

export interface LivenessTarget {
  readonly goal: number;
  readonly justice: readonly Literal[];
}

/** A search on a system with monitors, and what the `monitors` are called there. */
function openMonitored(
  monitored: MonitoredSystem,
  monitors: readonly Literal[],
  workspace: Workspace,
): [Ic3, Literal[]] {
  const { knowledge, meter } = workspace.setting;
  const { system, translate } = monitored.finish([...monitors, ...knowledge.bads.map((bad) => monitored.copy(bad))]);
  const roots = monitors.map(translate);
  return [
    workspace.open(coverGates(system, roots, meter.poll), roots, (literal) => translate(monitored.copy(literal))),
    roots,
  ];
}

/** Proves or refutes a liveness goal by the search for a fair lasso. */
export function* seekLasso(system: TransitionSystem, { goal, justice }: LivenessTarget, workspace: Workspace): Work {
  const { context } = workspace.setting;
  const monitored = new MonitoredSystem(system);
  const [search, literals] = openMonitored(monitored, [new LassoMonitor(monitored).closes(justice)], workspace);
  const { trace, cubes } = yield* decide(search, { goal, literals }, workspace);
  if (trace !== undefined) context.report(goal, { status: 'fails', trace: lassoOf(system, trace), shortest: false });
  if (cubes !== undefined) context.report(goal, { status: 'holds' });
}

/** Proves a liveness goal by a bound on its rounds. Each bound that fails leaves its frames to the next. */
export function* boundRounds(system: TransitionSystem, { goal, justice }: LivenessTarget, workspace: Workspace): Work {
  const monitored = new MonitoredSystem(system);
  const [search, bounds] = openMonitored(monitored, roundsCompleted(monitored, justice), workspace);
  for (const bound of bounds) {
    search.dropObligations();
    const { trace, cubes } = yield* decide(search, { goal, literals: [bound] }, workspace);
    if (cubes !== undefined) workspace.setting.context.report(goal, { status: 'holds' });
    if (trace === undefined) return;
  }
}
