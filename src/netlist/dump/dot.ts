// A schematic for Graphviz: a box for each operator, a frame for each instance, and a bold edge for a bus.
import type { BinaryOperator, UnaryOperator } from '../../types-to-bdd/words.js';
import { goalAtoms } from '../aig/system.js';
import type { Design, Scope } from '../design.js';
import type { Node, NodeId } from '../node.js';
import { coneOfInfluence } from '../influence.js';
import { outputsOf, sourceNames, type DumpRequest, type NamedNode } from './contents.js';

const SIGNS: Partial<Record<UnaryOperator | BinaryOperator, string>> = {
  add: '+',
  sub: '−',
  mul: '×',
  udiv: '÷',
  shl: '<<',
  lshr: '>>',
  ashr: '>>>',
  eq: '=',
  ult: '<',
  slt: 'signed <',
};

const PINS: Partial<Record<Node['op'], readonly string[]>> = {
  ite: ['sel', '1', '0'],
  read: ['', 'index'],
  write: ['', 'index', 'data', 'mask', 'enable'],
};

/** A quoted string. Graphviz also reads entities and backslash escapes in one. */
export const dotString = (text: string): string =>
  `"${text
    .replace(/\p{Cc}/gu, (each) => (each === '\n' ? each : ' '))
    .replace(/[\\"]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('\n', '\\n')}"`;

function caption(node: Node): string {
  switch (node.op) {
    case 'constant':
      return node.width > 64
        ? `${node.width} constant bits`
        : node.width > 1
          ? `${node.width}'h${node.value.toString(16)}`
          : String(node.value);
    case 'slice':
      return node.width > 1 ? `[${node.low + node.width - 1}:${node.low}]` : `[${node.low}]`;
    case 'unary':
    case 'binary':
      return SIGNS[node.operator] ?? node.operator;
    default:
      return { variable: '', join: '{ }', signExtend: 'extend', ite: 'mux', read: 'read', write: 'write' }[node.op];
  }
}

/** A node belongs to the instance of its innermost signal, or else to that of something that reads it. */
function scopesOf({ netlist, signals, registers, inputs, top }: Design, nodes: readonly NodeId[]): Map<NodeId, Scope> {
  const scopes = new Map(signals.map(({ node, scope }) => [node, scope]));
  for (const { node, next, stores } of registers) {
    if (stores) scopes.set(node, stores.signal.scope);
    if (stores && !scopes.has(next)) scopes.set(next, stores.signal.scope);
  }
  for (const { node, role } of inputs) if (role === 'port') scopes.set(node, top);
  for (const id of nodes.toReversed()) {
    for (const operand of netlist.node(id).operands)
      if (!scopes.has(operand)) scopes.set(operand, scopes.get(id) ?? top);
  }
  return scopes;
}

function frames(top: Scope, contents: ReadonlyMap<Scope, string[]>): string[] {
  const children = new Map<Scope, Set<Scope>>();
  for (let scope of contents.keys()) {
    for (; scope.parent; scope = scope.parent)
      children.set(scope.parent, (children.get(scope.parent) ?? new Set()).add(scope));
  }
  let count = 0;
  const linesOf = (scope: Scope): string[] => [
    ...(contents.get(scope) ?? []),
    ...[...(children.get(scope) ?? [])].flatMap((child) => [
      `subgraph cluster${count++} { label=${dotString(child.unit ? `${child.name} : ${child.unit.name}` : child.name)}; color=gray60; style=rounded;`,
      ...linesOf(child),
      '}',
    ]),
  ];
  return linesOf(top);
}

export function writeDot({ design }: DumpRequest): string {
  const { netlist, top } = design;
  const sinks: (NamedNode & { colour: string })[] = [
    ...outputsOf(design).map((output) => ({ ...output, colour: 'palegreen' })),
    ...design.properties.flatMap(({ name, goals }) =>
      goals.flatMap(goalAtoms).map((node) => ({ name, node, colour: 'mistyrose' })),
    ),
    ...[...design.assumptions, ...design.fairness].flatMap(({ node, span }) =>
      span ? [{ name: 'assumption', node, colour: 'gray90' }] : [],
    ),
  ];
  const stored = design.registers.filter(({ stores }) => stores);
  const nodes = [
    ...coneOfInfluence(
      design,
      [...sinks, ...stored].map(({ node }) => node),
    ),
  ].sort((a, b) => a - b);
  const [names, scopes] = [sourceNames(design), scopesOf(design, nodes)];
  const nextOf = new Map(design.registers.map(({ node, next }) => [node, next]));
  const contents = new Map<Scope, string[]>();
  const edges: string[] = [];
  const place = (scope: Scope, line: string): unknown => contents.get(scope)?.push(line) ?? contents.set(scope, [line]);
  // Each use of a constant gets its own box, which keeps long wires out of the drawing.
  const connect = (from: NodeId, to: string, scope: Scope, pin = ''): void => {
    const node = netlist.node(from);
    const source = node.op === 'constant' ? `c${edges.length}` : `n${from}`;
    if (node.op === 'constant') place(scope, `${source} [label=${dotString(caption(node))}, shape=plain];`);
    edges.push(`${source} -> ${to} [label=${dotString(pin)}${node.width > 1 ? ', penwidth=2.2' : ''}];`);
  };
  for (const id of nodes) {
    const [node, scope, next] = [netlist.node(id), scopes.get(id) ?? top, nextOf.get(id)];
    if (node.op === 'constant') continue;
    const look =
      node.op !== 'variable'
        ? 'style=rounded'
        : `style=filled, fillcolor=${next === undefined ? 'lightblue, shape=cds' : 'khaki'}`;
    const name = names.has(id) ? `${names.get(id)}${node.width > 1 ? ` /${node.width}` : ''}` : '';
    place(scope, `n${id} [label=${dotString([caption(node), name].filter(Boolean).join('\n'))}, ${look}];`);
    node.operands.forEach((operand, at) => connect(operand, `n${id}`, scope, PINS[node.op]?.[at]));
    if (next !== undefined) connect(next, `n${id}`, scope, 'next');
  }
  sinks.forEach(({ name, node, colour }, at) => {
    place(top, `s${at} [label=${dotString(name)}, shape=cds, style=filled, fillcolor=${colour}];`);
    connect(node, `s${at}`, top);
  });
  const style = [
    'rankdir=LR; fontname=Helvetica;',
    'node [shape=box, fontname=Helvetica, fontsize=11, height=0.3, width=0.3];',
    'edge [fontname=Helvetica, fontsize=9, arrowsize=0.6];',
  ];
  return `digraph ${dotString(top.name)} {\n${[...style, ...frames(top, contents), ...edges].map((line) => `  ${line}\n`).join('')}}\n`;
}
