import type { AigerFile } from '../aig/aiger-file.js';
import { blast } from '../blast.js';
import {
  goalsFor,
  outputsOf,
  rootsOf,
  safetyNodes,
  type DumpRequest,
  type NamedGoal,
  type NamedNode,
} from './contents.js';

/** The design as gates, with the given assertions as its bad and justice properties. */
export function gatesOf({ design, withOutputs }: DumpRequest, goals: readonly NamedGoal[]): AigerFile {
  // ABC takes every output for a property.
  const outputs = goals.length > 0 && !withOutputs ? [] : outputsOf(design);
  const { system, inputs, registers, literalsOf } = blast(design, rootsOf(design, outputs, goals));
  const bitNames = ({ name, node }: NamedNode): string[] => {
    const length = design.netlist.width(node);
    return length === 1 ? [name] : Array.from({ length }, (_, bit) => `${name}[${bit}]`);
  };
  const bad = safetyNodes(goals, 'assert');
  const justice = goals.flatMap(({ name, goal }) =>
    goal.kind === 'liveness' ? [{ name, literals: goal.justice.flatMap(literalsOf) }] : [],
  );
  return {
    // Fairness binds only justice properties, and ABC refuses a file that has either.
    system: justice.length > 0 ? system : { ...system, fairness: [] },
    outputs: outputs.flatMap(({ node }) => literalsOf(node)),
    bad: bad.flatMap(({ node }) => literalsOf(node)),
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

export function toAiger(request: DumpRequest): AigerFile {
  return gatesOf(request, goalsFor(request, 'AIGER', ['liveness']));
}

/** The map that Yosys writes beside an AIGER file: `KIND POSITION BIT NAME` for each input, output and latch. */
export function aigerMap({ names }: AigerFile): string {
  const sections = { input: names.inputs, output: names.outputs, latch: names.latches };
  const lines = Object.entries(sections).flatMap(([kind, list = []]) =>
    list.map((symbol = '', position) => {
      const [, name = symbol, bit = 0] = /^(.*)\[(\d+)\]$/.exec(symbol) ?? [];
      return `${kind} ${position} ${bit} ${name.replace(/\s/g, '_')}\n`;
    }),
  );
  return lines.join('');
}
