// A set of variables is the conjunction of its members, a cube. What is left of the cube at a level is part of the
// cache key, so that sets which end alike share their results.
import { and, or } from './apply.js';
import { Edge, Field, offsetOf, Tag, type NodeStore } from './store.js';

/** The members of a cube at `level` or below it. */
function cubeFrom(nodes: Int32Array, cube: number, level: number): number {
  while (nodes[(cube >> 1) << 2] < level) cube = nodes[((cube >> 1) << 2) | Field.High];
  return cube;
}

export function exists(store: NodeStore, f: number, variables: number): number {
  if (f <= Edge.True) return f;
  const { nodes } = store;
  const at = offsetOf(f);
  const level = nodes[at];
  const cube = cubeFrom(nodes, variables, level);
  if (cube === Edge.True) return f;
  const entry = store.entry(f, cube, Tag.Exists);
  const known = store.recall(entry, f, cube, Tag.Exists);
  if (known >= 0) return known;
  store.spend(1);
  const quantified = nodes[offsetOf(cube)] === level;
  let result = exists(store, nodes[at | Field.Low] ^ (f & 1), cube);
  if (!quantified || result !== Edge.True) {
    const high = exists(store, nodes[at | Field.High] ^ (f & 1), cube);
    result = quantified ? or(store, result, high) : store.node(level, result, high);
  }
  return store.remember(entry, f, cube, Tag.Exists, result);
}

/** The relational product: quantifies on the way up, so that the whole conjunction is never built. */
export function andExists(store: NodeStore, f: number, g: number, variables: number): number {
  if (f === Edge.False || g === Edge.False || (f ^ g) === 1) return Edge.False;
  if (f === Edge.True || f === g) return exists(store, g, variables);
  if (g === Edge.True) return exists(store, f, variables);
  return andExistsInner(store, f < g ? f : g, f < g ? g : f, variables);
}

/** The cofactors are spelt out for speed, as in the recursion of `and`. */
function andExistsInner(store: NodeStore, f: number, g: number, variables: number): number {
  const { nodes } = store;
  const fAt = (f >> 1) << 2;
  const gAt = (g >> 1) << 2;
  const fLevel = nodes[fAt];
  const gLevel = nodes[gAt];
  const level = fLevel < gLevel ? fLevel : gLevel;
  const cube = cubeFrom(nodes, variables, level);
  if (cube === Edge.True) return and(store, f, g);
  // The inverted first key tells these entries from those of `ite`.
  const entry = store.entry(~f, g, cube);
  const known = store.recall(entry, ~f, g, cube);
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
  const quantified = nodes[(cube >> 1) << 2] === level;
  let result = andExists(store, fLow, gLow, cube);
  // A result that is one of the high cofactors already covers their product.
  if (!quantified || (result !== Edge.True && result !== fHigh && result !== gHigh)) {
    const high = andExists(store, fHigh, gHigh, cube);
    result = quantified ? and(store, result ^ 1, high ^ 1) ^ 1 : store.node(level, result, high);
  }
  return store.remember(entry, ~f, g, cube, result);
}
