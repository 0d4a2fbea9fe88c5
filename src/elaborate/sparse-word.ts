import type { Netlist } from '../netlist/netlist.js';
import type { NodeId } from '../netlist/node.js';

/** `ite`, on only those runs of bits in which the two words differ. */
export function mergeWords(words: Netlist, condition: NodeId, whenTrue: NodeId, whenFalse: NodeId): NodeId {
  const partsOf = (id: NodeId): readonly number[] => {
    const node = words.node(id);
    return node.op === 'join' ? node.offsets : [];
  };
  const cuts = [...new Set([...partsOf(whenTrue), ...partsOf(whenFalse)])].sort((a, b) => a - b);
  const parts: NodeId[] = [];
  let from = 0;
  const mergeUpTo = (to: number): void => {
    parts.push(words.ite(condition, words.slice(whenTrue, from, to - from), words.slice(whenFalse, from, to - from)));
  };
  cuts.forEach((low, at) => {
    const width = (cuts[at + 1] ?? words.width(whenTrue)) - low;
    const part = words.slice(whenTrue, low, width);
    if (part !== words.slice(whenFalse, low, width)) return;
    mergeUpTo(low);
    parts.push(part);
    from = low + width;
  });
  mergeUpTo(words.width(whenTrue));
  return words.join(parts);
}

/** A word, or its two halves. Bits that were never assigned are `undefined`, and come from the base. */
type Tree = NodeId | readonly [low: Tree, high: Tree] | undefined;

const SMALLEST_SPLIT = 256;

/**
 * An immutable word whose parts can be assigned in logarithmic time, so that a loop over a memory is not quadratic.
 * It is cut only at multiples of `stride`, the width of an element.
 */
export class SparseWord {
  private constructor(
    private readonly words: Netlist,
    private readonly base: NodeId,
    private readonly stride: number,
    private readonly tree: Tree,
  ) {}

  static of(words: Netlist, word: NodeId, stride = words.width(word)): SparseWord {
    return new SparseWord(words, word, Math.max(1, stride), undefined);
  }

  get width(): number {
    return this.words.width(this.base);
  }

  read(low = 0, width = this.width - low): NodeId {
    const parts: NodeId[] = [];
    const visit = (tree: Tree, from: number, to: number): void => {
      const [start, end] = [Math.max(from, low), Math.min(to, low + width)];
      if (start >= end) return;
      if (typeof tree === 'object') {
        const middle = this.middle(from, to);
        visit(tree[0], from, middle);
        visit(tree[1], middle, to);
      } else parts.push(this.words.slice(tree ?? this.base, tree === undefined ? start : start - from, end - start));
    };
    visit(this.tree, 0, this.width);
    return this.words.join(parts);
  }

  /** The word with the bits from `low` up replaced. */
  assign(low: number, part: NodeId): SparseWord {
    const { words } = this;
    const high = low + words.width(part);
    if (low === 0 && high === this.width) return new SparseWord(words, part, this.stride, undefined);
    const update = (tree: Tree, from: number, to: number): Tree => {
      const [start, end] = [Math.max(from, low), Math.min(to, high)];
      if (start >= end) return tree;
      if (start === from && end === to) return words.slice(part, from - low, to - from);
      if (typeof tree !== 'object' && to - from < 2 * Math.max(SMALLEST_SPLIT, this.stride)) {
        return words.splice(
          tree ?? words.slice(this.base, from, to - from),
          start - from,
          words.slice(part, start - low, end - start),
        );
      }
      const middle = this.middle(from, to);
      const [lower, upper] = this.halves(tree, from, to);
      return [update(lower, from, middle), update(upper, middle, to)];
    };
    return new SparseWord(words, this.base, this.stride, update(this.tree, 0, this.width));
  }

  /** This word where the condition holds, and `other` elsewhere. */
  merge(condition: NodeId, other: SparseWord): SparseWord {
    const { words, base, stride } = this;
    if (base !== other.base || stride !== other.stride) {
      return new SparseWord(words, mergeWords(words, condition, this.read(), other.read()), stride, undefined);
    }
    const combine = (a: Tree, b: Tree, from: number, to: number): Tree => {
      if (a === b) return a;
      if (typeof a !== 'object' && typeof b !== 'object') {
        const untouched = words.slice(base, from, to - from);
        return mergeWords(words, condition, a ?? untouched, b ?? untouched);
      }
      const middle = this.middle(from, to);
      const [ownHalves, otherHalves] = [this.halves(a, from, to), this.halves(b, from, to)];
      return [combine(ownHalves[0], otherHalves[0], from, middle), combine(ownHalves[1], otherHalves[1], middle, to)];
    };
    return new SparseWord(words, base, stride, combine(this.tree, other.tree, 0, this.width));
  }

  private middle(from: number, to: number): number {
    return from + Math.floor((to - from) / this.stride / 2) * this.stride;
  }

  private halves(tree: Tree, from: number, to: number): readonly [Tree, Tree] {
    if (typeof tree !== 'number') return tree ?? [undefined, undefined];
    const lower = this.middle(from, to) - from;
    return [this.words.slice(tree, 0, lower), this.words.slice(tree, lower, to - from - lower)];
  }
}
