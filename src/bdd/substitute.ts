import { ite, topLevel } from './apply.js';
import { Edge, Field, offsetOf, type NodeStore } from './store.js';

/** A map from variables, with the key under which its results are cached. */
export interface Substitution {
  readonly tag: number;
  /** By variable; -1, or an index past the end, for a variable that stays. */
  readonly targets: Int32Array;
  /** Whether the targets are variables or edges. */
  readonly renames: boolean;
}

/** Replaces variables, all at once. A renaming that keeps their order costs one step a node. */
export function substitute(store: NodeStore, f: number, substitution: Substitution): number {
  if (f <= Edge.True) return f;
  const sign = f & 1;
  f ^= sign;
  const { tag, targets, renames } = substitution;
  const entry = store.entry(f, f, tag);
  const known = store.recall(entry, f, f, tag);
  if (known >= 0) return known ^ sign;
  store.spend(1);
  const { nodes, order } = store;
  const at = offsetOf(f);
  const low = substitute(store, nodes[at | Field.Low], substitution);
  const high = substitute(store, nodes[at | Field.High], substitution);
  const variable = order.variableAt[nodes[at]];
  const target = variable < targets.length ? targets[variable] : -1;
  const result =
    target < 0 || renames
      ? branch(store, target < 0 ? nodes[at] : order.levelOf[target], low, high)
      : ite(store, target, high, low);
  return store.remember(entry, f, f, tag, result) ^ sign;
}

/** Like `store.node`, for a level that may lie anywhere. */
function branch(store: NodeStore, level: number, low: number, high: number): number {
  if (level < topLevel(store.nodes, low, high)) return store.node(level, low, high);
  return ite(store, store.node(level, Edge.False, Edge.True), high, low);
}
