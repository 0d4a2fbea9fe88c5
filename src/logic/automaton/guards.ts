import type { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import type { Budget } from './budget.js';

/** The condition of a transition: twice a decision node, plus one if negated. */
export type Guard = number & { readonly brand: 'Guard' };

export const NEVER = 0 as Guard;
export const ALWAYS = 1 as Guard;

export const negated = (guard: Guard): Guard => (guard ^ 1) as Guard;

interface Decision {
  /** Later atoms lie nearer the root, so that a long conjunction grows by one node at a time. */
  readonly level: number;
  /** Never negated. */
  readonly low: Guard;
  readonly high: Guard;
}

/**
 * Boolean functions of a property's own Booleans, as small decision diagrams, so that a transition that cannot be
 * taken is seen at once. The Booleans are opaque: how they depend on each other is left to the engines.
 */
export class Guards {
  private readonly decisions: Decision[] = [{ level: -1, low: NEVER, high: NEVER }];
  private readonly atoms: NodeId[] = [];
  private readonly ofAtom = new Map<NodeId, Guard>();
  private readonly unique = new Map<string, Guard>();
  private readonly conjunctions = new Map<number, Guard>();
  private readonly nodes: NodeId[];

  constructor(
    private readonly words: Netlist,
    private readonly budget: Budget,
  ) {
    this.nodes = [words.bool(false)];
  }

  of(condition: NodeId): Guard {
    const node = this.words.node(condition);
    if (node.op === 'constant') return node.value ? ALWAYS : NEVER;
    if (node.op === 'unary' && node.operator === 'not') return negated(this.of(node.operands[0]));
    let guard = this.ofAtom.get(condition);
    if (guard === undefined) {
      guard = this.decide(this.atoms.push(condition) - 1, NEVER, ALWAYS);
      this.ofAtom.set(condition, guard);
    }
    return guard;
  }

  and(left: Guard, right: Guard): Guard {
    if (left > right) return this.and(right, left);
    if (left === NEVER || left === negated(right)) return NEVER;
    if (left === ALWAYS || left === right) return right;
    const key = left * 2 ** 26 + right;
    let result = this.conjunctions.get(key);
    if (result === undefined) {
      this.budget.spend(2);
      const level = Math.max(this.decisions[left >> 1].level, this.decisions[right >> 1].level);
      const low = this.and(this.cofactor(left, level, 'low'), this.cofactor(right, level, 'low'));
      const high = this.and(this.cofactor(left, level, 'high'), this.cofactor(right, level, 'high'));
      this.conjunctions.set(key, (result = this.decide(level, low, high)));
    }
    return result;
  }

  or(left: Guard, right: Guard): Guard {
    return negated(this.and(negated(left), negated(right)));
  }

  toNode(guard: Guard): NodeId {
    const { words } = this;
    const { level, low, high } = this.decisions[guard >> 1];
    const node = (this.nodes[guard >> 1] ??= words.ite(this.atoms[level], this.toNode(high), this.toNode(low)));
    return guard & 1 ? words.not(node) : node;
  }

  private cofactor(guard: Guard, level: number, branch: 'low' | 'high'): Guard {
    const decision = this.decisions[guard >> 1];
    return decision.level === level ? ((decision[branch] ^ (guard & 1)) as Guard) : guard;
  }

  private decide(level: number, low: Guard, high: Guard): Guard {
    if (low === high) return low;
    if (low & 1) return negated(this.decide(level, negated(low), negated(high)));
    const key = `${level} ${low} ${high}`;
    let guard = this.unique.get(key);
    if (guard === undefined)
      this.unique.set(key, (guard = ((this.decisions.push({ level, low, high }) - 1) << 1) as Guard));
    return guard;
  }
}
