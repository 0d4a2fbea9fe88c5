import { propertyLeftOut } from '../../diagnostics/catalogue/run.js';
import type { Diagnostics } from '../../diagnostics/diagnostic.js';
import type { AigerFile } from '../aig/aiger-file.js';
import { goalAtoms } from '../aig/system.js';
import { blast } from '../blast.js';
import type { Design } from '../design.js';
import type { NodeId } from '../node.js';

/** The assertions become the bad and justice properties. ABC takes every output for a property, hence `withOutputs`. */
export function toAiger(design: Design, withOutputs: boolean, diagnostics: Diagnostics): AigerFile {
  const goals = design.properties.flatMap(({ name, kind, span, goals: own }) => {
    if (kind === 'assert' && own.every((goal) => goal.kind !== 'branching')) return own.map((goal) => ({ name, goal }));
    diagnostics.warn(propertyLeftOut(name, 'AIGER', kind === 'cover' ? 'a cover' : 'CTL'), span);
    return [];
  });
  const outputs = design.ports.flatMap(({ name, output }) =>
    output === undefined || (goals.length > 0 && !withOutputs) ? [] : [{ name, node: output }],
  );
  const ports = design.inputs.filter(({ role }) => role === 'port');
  const roots = [...[...ports, ...outputs].map(({ node }) => node), ...goals.flatMap(({ goal }) => goalAtoms(goal))];
  const { system, inputs, registers, literalsOf } = blast(design, roots);

  const bitNames = ({ name, node }: { name: string; node: NodeId }): string[] => {
    const length = design.netlist.width(node);
    return length === 1 ? [name] : Array.from({ length }, (_, bit) => `${name}[${bit}]`);
  };
  const bad = goals.flatMap(({ name, goal }) =>
    goal.kind === 'safety' ? [{ name, literal: literalsOf(goal.bad)[0] }] : [],
  );
  const justice = goals.flatMap(({ name, goal }) =>
    goal.kind === 'liveness' ? [{ name, literals: goal.justice.flatMap(literalsOf) }] : [],
  );
  return {
    system,
    outputs: outputs.flatMap(({ node }) => literalsOf(node)),
    bad: bad.map(({ literal }) => literal),
    justice: justice.map(({ literals }) => literals),
    names: {
      inputs: inputs.flatMap(bitNames),
      latches: registers.flatMap(bitNames),
      outputs: outputs.flatMap(bitNames),
      bad: bad.map(({ name }) => name),
      justice: justice.map(({ name }) => name),
    },
  };
}
