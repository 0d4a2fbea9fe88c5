// Generalised cofactors (Coudert and Madre). Each equals `f` wherever `care` holds. Where one branch of `care` is
// empty, the node of `f` gives way to its other branch, which tends to make the result smaller.
import { highAt, lowAt, or, topLevel } from './apply.js';
import { Edge, offsetOf, Tag, type NodeStore } from './store.js';

/** Distributes over every Boolean operator, but may bring in variables of `care`. */
export function constrain(store: NodeStore, f: number, care: number): number {
  return cofactor(store, f, care, Tag.Constrain);
}

/** Reads no variable that `f` does not. */
export function restrict(store: NodeStore, f: number, care: number): number {
  return cofactor(store, f, care, Tag.Restrict);
}

function cofactor(store: NodeStore, f: number, care: number, kind: Tag): number {
  if (care <= Edge.True || f <= Edge.True) return f;
  if ((f ^ care) <= 1) return f ^ care ^ Edge.True;
  const sign = f & 1;
  f ^= sign;
  const entry = store.entry(f, care, kind);
  const known = store.recall(entry, f, care, kind);
  if (known >= 0) return known ^ sign;
  store.spend(1);
  const { nodes } = store;
  const level = topLevel(nodes, f, care);
  const careLow = lowAt(nodes, care, level);
  const careHigh = highAt(nodes, care, level);
  let result: number;
  if (careLow === Edge.False) result = cofactor(store, highAt(nodes, f, level), careHigh, kind);
  else if (careHigh === Edge.False) result = cofactor(store, lowAt(nodes, f, level), careLow, kind);
  else if (kind === Tag.Restrict && nodes[offsetOf(f)] !== level) {
    result = cofactor(store, f, or(store, careLow, careHigh), kind);
  } else {
    const low = cofactor(store, lowAt(nodes, f, level), careLow, kind);
    result = store.node(level, low, cofactor(store, highAt(nodes, f, level), careHigh, kind));
  }
  return store.remember(entry, f, care, kind, result) ^ sign;
}
