// The netlist format of Yosys' `write_json`, with its word-level cells. A bit is a net's number, or "0" or "1".
import type { BinaryOperator, UnaryOperator } from '../../types-to-bdd/words.js';
import type { Input, Register } from '../design.js';
import type { NodeId } from '../node.js';
import { formatTernary } from '../ternary.js';
import { UniqueNames } from '../unique-names.js';
import { goalsFor, outputsOf, portClock, rootsOf, safetyNodes, type DumpRequest } from './contents.js';
import { binaryDigits, Terms, type Dialect, type Operator, type Sort, type Term } from './terms.js';

type Bits = readonly (number | string)[];

const CELLS: Record<UnaryOperator | BinaryOperator, string> = {
  not: 'not',
  reduceAnd: 'reduce_and',
  reduceOr: 'reduce_or',
  reduceXor: 'reduce_xor',
  and: 'and',
  or: 'or',
  xor: 'xor',
  add: 'add',
  sub: 'sub',
  mul: 'mul',
  udiv: 'div',
  urem: 'mod',
  sdiv: 'div',
  srem: 'mod',
  shl: 'shl',
  lshr: 'shr',
  ashr: 'sshr',
  eq: 'eq',
  ult: 'lt',
  slt: 'lt',
};

class YosysModule implements Dialect<Bits> {
  readonly cells: [string, object][] = [];
  readonly netnames: [string, object][] = [];
  /** Nets, ports and cells share one name space. */
  private readonly names = new UniqueNames();
  private nets = 2;

  constructor(private readonly ports: ReadonlyMap<string, unknown>) {
    for (const name of ports.keys()) this.names.take(name);
  }

  fresh(width: number): Bits {
    return Array.from({ length: width }, () => this.nets++);
  }

  cell(
    type: string,
    parameters: Record<string, number>,
    inputs: Record<string, Bits>,
    outputs: Record<string, Bits> = {},
    name?: string,
  ): void {
    const directions = [
      ...Object.keys(inputs).map((port) => [port, 'input']),
      ...Object.keys(outputs).map((port) => [port, 'output']),
    ];
    const cell = {
      hide_name: Number(!name),
      type: `$${type}`,
      parameters,
      attributes: {},
      port_directions: Object.fromEntries(directions),
    };
    this.cells.push([
      this.take(name ?? `$${type}$${this.cells.length}`),
      { ...cell, connections: { ...inputs, ...outputs } },
    ]);
  }

  input(name: string, { width }: Sort, { role }: Input): Bits {
    const bits = this.fresh(width);
    if (role !== 'port') this.cell('anyseq', { WIDTH: width }, {}, { Y: this.named(bits, name) });
    return bits;
  }

  register(name: string, { width }: Sort, { start }: Register): Bits {
    const init = formatTernary(start, width);
    return this.named(this.fresh(width), this.ports.has(name) ? `${name}$q` : name, /[01]/.test(init) ? { init } : {});
  }

  apply(operator: Operator, { width }: Sort, operands: readonly Term<Bits>[], name?: string): Bits {
    const [a, b, c] = operands.map(({ text }) => text);
    if (operator.op === 'constant') return [...binaryDigits(operator.value, width)].reverse();
    if (operator.op === 'slice') return this.named(a.slice(operator.low, operator.low + width), name);
    if (operator.op === 'join')
      return this.named(
        operands.flatMap(({ text }) => text),
        name,
      );
    if (operator.op === 'signExtend')
      return this.named(
        Array.from({ length: width }, (_, at) => a[Math.min(at, a.length - 1)]),
        name,
      );
    const Y = this.named(this.fresh(width), name);
    if (operator.op === 'ite') this.cell('mux', { WIDTH: width }, { A: c, B: b, S: a }, { Y });
    else {
      const signed = Number(['sdiv', 'srem', 'ashr', 'slt'].includes(operator.operator));
      const right: Record<string, number> =
        operator.op === 'binary' ? { B_SIGNED: operator.operator === 'ashr' ? 0 : signed, B_WIDTH: b.length } : {};
      this.cell(
        CELLS[operator.operator],
        { A_SIGNED: signed, A_WIDTH: a.length, ...right, Y_WIDTH: width },
        operator.op === 'binary' ? { A: a, B: b } : { A: a },
        { Y },
      );
    }
    return Y;
  }

  private named(bits: Bits, name: string | undefined, attributes: object = {}): Bits {
    if (name !== undefined && !this.ports.has(name))
      this.netnames.push([this.take(name), { hide_name: Number(name.startsWith('$')), bits, attributes }]);
    return bits;
  }

  private take(name: string): string {
    return this.names.take(name.replace(/[^!-~]/g, '_'));
  }
}

export function writeYosysJson(request: DumpRequest): string {
  const { design } = request;
  const [outputs, goals] = [outputsOf(design), goalsFor(request, 'Yosys JSON', ['a cover'])];
  const ports = new Map(design.ports.filter(({ type }) => type.width > 0).map((port) => [port.name, port]));
  const module = new YosysModule(ports);
  const terms = new Terms(design, rootsOf(design, outputs, goals), module);
  const bitsOf = (node: NodeId): Bits => terms.word(node).text;
  const portBits = new Map(
    [...ports].map(([name, { input, output, type }]) => {
      const node = input ?? output;
      return [name, node === undefined ? module.fresh(type.width) : bitsOf(node)];
    }),
  );

  const clock = portClock(design);
  const clockBits = clock && portBits.get(clock.port)?.slice(clock.bit, clock.bit + 1);
  for (const { name, scope, isClock } of design.signals)
    if (isClock && clockBits && scope === design.top && ports.has(name)) portBits.set(name, clockBits);
  for (const register of terms.registers) {
    const [D, Q, WIDTH] = [terms.next(register).text, register.term.text, register.term.width];
    if (clockBits)
      module.cell('dff', { CLK_POLARITY: Number(clock.edge === 'rising'), WIDTH }, { CLK: clockBits, D }, { Q });
    else module.cell('ff', { WIDTH }, { D }, { Q });
  }
  const EN = ['1'];
  for (const { node } of design.assumptions) module.cell('assume', {}, { A: bitsOf(node), EN });
  for (const { name, node } of safetyNodes(goals, 'assert'))
    module.cell('assert', {}, { A: bitsOf(design.netlist.not(node)), EN }, {}, name);
  for (const { name, node } of safetyNodes(goals, 'cover')) module.cell('cover', {}, { A: bitsOf(node), EN }, {}, name);

  // An `inout` is what the outside drives, and beside it what the net then carries.
  const entries = [...ports].flatMap(([name, { direction, output }]): [string, object][] => [
    [name, { direction: direction === 'out' ? 'output' : 'input', bits: portBits.get(name) }],
    ...(direction === 'inout' && output !== undefined
      ? [[`${name}$out`, { direction: 'output', bits: bitsOf(output) }] satisfies [string, object]]
      : []),
  ]);
  const table = (rows: readonly [string, object][]): string =>
    `{${rows.map(([name, value]) => `\n        ${JSON.stringify(name.replace(/[^!-~]/g, '_'))}: ${JSON.stringify(value)}`).join(',')}\n      }`;
  const sections = {
    attributes: '{ "top": 1 }',
    ports: table(entries),
    cells: table(module.cells),
    netnames: table(module.netnames),
  };
  const body = Object.entries(sections)
    .map(([key, text]) => `      "${key}": ${text}`)
    .join(',\n');
  return `{\n  "creator": "cofactor",\n  "modules": {\n    ${JSON.stringify(design.top.name)}: {\n${body}\n    }\n  }\n}\n`;
}
