import type { Goal, TransitionSystem } from '../../netlist/aig/system.js';
import { coverGates } from '../../netlist/cnf/covers.js';
import type { Engine } from '../engine.js';
import { safetyTargets } from '../target.js';
import { countingAttempt, lassoAttempt, safetyAttempt, type Setting } from './attempts.js';
import { Knowledge } from './knowledge.js';
import { Meter } from './meter.js';
import { schedule, type Task } from './schedule.js';

/**
 * All safety goals are tried together, which is quickest when they all yield. As one hard goal holds that attempt up,
 * each is also tried alone, and those attempts share as much time again.
 */
function safetyTasks(system: TransitionSystem, goals: readonly Goal[], setting: Setting): Task[] {
  const targets = safetyTargets(goals);
  if (targets.length === 0) return [];
  const covers = coverGates(system, setting.knowledge.bads, setting.meter.poll);
  const openCount = (): number => targets.filter(({ goal }) => setting.context.isOpen(goal)).length;
  const together: Task = {
    goals: targets.map(({ goal }) => goal),
    start: () => safetyAttempt(covers, targets, setting),
  };
  const alone = targets.map((target): Task => {
    return { goals: [target.goal], start: () => safetyAttempt(covers, [target], setting), sharers: openCount };
  });
  return targets.length === 1 ? [together] : [together, ...alone];
}

function livenessTasks(system: TransitionSystem, goals: readonly Goal[], setting: Setting): Task[] {
  return goals.flatMap((each, goal) => {
    if (each.kind !== 'liveness') return [];
    return [countingAttempt, lassoAttempt].map((attempt) => ({
      goals: [goal],
      start: () => attempt(system, goal, each.justice, setting),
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
    schedule([...safetyTasks(system, goals, setting), ...livenessTasks(system, goals, setting)], setting);
  },
};
