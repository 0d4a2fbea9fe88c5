// Gives each wire one value, from its drivers, those of its aliases, and its initial value where nothing drives it.
import { multipleDrivers } from '../../diagnostics/catalogue/netlist.js';
import { error, type Diagnostics } from '../../diagnostics/diagnostic.js';
import { indexAt } from '../../types-to-bdd/type.js';
import { fullName } from '../design.js';
import { partAt } from '../fold/wiring.js';
import type { NodeId } from '../node.js';
import type { Circuit, Driver, Wire } from './circuit.js';
import { segmentsOf, valueOver, type Run, type Segment } from './segments.js';
import type { StartValues } from './start-values.js';
import type { Storages } from './storage.js';

/** The source's name for the part of a wire that starts at the run, if the run is not the whole wire. */
export function partName({ name, type }: Pick<Wire, 'name' | 'type'>, { offset, width }: Run): string {
  if (width === type.width) return name;
  if (type.kind === 'record') {
    const field = type.fields.find((each) => each.offset <= offset && offset < each.offset + each.type.width);
    return field ? `${name}.${field.name}` : name;
  }
  if (type.kind === 'array') return `${name}[${indexAt(type, Math.floor(offset / type.element.width))}]`;
  if (type.kind !== 'vector') return name;
  const [left, right] = [indexAt(type, offset + width - 1), indexAt(type, offset)];
  return width === 1 ? `${name}[${left}]` : `${name}[${left}:${right}]`;
}

export class Nets {
  private readonly drivers = new Map<Wire, Driver[]>();
  private readonly idle = new Map<Wire, Driver[]>();
  private readonly values = new Map<Wire, NodeId>();
  private readonly floatingBits = new Map<string, NodeId>();
  private readonly open = new Set<Wire>();

  /** `outside` has what the world drives into each `inout` port of the top, wherever the design does not. */
  constructor(
    private readonly circuit: Circuit,
    private readonly storages: Storages,
    private readonly starts: StartValues,
    private readonly outside: ReadonlyMap<Wire, NodeId>,
    diagnostics: Diagnostics,
  ) {
    for (const wire of circuit.wires) this.drivers.set(wire, []);
    const aliases = new Map<Wire, Circuit['aliases']>();
    for (const alias of circuit.aliases)
      aliases.set(alias.inner.wire, [...(aliases.get(alias.inner.wire) ?? []), alias]);
    for (const wire of circuit.wires) {
      const sorted = diagnostics.attempt(() => storages.sort(wire));
      for (const driver of sorted?.drivers ?? []) this.place(wire, driver, aliases);
      if (sorted?.idle.length) this.idle.set(wire, sorted.idle);
    }
    for (const { inner, outer } of circuit.aliases) {
      const value = circuit.words.slice(outer.wire.node, outer.offset, outer.width);
      this.drivers.get(inner.wire)?.push({ offset: inner.offset, value, span: inner.wire.span });
    }
    for (const wire of circuit.wires) diagnostics.attempt(() => this.valueOf(wire));
    diagnostics.throwErrors();
  }

  valueOf(wire: Wire): NodeId {
    let value = this.values.get(wire);
    if (value !== undefined) return value;
    const { words } = this.circuit;
    const idle = new Set(this.idle.get(wire));
    this.open.add(wire);
    const parts = segmentsOf(words, wire.type.width, [...this.driversOf(wire), ...idle]).map((segment) => {
      const drivers = segment.drivers.filter((driver) => !idle.has(driver));
      const weak = this.weakValue(wire, segment);
      if (drivers.length === 0) return weak ?? this.undriven(wire, segment);
      if (drivers.length === 1 && weak === undefined) return valueOver(words, drivers[0], segment);
      return words.join(
        Array.from({ length: segment.width }, (_, at) => this.resolveBit(wire, { ...segment, drivers }, at, weak)),
      );
    });
    this.open.delete(wire);
    this.values.set(wire, (value = words.join(parts)));
    return value;
  }

  driversOf(wire: Wire): readonly Driver[] {
    return this.drivers.get(wire) ?? [];
  }

  /** Hands the bits of a driver that lie under an alias on to the outer wire. */
  private place(wire: Wire, driver: Driver, aliases: ReadonlyMap<Wire, Circuit['aliases']>): void {
    const { words } = this.circuit;
    const end = driver.offset + words.width(driver.value);
    const alias = aliases
      .get(wire)
      ?.find(({ inner }) => inner.offset < end && driver.offset < inner.offset + inner.width);
    if (!alias) return void this.drivers.get(wire)?.push(driver);
    const { inner, outer } = alias;
    const [from, to] = [Math.max(driver.offset, inner.offset), Math.min(end, inner.offset + inner.width)];
    const forward = (target: Wire, low: number, high: number, shift: number): void => {
      if (low >= high) return;
      const value = valueOver(words, driver, { offset: low, width: high - low });
      this.place(target, { offset: low + shift, value, span: driver.span }, aliases);
    };
    forward(wire, driver.offset, from, 0);
    forward(outer.wire, from, to, outer.offset - inner.offset);
    forward(wire, to, end, 0);
  }

  /** The value that any driver overrides. */
  private weakValue(wire: Wire, { offset, width }: Run): NodeId | undefined {
    const { words } = this.circuit;
    const outside = this.outside.get(wire);
    if (outside !== undefined) return words.slice(outside, offset, width);
    if (wire.resolution === 'pull-down') return words.zeros(width);
    return wire.resolution === 'pull-up' ? words.ones(width) : undefined;
  }

  private undriven(wire: Wire, segment: Segment): NodeId {
    const start = this.starts.over(wire, segment);
    const fixed = this.starts.fixed(start);
    const isOnlyHeld = segment.drivers.length > 0;
    return fixed && (fixed.unknown === 0n || !isOnlyHeld) ? start : this.storages.freeze(wire, segment);
  }

  private resolveBit(wire: Wire, segment: Segment, at: number, weak: NodeId | undefined): NodeId {
    const { circuit } = this;
    const { words } = circuit;
    const bits = segment.drivers.map((driver) => {
      const value = valueOver(words, driver, { offset: segment.offset + at, width: 1 });
      return { value, floats: this.floats(value, 0), span: driver.span ?? wire.span };
    });
    const isWired = wire.resolution === 'and' || wire.resolution === 'or';
    const [first, second] = bits.filter(({ floats }) => words.valueOf(floats) === 0n);
    if (second && !isWired) {
      throw error(multipleDrivers(partName(wire, segment)), second.span, {
        notes: [{ text: 'the other driver is here', span: first.span }, { text: `the signal is ${fullName(wire)}` }],
      });
    }
    const contend = (a: NodeId, b: NodeId): NodeId =>
      isWired ? words.binary(wire.resolution, a, b) : words.ite(words.eq(a, b), a, circuit.unknown(1));
    let contended = words.bool(false);
    const { value, floats } = bits.reduce((a, b) => {
      contended = words.or(contended, words.not(words.or(a.floats, b.floats)));
      return {
        ...a,
        value: words.ite(a.floats, b.value, words.ite(b.floats, a.value, contend(a.value, b.value))),
        floats: words.and(a.floats, b.floats),
      };
    });
    if (!isWired && wire.span) {
      const text = `two drivers can drive \`${wire.name}\` at once`;
      circuit.runTimeCheck({ rule: 'bus-contention', text, scope: wire.scope, span: wire.span, bad: contended });
    }
    return weak === undefined ? value : words.ite(floats, words.bit(weak, at), value);
  }

  /** The condition under which a bit of a value is Z, which wires pass on. */
  private floats(id: NodeId, bit: number): NodeId {
    const key = `${id} ${bit}`;
    let condition = this.floatingBits.get(key);
    if (condition === undefined) {
      // A loop of wires is reported later; here it only must not recurse for ever.
      this.floatingBits.set(key, this.circuit.words.bool(false));
      this.floatingBits.set(key, (condition = this.computeFloats(id, bit)));
    }
    return condition;
  }

  private computeFloats(id: NodeId, bit: number): NodeId {
    const { words, leaves } = this.circuit;
    const node = words.node(id);
    if (node.op === 'slice') return this.floats(node.operands[0], node.low + bit);
    if (node.op === 'ite')
      return words.ite(node.operands[0], this.floats(node.operands[1], bit), this.floats(node.operands[2], bit));
    if (node.op === 'join') {
      const at = partAt(node.offsets, bit);
      return this.floats(node.operands[at], bit - node.offsets[at]);
    }
    const leaf = leaves.get(id);
    if (leaf?.kind === 'wire' && !this.open.has(leaf.wire)) return this.floats(this.valueOf(leaf.wire), bit);
    return words.bool(leaf?.kind === 'high-z');
  }
}
