import type { Span } from '../../../diagnostics/source.js';
import type { Edge } from '../../../netlist/design.js';
import type { Circuit } from '../../../netlist/draft/circuit.js';
import type { NodeId } from '../../../netlist/node.js';
import type { BaseOperator } from '../values/nine-values.js';

/**
 * Clock edges. `clk'event` alone is both edges; a conjunction that also fixes the level of `clk`, in whatever order
 * and however it is spelt, is one edge. This works on nodes, so it sees through functions, aliases and generics.
 */
export class Clocks {
  /** While true, an edge is that of a concurrent property, under which the clock still has its old level. */
  sampling = false;
  /** Signals with the `gclk` attribute: each step is a rising edge of theirs. */
  readonly global = new Set<NodeId>();

  /** Nodes that can be true only at an edge. */
  private readonly ticks = new Set<NodeId>();
  private readonly events = new Map<NodeId, { readonly clock: NodeId; readonly span: Span }>();
  /** Conjunctions with an event whose level nothing has fixed yet. */
  private readonly open = new Set<NodeId>();

  constructor(private readonly circuit: Circuit) {}

  isTick(node: NodeId): boolean {
    return this.ticks.has(node);
  }

  edge(clock: NodeId, edge: Edge, span: Span): NodeId {
    const { circuit } = this;
    if (circuit.words.valueOf(clock) !== undefined) return circuit.words.bool(false);
    if (this.global.has(clock)) return this.tick(circuit.globalTick);
    return this.tick(this.sampling ? circuit.sampledEdge(clock, edge, span) : circuit.edge(clock, edge, span));
  }

  /** `clock'event`. */
  event(clock: NodeId, span: Span): NodeId {
    const either = this.combine('or', this.edge(clock, 'rising', span), this.edge(clock, 'falling', span));
    if (!this.isTick(either)) return either;
    this.events.set(either, { clock, span });
    this.open.add(either);
    return either;
  }

  combine(operator: BaseOperator, a: NodeId, b: NodeId): NodeId {
    const node = this.circuit.words.binary(operator, a, b);
    const isTick = operator === 'and' ? this.isTick(a) || this.isTick(b) : this.isTick(a) && this.isTick(b);
    if (!isTick || this.circuit.words.valueOf(node) !== undefined) return node;
    return operator === 'and' && (this.open.has(a) || this.open.has(b)) ? this.narrow(node) : this.tick(node);
  }

  private narrow(conjunction: NodeId): NodeId {
    const { words } = this.circuit;
    const all = this.conjuncts(conjunction);
    for (const conjunct of all) {
      const event = this.events.get(conjunct);
      if (!event) continue;
      for (const [edge, level] of [
        ['rising', event.clock],
        ['falling', words.not(event.clock)],
      ] as const) {
        if (!all.includes(level)) continue;
        const rest = all.filter((each) => each !== conjunct && each !== level);
        return rest.reduce((sofar, each) => this.combine('and', sofar, each), this.edge(event.clock, edge, event.span));
      }
    }
    this.open.add(conjunction);
    return this.tick(conjunction);
  }

  private conjuncts(conjunction: NodeId): NodeId[] {
    const node = this.circuit.words.node(conjunction);
    return node.op === 'binary' && node.operator === 'and'
      ? node.operands.flatMap((each) => this.conjuncts(each))
      : [conjunction];
  }

  private tick(node: NodeId): NodeId {
    this.ticks.add(node);
    return node;
  }
}
