import { casesOf } from '../../netlist/aig/structure.js';
import type { Goal, TransitionSystem } from '../../netlist/aig/system.js';
import { coverGates } from '../../netlist/cnf/covers.js';
import type { Engine } from '../engine.js';
import { safetyTargets } from '../target.js';
import { boundRounds, proveByCases, proveTogether, seekLasso } from './attempts.js';
import { Knowledge } from './knowledge.js';
import { Meter } from './meter.js';
import { schedule, type Task } from './schedule.js';
import type { Setting } from './workspace.js';

/**
 * All safety goals are tried together, which is quickest when they all yield. As one hard goal holds that attempt up,
 * each is also tried alone and in pieces.
 */
function safetyTasks(system: TransitionSystem, goals: readonly Goal[], setting: Setting): Task[] {
  const targets = safetyTargets(goals);
  if (targets.length === 0) return [];
  const covers = coverGates(system, setting.knowledge.bads, setting.meter.poll);
  const together: Task = {
    goals: targets.map(({ goal }) => goal),
    isFallback: false,
    start: (workspace) => proveTogether(covers, targets, workspace),
  };
  const alone = targets.map((target): Task => ({
    goals: [target.goal],
    isFallback: true,
    start: (workspace) => proveByCases(covers, target, casesOf(system, target.bad), workspace),
  }));
  const wouldRepeat = targets.length === 1 && casesOf(system, targets[0].bad).length === 1;
  return wouldRepeat ? [together] : [together, ...alone];
}

function livenessTasks(system: TransitionSystem, goals: readonly Goal[]): Task[] {
  return goals.flatMap((each, goal) => {
    if (each.kind !== 'liveness') return [];
    return [boundRounds, seekLasso].map((attempt): Task => ({
      goals: [goal],
      isFallback: false,
      start: (workspace) => attempt(system, { goal, justice: each.justice }, workspace),
    }));
  });
}

/** Property-directed reachability (IC3): proves and refutes safety and liveness goals, with no bound on depth. */
export const pdrEngine: Engine = {
  name: 'pdr',
  handles: (goal) => goal.kind !== 'branching',
  run(system, goals, context): void {
    const meter = new Meter(() => context.poll());
    const setting = { context, meter, knowledge: new Knowledge(system, safetyTargets(goals), context) };
    schedule([...safetyTasks(system, goals, setting), ...livenessTasks(system, goals)], setting);
  },
};
