import type { Design, Input, Register } from './design.js';
import type { Netlist } from './netlist.js';
import type { NodeId } from './node.js';
import { known } from './ternary.js';

/** Registers and choices that watch a linked design, and leave its runs as they are. */
export class Overlay {
  readonly words: Netlist;
  private readonly inputs: Input[] = [];
  private readonly registers: Register[] = [];
  private readonly delays = new Map<NodeId, NodeId>();

  constructor(readonly base: Design) {
    this.words = base.netlist;
  }

  /** A bit that is free in every cycle. */
  choice(): NodeId {
    const node = this.words.variable(1);
    this.inputs.push({ name: `$pick${this.inputs.length}`, node, role: 'choice' });
    return node;
  }

  /** It starts at 0. */
  register(width: number, nextOf: (own: NodeId) => NodeId): NodeId {
    const node = this.words.variable(width);
    const next = nextOf(node);
    this.registers.push({ name: `$watch${this.registers.length}`, node, next, start: known(0n) });
    return node;
  }

  /** Before cycle 0, every value was 0. */
  past(value: NodeId, depth = 1): NodeId {
    let delayed = value;
    for (let step = 0; step < depth; step++) {
      const next = delayed;
      delayed = this.delays.get(next) ?? this.register(this.words.width(next), () => next);
      this.delays.set(next, delayed);
    }
    return delayed;
  }

  /** True from the first cycle after `--reset`, in a design whose steps are ticks. */
  checking(hasReset: boolean): NodeId {
    return this.past(this.words.bool(true), Number(hasReset));
  }

  design(): Design {
    const { base } = this;
    return { ...base, inputs: [...base.inputs, ...this.inputs], registers: [...base.registers, ...this.registers] };
  }
}
