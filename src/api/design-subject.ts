import { replay } from '../checker/replay.js';
import { runTimeError } from '../diagnostics/catalogue/run.js';
import { goalAtoms, mapGoal, type BitTrace, type Goal, type Literal } from '../netlist/aig/system.js';
import { blast, runOf } from '../netlist/blast.js';
import { fullName, type Design, type Property, type RunTimeCheck, type Signal } from '../netlist/design.js';
import type { NodeId } from '../netlist/node.js';
import { coneOfInfluence, readsOnly } from '../netlist/influence.js';
import { writeStimulus } from '../netlist/stimulus-write.js';
import type { Evidence, Subject } from './subject.js';
import { timeBaseOf, waveformOf } from './waveform.js';

/** The run-time checks that read nothing but what the roots depend on. */
function checksInCone(design: Design, roots: readonly NodeId[]): RunTimeCheck[] {
  const isInside = readsOnly(design, coneOfInfluence(design, roots));
  return design.runTimeChecks.filter(({ bad }) => isInside(bad));
}

export function designSubject(design: Design, properties: readonly Property[]): Subject {
  const atoms = properties.flatMap(({ goals }) => goals.flatMap(goalAtoms));
  const checks = checksInCone(design, [...atoms, ...design.assumptions.map(({ node }) => node)]);
  const blasted = blast(design, [
    ...atoms,
    ...properties.flatMap(({ trigger }) => trigger ?? []),
    ...checks.map(({ bad }) => bad),
  ]);
  const literalOf = (node: NodeId): Literal => blasted.literalsOf(node)[0];
  const explain = (trace: BitTrace, goal: Goal<NodeId>, reads: readonly Signal[]): Evidence => {
    const run = runOf(design, blasted, trace);
    replay(design, goal, run, trace.loopStart);
    return {
      waveform: waveformOf(design, run, { reads, nodes: goalAtoms(goal) }, trace.loopStart),
      stimulus: writeStimulus(design, run),
    };
  };
  return {
    top: design.top.name,
    time: timeBaseOf(design),
    system: blasted.system,
    properties: properties.map(({ name, kind, span, goals, trigger, reads }) => ({
      name,
      kind,
      span,
      goals: goals.map((goal) => mapGoal(goal, literalOf)),
      trigger: trigger === undefined ? undefined : literalOf(trigger),
      explain: (trace, goal) => explain(trace, goals[goal], reads),
    })),
    hazards: checks.map(({ scope, rule, span, bad, text, reads }) => ({
      name: fullName({ scope, name: `${rule}_${span.file.position(span.start).line}` }),
      span,
      bad: literalOf(bad),
      message: (cycle) => runTimeError(text, cycle),
      explain: (trace) => explain(trace, { kind: 'safety', bad }, reads),
    })),
    assumptions: [...design.assumptions, ...design.fairness].flatMap(({ span }) => span ?? []),
  };
}
