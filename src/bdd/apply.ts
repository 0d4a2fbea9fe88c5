// Shannon expansion on the topmost variable. Each operation first brings its operands to a normal form, so that calls
// which differ only in order or sign share one cache entry.
import { Edge, Field, offsetOf, Tag, type NodeStore } from './store.js';

/** The cofactor of `edge` for the value 0 of the variable at `level`, which is not below the edge's own. */
export function lowAt(nodes: Int32Array, edge: number, level: number): number {
  const at = offsetOf(edge);
  return nodes[at] === level ? nodes[at | Field.Low] ^ (edge & 1) : edge;
}

export function highAt(nodes: Int32Array, edge: number, level: number): number {
  const at = offsetOf(edge);
  return nodes[at] === level ? nodes[at | Field.High] ^ (edge & 1) : edge;
}

export function topLevel(nodes: Int32Array, f: number, g: number): number {
  return Math.min(nodes[offsetOf(f)], nodes[offsetOf(g)]);
}

export function and(store: NodeStore, f: number, g: number): number {
  if (f === g || g === Edge.True) return f;
  if (f === Edge.True) return g;
  if (f === Edge.False || g === Edge.False || (f ^ g) === 1) return Edge.False;
  return expand(store, f < g ? f : g, f < g ? g : f, Tag.And);
}

/**
 * The recursion of `and` and `xor`. Their terminal cases stand apart, so that they are inlined and half of all calls are
 * never made. The cofactors are spelt out here, as calls for them would use up the compiler's budget for inlining.
 */
function expand(store: NodeStore, f: number, g: number, operator: Tag.And | Tag.Xor): number {
  const entry = store.entry(f, g, operator);
  const { nodes } = store;
  const fAt = (f >> 1) << 2;
  const gAt = (g >> 1) << 2;
  const fLevel = nodes[fAt];
  const gLevel = nodes[gAt];
  const known = store.recall(entry, f, g, operator);
  if (known >= 0) return known;
  store.spend(1);
  let fLow = f,
    fHigh = f,
    gLow = g,
    gHigh = g;
  if (fLevel <= gLevel) {
    fLow = nodes[fAt | Field.Low] ^ (f & 1);
    fHigh = nodes[fAt | Field.High] ^ (f & 1);
  }
  if (gLevel <= fLevel) {
    gLow = nodes[gAt | Field.Low] ^ (g & 1);
    gHigh = nodes[gAt | Field.High] ^ (g & 1);
  }
  const low = operator === Tag.And ? and(store, fLow, gLow) : xor(store, fLow, gLow);
  const high = operator === Tag.And ? and(store, fHigh, gHigh) : xor(store, fHigh, gHigh);
  return store.remember(entry, f, g, operator, store.node(fLevel < gLevel ? fLevel : gLevel, low, high));
}

export function or(store: NodeStore, f: number, g: number): number {
  return and(store, f ^ 1, g ^ 1) ^ 1;
}

export function xor(store: NodeStore, f: number, g: number): number {
  if (f <= Edge.True || g <= Edge.True || (f ^ g) <= 1) return f ^ g;
  return expand(store, (f < g ? f : g) & ~1, (f < g ? g : f) & ~1, Tag.Xor) ^ ((f ^ g) & 1);
}

export function ite(store: NodeStore, f: number, g: number, h: number): number {
  if (f === Edge.True || g === h) return g;
  if (f === Edge.False) return h;
  if (g === Edge.True || g === f) return or(store, f, h);
  if (g === Edge.False || (g ^ f) === 1) return and(store, f ^ 1, h);
  if (h === Edge.False || h === f) return and(store, f, g);
  if (h === Edge.True || (h ^ f) === 1) return or(store, f ^ 1, g);
  if ((g ^ h) === 1) return xor(store, f, h);
  if (f & 1) return iteInner(store, f ^ 1, h & ~1, g ^ (h & 1)) ^ (h & 1);
  return iteInner(store, f, g & ~1, h ^ (g & 1)) ^ (g & 1);
}

function iteInner(store: NodeStore, f: number, g: number, h: number): number {
  const entry = store.entry(f, g, h);
  const known = store.recall(entry, f, g, h);
  if (known >= 0) return known;
  store.spend(1);
  const { nodes } = store;
  const level = Math.min(topLevel(nodes, f, g), nodes[offsetOf(h)]);
  const low = ite(store, lowAt(nodes, f, level), lowAt(nodes, g, level), lowAt(nodes, h, level));
  const high = ite(store, highAt(nodes, f, level), highAt(nodes, g, level), highAt(nodes, h, level));
  return store.remember(entry, f, g, h, store.node(level, low, high));
}
