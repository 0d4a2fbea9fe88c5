// Liveness to safety. A finite system has a fair path only if it has a fair lasso. A monitor guesses the cycle in which
// the loop starts, saves the state there, and raises `bad` if that state comes again after every wanted signal was seen.
import { coneOf } from '../../netlist/aig/structure.js';
import { FALSE, type BitTrace, type Goal, type Literal, type TransitionSystem } from '../../netlist/aig/system.js';
import type { EngineContext } from '../engine.js';
import { safetyTargets, type Target } from '../target.js';
import { MonitoredSystem } from './monitors.js';

export class LassoMonitor {
  /** True from the first cycle of the loop on. */
  private readonly inLoop: Literal;
  private readonly wasInLoop: Literal;
  /** By latch: whether its next value is the one that it had when the loop started. */
  private readonly returns = new Map<number, Literal>();

  /** Adds one input, whose first 1 starts the loop. */
  constructor(private readonly monitored: MonitoredSystem) {
    const { aig } = monitored;
    this.wasInLoop = aig.latch(0);
    this.inLoop = aig.or(this.wasInLoop, aig.input());
    aig.setNext(this.wasInLoop, this.inLoop);
  }

  /** True in the last cycle of a fair lasso. Only the latches that matter to the goal have to come back. */
  closes(justice: readonly Literal[]): Literal {
    const { aig, original } = this.monitored;
    const wanted = [...justice, ...original.fairness];
    const latches = coneOf(original, [...wanted, ...original.constraints]).latches;
    const conditions = [
      ...wanted.map((literal) => this.seen(literal)),
      ...latches.map((latch) => this.comesBack(latch)),
    ];
    return conditions.reduce((all, condition) => aig.and(all, condition), this.inLoop);
  }

  private seen(literal: Literal): Literal {
    const { aig } = this.monitored;
    const before = aig.latch(0);
    const seen = aig.or(before, aig.and(this.inLoop, this.monitored.copy(literal)));
    aig.setNext(before, seen);
    return seen;
  }

  private comesBack(latch: number): Literal {
    const { monitored } = this;
    const { aig } = monitored;
    let same = this.returns.get(latch);
    if (same === undefined) {
      const shadow = aig.latch(0);
      const saved = aig.ite(this.wasInLoop, shadow, monitored.latch(latch));
      aig.setNext(shadow, aig.ite(this.inLoop, saved, FALSE));
      same = aig.not(aig.xor(saved, monitored.copy(monitored.original.next[latch])));
      this.returns.set(latch, same);
    }
    return same;
  }
}

function withoutMonitors({ inputCount, latchCount }: TransitionSystem, trace: BitTrace): BitTrace {
  return { start: trace.start.slice(0, latchCount), inputs: trace.inputs.map((row) => row.slice(0, inputCount)) };
}

/** The lasso of the original system that a run into `LassoMonitor.closes` stands for. */
export function lassoOf(original: TransitionSystem, trace: BitTrace): BitTrace {
  const loopStart = trace.inputs.findIndex((row) => row[original.inputCount] === 1);
  return { ...withoutMonitors(original, trace), loopStart };
}

export interface SafetyProblem {
  readonly system: TransitionSystem;
  readonly targets: readonly Target[];
  /** Takes verdicts on `system`, and passes them on in the original's terms. */
  readonly context: EngineContext;
}

/** One system in which each safety and liveness goal is a safety goal. */
export function reduceToSafety(
  original: TransitionSystem,
  goals: readonly Goal[],
  context: EngineContext,
): SafetyProblem {
  const safety = safetyTargets(goals);
  if (goals.every(({ kind }) => kind !== 'liveness')) return { system: original, targets: safety, context };
  const monitored = new MonitoredSystem(original);
  const monitor = new LassoMonitor(monitored);
  const targets = [
    ...safety.map(({ goal, bad }) => ({ goal, bad: monitored.copy(bad) })),
    ...goals.flatMap((each, goal) => (each.kind === 'liveness' ? [{ goal, bad: monitor.closes(each.justice) }] : [])),
  ];
  const { system, translate } = monitored.finish(targets.map(({ bad }) => bad));
  return {
    system,
    targets: targets.map(({ goal, bad }) => ({ goal, bad: translate(bad) })),
    context: {
      poll: () => context.poll(),
      isOpen: (goal) => context.isOpen(goal),
      isProved: (goal) => context.isProved(goal),
      report(goal, verdict): void {
        if (verdict.status !== 'fails' || verdict.trace === undefined) return context.report(goal, verdict);
        const restore = goals[goal].kind === 'liveness' ? lassoOf : withoutMonitors;
        context.report(goal, { ...verdict, trace: restore(original, verdict.trace) });
      },
      reportDepth(goal, cycles): void {
        if (goals[goal].kind === 'safety') context.reportDepth(goal, cycles);
      },
      maxDepth: context.maxDepth,
      memoryBytes: context.memoryBytes,
      wantInvariants: context.wantInvariants,
    },
  };
}
