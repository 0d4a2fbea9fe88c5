import { bitType } from '../types-to-bdd/type.js';
import { aigerProperties, type AigerFile, type AigerSection } from './aig/aiger-file.js';
import { firstLatch, FREE_START, mapGoal } from './aig/system.js';
import type { Design, Input, Port, Register, Signal } from './design.js';
import { Netlist } from './netlist.js';
import type { NodeId } from './node.js';
import { allUnknown, known } from './ternary.js';
import { UniqueNames } from './unique-names.js';

/** The names of a section's entries: their symbols, made unique, or else `i0`, `l0`, `o0` and so on. */
export function aigerNames(file: AigerFile, section: AigerSection, length: number): string[] {
  const names = new UniqueNames();
  return Array.from({ length }, (_, at) => names.take(file.names[section]?.[at] ?? `${section[0]}${at}`));
}

/** An AIGER file as a design whose words are single bits. */
export function designOfAiger(file: AigerFile, name: string): Design {
  const { system } = file;
  const [netlist, top, type] = [new Netlist(), { name }, bitType()];
  const nodes = [netlist.bool(false)];
  const nodeOf = (literal: number): NodeId => (literal & 1 ? netlist.not(nodes[literal >> 1]) : nodes[literal >> 1]);
  for (let count = system.inputCount + system.latchCount; count > 0; count--) nodes.push(netlist.variable(1));
  for (let at = 0; at < system.gates.length; at += 2)
    nodes.push(netlist.and(nodeOf(system.gates[at]), nodeOf(system.gates[at + 1])));

  const signalsOf = (section: AigerSection, length: number, node: (at: number) => NodeId): Signal[] =>
    aigerNames(file, section, length).map((own, at) => ({
      name: own,
      scope: top,
      type,
      node: node(at),
      isClock: false,
    }));
  const inputs = signalsOf('inputs', system.inputCount, (at) => nodes[1 + at]);
  const latches = signalsOf('latches', system.latchCount, (at) => nodes[firstLatch(system) + at]);
  const outputs = signalsOf('outputs', file.outputs.length, (at) => nodeOf(file.outputs[at]));
  return {
    top,
    netlist,
    clocking: { kind: 'ticks' },
    ports: [
      ...inputs.map((signal): Port => ({ name: signal.name, direction: 'in', type, input: signal.node })),
      ...outputs.map((signal): Port => ({ name: signal.name, direction: 'out', type, output: signal.node })),
    ],
    signals: [...inputs, ...latches, ...outputs],
    inputs: inputs.map((signal): Input => ({ name: signal.name, node: signal.node, role: 'port' })),
    registers: latches.map((signal, at): Register => ({
      name: signal.name,
      node: signal.node,
      next: nodeOf(system.next[at]),
      start: system.start[at] === FREE_START ? allUnknown(1) : known(BigInt(system.start[at])),
      stores: { signal, offset: 0 },
    })),
    assumptions: system.constraints.map((literal) => ({ node: nodeOf(literal) })),
    fairness: system.fairness.map((literal) => ({ node: nodeOf(literal) })),
    properties: aigerProperties(file).map((each) => ({
      name: `${name}.${each.name ?? each.id}`,
      kind: 'assert',
      goals: [mapGoal(each.goal, nodeOf)],
      reads: [],
    })),
    runTimeChecks: [],
  };
}
