import type { NodeId } from '../node.js';
import { bottomUp, substitution } from '../walk.js';
import type { Circuit } from './circuit.js';

const NONE: readonly NodeId[] = [];

function union(a: readonly NodeId[], b: readonly NodeId[]): readonly NodeId[] {
  if (a === b || b.length === 0) return a;
  return a.length === 0 ? b : [...new Set([...a, ...b])].sort((x, y) => x - y);
}

/** Finds the ticks in a node, and its cofactors by them. */
export class Ticks {
  /** The tick leaves that a node reads, not counting those behind a wire. */
  readonly in: (node: NodeId) => readonly NodeId[];
  /** The node while no clock ticks. */
  readonly between: (node: NodeId) => NodeId;
  private readonly cofactors = new Map<string, (node: NodeId) => NodeId>();

  constructor(private readonly circuit: Circuit) {
    const { words } = circuit;
    this.in = bottomUp(
      words,
      (id, node) => (node.op !== 'variable' ? undefined : this.isTick(id) ? [id] : NONE),
      (_, __, operands) => operands.reduce(union, NONE),
    );
    this.between = substitution(words, (id) =>
      this.in(id).length === 0 ? id : this.isTick(id) ? words.bool(false) : undefined,
    );
  }

  isTick(node: NodeId): boolean {
    const kind = this.circuit.leaves.get(node)?.kind;
    return kind === 'edge' || kind === 'default-tick' || kind === 'global-tick';
  }

  /** The node when exactly the ticks in `active` happen. */
  during(node: NodeId, active: readonly NodeId[]): NodeId {
    const { words, leaves } = this.circuit;
    let cofactor = this.cofactors.get(active.join());
    if (!cofactor) {
      const levels = new Map<NodeId, NodeId>();
      for (const leaf of active.map((tick) => leaves.get(tick))) {
        if (leaf?.kind === 'edge' && !leaf.sampled) levels.set(leaf.clock, words.bool(leaf.edge === 'rising'));
      }
      cofactor = substitution(words, (id) => (this.isTick(id) ? words.bool(active.includes(id)) : levels.get(id)));
      this.cofactors.set(active.join(), cofactor);
    }
    return cofactor(node);
  }
}
