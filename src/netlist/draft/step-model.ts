import type { NodeId } from '../node.js';
import { known } from '../ternary.js';
import { substitution } from '../walk.js';
import type { ClockAnalysis, Wiring } from './clocks.js';
import type { Registers } from './registers.js';
import type { Storage } from './storage.js';
import type { TimeModel } from './time-model.js';

/**
 * Any clocks: a step is any change of the inputs. An edge is a clock that differs from the step before, and whatever
 * the edge triggers reads the values of that step before.
 */
export class StepModel implements TimeModel {
  /** The edges of the clock inputs, as ticks. */
  readonly primaryEdges: readonly NodeId[];
  /** Whether properties with no clock of their own have one to use. */
  readonly hasDefaultClock: boolean;
  private readonly before = new Map<NodeId, NodeId>();
  /** A node with each tick as it happens now, and all else as it was a step ago. */
  private readonly sample: (node: NodeId) => NodeId;

  constructor(
    private readonly wiring: Wiring,
    private readonly analysis: ClockAnalysis,
    private readonly registers: Registers,
  ) {
    const { circuit, ticks } = wiring;
    const { words } = circuit;
    this.primaryEdges = analysis.primaries.flatMap(({ leaf, bit, edges }) =>
      [...edges].map((edge) => circuit.sampledEdge(words.bit(leaf, bit), edge)),
    );
    this.hasDefaultClock = this.primaryEdges.length === 1 || analysis.edges.length === 0;
    this.sample = substitution(words, (id) => {
      if (ticks.isTick(id)) return this.happens(id);
      return ticks.in(id).length === 0 ? this.previous(id) : undefined;
    });
  }

  stored(storage: Storage): NodeId {
    const { circuit, ticks } = this.wiring;
    const { words } = circuit;
    const { value, wire, holds, offset, output } = storage;
    const own = ticks.in(value);
    if (storage.kind !== 'register') return this.registers.remember(storage, () => output);
    if (own.every((tick) => this.isEveryStep(tick)))
      return this.registers.remember(storage, () => ticks.during(value, own));
    const kept = this.registers.remember(storage, () => output);
    // A memory remembers its write ports from the step before, and not a second copy of itself.
    const held = words.splice(words.zeros(wire.type.width), offset, kept);
    const taken =
      wire.type.kind === 'array'
        ? holds.rewrite(this.triggered(value), offset, { held, data: this.sample, control: this.sample })
        : this.sample(this.triggered(value));
    return words.ite(this.anyHappens(own), taken, kept);
  }

  event(node: NodeId): NodeId {
    const { circuit, ticks } = this.wiring;
    const { words } = circuit;
    const own = ticks.in(node);
    if (own.length === 0) return node;
    const atTick = own.every((tick) => this.isEveryStep(tick))
      ? ticks.during(node, own)
      : words.and(this.anyHappens(own), this.sample(this.triggered(node)));
    return words.or(atTick, ticks.between(node));
  }

  /** The reset lasts until each clock input has had its edges; if every clock is gated, until any clock has. */
  afterReset(): NodeId {
    const { words } = this.wiring.circuit;
    const { edges } = this.analysis;
    if (edges.length === 0) return words.not(this.registers.first);
    const awaited =
      this.primaryEdges.length > 0 ? this.primaryEdges.map((edge) => this.happens(edge)) : [this.anyHappens(edges)];
    return words.all(
      awaited.map((now) =>
        words.or(now, this.registers.add(1, { name: '$ticked', start: known(0n), next: (own) => words.or(own, now) })),
      ),
    );
  }

  private isEveryStep(tick: NodeId): boolean {
    const { globalTick, defaultTick } = this.wiring.circuit;
    return tick === globalTick || (tick === defaultTick && this.primaryEdges.length !== 1);
  }

  private happens(tick: NodeId): NodeId {
    const { words, leaves } = this.wiring.circuit;
    const started = words.not(this.registers.first);
    if (this.isEveryStep(tick)) return started;
    const leaf = leaves.get(tick);
    if (leaf?.kind !== 'edge') return this.happens(this.primaryEdges[0]);
    const level = leaf.edge === 'rising' ? leaf.clock : words.not(leaf.clock);
    return words.all([started, level, words.not(this.previous(level))]);
  }

  private anyHappens(ticks: readonly NodeId[]): NodeId {
    return this.wiring.circuit.words.any(ticks.map((tick) => this.happens(tick)));
  }

  /** The node, given that one of its ticks happens. A process sees its own clock at the new level. */
  private triggered(node: NodeId): NodeId {
    const { circuit, ticks } = this.wiring;
    const { words, leaves } = circuit;
    const own = ticks.in(node);
    if (own.length === 1) return ticks.during(node, own);
    const levels = new Map<NodeId, NodeId>();
    for (const tick of own) {
      const leaf = leaves.get(tick);
      if (leaf?.kind === 'edge' && !leaf.sampled)
        levels.set(leaf.clock, words.xor(levels.get(leaf.clock) ?? leaf.clock, tick));
    }
    return substitution(words, (id) => levels.get(id))(node);
  }

  /** Step 0 has no edge, so nothing reads what these registers start at. */
  private previous(id: NodeId): NodeId {
    const { words } = this.wiring.circuit;
    const node = words.node(id);
    if (node.op === 'constant') return id;
    if (node.op === 'unary' && node.operator === 'not') return words.not(this.previous(node.operands[0]));
    let register = this.before.get(id);
    if (register === undefined) {
      register = this.registers.add(node.width, { name: '$before', start: known(0n), next: () => id });
      this.before.set(id, register);
    }
    return register;
  }
}
