// Two designs side by side in one netlist, on the same inputs.
import type { Clocking, Design, Input, Port, Register, Scope, Signal } from '../../netlist/design.js';
import { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import { known } from '../../netlist/ternary.js';
import { UniqueNames } from '../../netlist/unique-names.js';
import { translation } from '../../netlist/walk.js';
import { bitType } from '../../types-to-bdd/type.js';
import type { Bus, Pair, Side } from './ports.js';
import { innerName, type Pairing, type StartBit, type Unset } from './unknowns.js';

/** The bits of `starts`, as a mask for each register. */
function masksOf(starts: readonly StartBit[]): Map<Register, bigint> {
  const digits = new Map<Register, Uint8Array>();
  for (const { register, bit } of starts) {
    const own = digits.get(register) ?? new Uint8Array(register.start.unknown.toString(2).length);
    own[bit] = 1;
    digits.set(register, own);
  }
  return new Map([...digits].map(([register, own]) => [register, BigInt(`0b${own.reverse().join('')}`)]));
}

export class Product {
  readonly netlist = new Netlist();
  readonly top: Scope;
  /** For each side: the product's node for one of the side's. */
  readonly copy: readonly ((node: NodeId) => NodeId)[];
  private readonly names = new UniqueNames();
  private readonly ports: Port[] = [];
  private readonly signals: Signal[] = [];
  private readonly inputs: Input[] = [];
  private readonly registers: Register[] = [];
  /** For each side: what its variables have become. */
  private readonly variables = [new Map<NodeId, NodeId>(), new Map<NodeId, NodeId>()];
  private readonly delays = new Map<NodeId, NodeId>();

  constructor(
    private readonly sides: Pair<Side>,
    matches: readonly Pair<Bus>[],
    private readonly clocking: Clocking,
    pairing: Pairing,
    zeroed: readonly Unset[],
  ) {
    this.top = { name: sides[0].design.top.name };
    this.copy = sides.map(({ design }, at) => translation(design.netlist, this.netlist, (id) => this.variable(at, id)));
    for (const match of matches) if (match[0].direction !== 'out') this.shareInput(match);
    zeroed.forEach(({ inputs }, at) => {
      for (const { node } of inputs)
        this.variables[at].set(node, this.netlist.zeros(sides[at].design.netlist.width(node)));
    });
    this.addInputs(0);
    for (const [own, partner] of pairing.inputs) this.variables[1].set(partner.node, this.variable(0, own.node));
    this.addInputs(1);
    this.addSide(0, zeroed[0]?.starts ?? [], []);
    this.addSide(1, zeroed[1]?.starts ?? [], pairing.starts);
  }

  /** What the node was so many cycles ago; 0 before that. */
  delayed(node: NodeId, cycles: number): NodeId {
    let late = node;
    for (let count = 0; count < cycles; count++) {
      const next = late;
      late = this.delays.get(next) ?? this.netlist.variable(this.netlist.width(next));
      if (!this.delays.has(next))
        this.registers.push({ name: this.names.take('$delay'), node: late, next, start: known(0n) });
      this.delays.set(next, late);
    }
    return late;
  }

  /** Adds a signal to the top's scope. */
  show(signal: Omit<Signal, 'scope' | 'isClock'>, isClock = false): Signal {
    this.signals.push({ ...signal, scope: this.top, isClock });
    return this.signals[this.signals.length - 1];
  }

  design(parts: Pick<Design, 'assumptions' | 'properties'>): Design {
    const { top, netlist, clocking, ports, signals, inputs, registers } = this;
    return { top, netlist, clocking, ports, signals, inputs, registers, fairness: [], runTimeChecks: [], ...parts };
  }

  private variable(side: number, id: NodeId): NodeId {
    const node = this.variables[side].get(id);
    if (node === undefined) throw new Error('a design reads a variable that is neither an input nor a register');
    return node;
  }

  private shareInput(match: Pair<Bus>): void {
    const { netlist, clocking } = this;
    const [{ name, type, span }] = match;
    const isClock = match.some(({ parts }) => parts.length === 1 && parts[0].port.input === undefined);
    const isFalling = clocking.kind === 'ticks' && clocking.clock?.edge === 'falling';
    const node = isClock ? netlist.bool(isFalling) : netlist.variable(type.width);
    if (!isClock) this.inputs.push({ name: this.names.take(name), node, role: 'port' });
    this.ports.push({ name, direction: 'in', type, input: isClock ? undefined : node });
    this.show({ name, type: isClock ? bitType() : type, node, span }, isClock);
    match.forEach(({ parts }, at) => {
      for (const { port, offset } of parts) {
        if (port.input !== undefined) this.variables[at].set(port.input, netlist.slice(node, offset, port.type.width));
      }
    });
  }

  private nameIn({ label, design }: Side, name: string): string {
    return this.names.take(`${label}.${innerName(design, name)}`);
  }

  /** The inputs that a side has to itself. */
  private addInputs(at: number): void {
    const side = this.sides[at];
    for (const input of side.design.inputs.filter(({ node }) => !this.variables[at].has(node))) {
      const node = this.netlist.variable(side.design.netlist.width(input.node));
      this.inputs.push({ ...input, name: this.nameIn(side, input.name), node });
      this.variables[at].set(input.node, node);
    }
  }

  private addSide(at: number, zeroed: readonly StartBit[], paired: Pairing['starts']): void {
    const side = this.sides[at];
    const { design } = side;
    const nodes = design.registers.map(({ node }) => this.netlist.variable(design.netlist.width(node)));
    design.registers.forEach(({ node }, number) => this.variables[at].set(node, nodes[number]));
    this.borrowStarts(paired);

    const scopes = new Map<Scope, Scope>([[design.top, { ...design.top, name: side.label, parent: this.top }]]);
    const moved = (scope: Scope): Scope => {
      const copy = scopes.get(scope) ?? { ...scope, parent: scope.parent && moved(scope.parent) };
      scopes.set(scope, copy);
      return copy;
    };
    const signals = new Map(
      design.signals.map((signal) => [
        signal,
        { ...signal, scope: moved(signal.scope), node: this.copy[at](signal.node) },
      ]),
    );
    for (const signal of signals.values()) this.signals.push(signal);
    const settled = masksOf([...zeroed, ...paired.map(([, own]) => own)]);
    design.registers.forEach((register, number) => {
      const { name, next, start, stores } = register;
      const signal = stores && signals.get(stores.signal);
      this.registers.push({
        name: this.nameIn(side, name),
        node: nodes[number],
        next: this.copy[at](next),
        start: { ...start, unknown: start.unknown & ~(settled.get(register) ?? 0n) },
        stores: stores && signal && { ...stores, signal },
      });
    });
  }

  /** In cycle 0, each paired bit of the second side reads as its partner. */
  private borrowStarts(paired: Pairing['starts']): void {
    const { netlist } = this;
    const rows = new Map<NodeId, NodeId[]>();
    for (const [partner, { register, bit }] of paired) {
      const own = this.variable(1, register.node);
      const row =
        rows.get(register.node) ?? Array.from({ length: netlist.width(own) }, (_, at) => netlist.bit(own, at));
      row[bit] = netlist.bit(this.variable(0, partner.register.node), partner.bit);
      rows.set(register.node, row);
    }
    for (const [node, row] of rows) {
      const started = this.delayed(netlist.bool(true), 1);
      this.variables[1].set(node, netlist.ite(started, this.variable(1, node), netlist.join(row)));
    }
  }
}
