import { Netlist } from '../netlist.js';
import type { NodeId } from '../node.js';
import { applyNode } from '../walk.js';
import { untangle, type Tangle } from './loops.js';

export interface Meaning {
  /** The node that a leaf stands for; `undefined` makes it a variable of the copy. Asked once for each leaf. */
  define(leaf: NodeId): NodeId | undefined;
  /** A leaf has become a variable of the copy. */
  found(leaf: NodeId, variable: NodeId): void;
  /** Throws the error for nodes that depend on each other in a ring. */
  refuseLoop(ring: readonly NodeId[]): never;
  /** One-bit leaves that may be split on, to show that a loop is never closed. */
  readonly splits: readonly NodeId[];
}

interface Frame {
  readonly id: NodeId;
  readonly reads: readonly NodeId[];
  readonly index: number;
  /** The length of the list of waiting nodes on arrival. */
  readonly waitingBefore: number;
  next: number;
  lowLink: number;
}

/** Copies nodes of a circuit into a new netlist, with every leaf replaced by what it stands for. */
export class Resolver {
  readonly target = new Netlist();
  private readonly copies = new Map<NodeId, NodeId>();
  private readonly definitions = new Map<NodeId, NodeId | undefined>();

  constructor(
    private readonly source: Netlist,
    private readonly meaning: Meaning,
  ) {}

  /** Tarjan's search for strongly connected components: each is copied as it is completed. */
  resolve(root: NodeId): NodeId {
    const copy = this.copies.get(root);
    if (copy !== undefined) return copy;
    const indices = new Map<NodeId, number>();
    const frames: Frame[] = [];
    const waiting: NodeId[] = [];
    const enter = (id: NodeId): void => {
      const index = indices.size;
      indices.set(id, index);
      frames.push({ id, reads: this.reads(id), index, waitingBefore: waiting.length, next: 0, lowLink: Infinity });
    };
    enter(root);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      if (frame.next < frame.reads.length) {
        const read = frame.reads[frame.next++];
        if (this.copies.has(read)) continue;
        const index = indices.get(read);
        if (index === undefined) enter(read);
        else frame.lowLink = Math.min(frame.lowLink, index);
        continue;
      }
      frames.pop();
      if (frame.lowLink === Infinity) this.copies.set(frame.id, this.copyOne(frame));
      else if (frame.lowLink === frame.index) this.copyTangle([...waiting.splice(frame.waitingBefore), frame.id]);
      else {
        waiting.push(frame.id);
        const parent = frames[frames.length - 1];
        parent.lowLink = Math.min(parent.lowLink, frame.lowLink);
      }
    }
    return this.resolve(root);
  }

  /** Whether any node that was resolved so far reads the leaf. */
  hasMet(leaf: NodeId): boolean {
    return this.definitions.has(leaf);
  }

  private definition(leaf: NodeId): NodeId | undefined {
    if (!this.definitions.has(leaf)) this.definitions.set(leaf, this.meaning.define(leaf));
    return this.definitions.get(leaf);
  }

  /** What a leaf, or a slice of one, stands for. Slicing the definition keeps apart the bits that have their own drivers. */
  private forward(id: NodeId): NodeId | undefined {
    const node = this.source.node(id);
    if (node.op === 'variable') return this.definition(id);
    if (node.op !== 'slice' || this.source.node(node.operands[0]).op !== 'variable') return undefined;
    const whole = this.definition(node.operands[0]);
    return whole === undefined ? undefined : this.source.slice(whole, node.low, node.width);
  }

  private reads(id: NodeId): readonly NodeId[] {
    const forward = this.forward(id);
    return forward === undefined ? this.source.node(id).operands : [forward];
  }

  private copyOne({ id, reads }: Frame): NodeId {
    const node = this.source.node(id);
    const operands = reads.map((read) => this.resolve(read));
    if (reads !== node.operands) return operands[0];
    if (node.op !== 'variable') return applyNode(this.target, node, operands);
    const variable = this.target.variable(node.width);
    this.meaning.found(id, variable);
    return variable;
  }

  private copyTangle(members: NodeId[]): void {
    const tangle: Tangle = {
      source: this.source,
      target: this.target,
      members,
      forward: (id) => this.forward(id),
      outside: (id) => this.resolve(id),
    };
    const result = untangle(
      tangle,
      this.meaning.splits.map((split) => this.resolve(split)),
    );
    if ('ring' in result) this.meaning.refuseLoop(result.ring);
    members.forEach((id, at) => this.copies.set(id, result.copies[at]));
  }
}
