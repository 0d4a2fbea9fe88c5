// Questions about the satisfying assignments of a function. None of them makes a node, but `cubeOf`.
import { highAt, lowAt, topLevel } from './apply.js';
import { Edge, Field, offsetOf, Tag, type NodeStore } from './store.js';

/** 0, 1 or `UNASSIGNED` for each variable. */
export type Assignment = Int8Array;
export const UNASSIGNED = -1;

export function intersects(store: NodeStore, f: number, g: number): boolean {
  if (f === Edge.False || g === Edge.False || (f ^ g) === 1) return false;
  if (f === Edge.True || g === Edge.True || f === g) return true;
  const entry = store.entry(f, g, Tag.Intersects);
  const known = store.recall(entry, f, g, Tag.Intersects);
  if (known >= 0) return known === Edge.True;
  store.spend(1);
  const { nodes } = store;
  const level = topLevel(nodes, f, g);
  const meet =
    intersects(store, lowAt(nodes, f, level), lowAt(nodes, g, level)) ||
    intersects(store, highAt(nodes, f, level), highAt(nodes, g, level));
  store.remember(entry, f, g, Tag.Intersects, meet ? Edge.True : Edge.False);
  return meet;
}

/** Extends `values` until it implies both `f` and `g`, with 0 wherever it can. If it cannot, it leaves them alone. */
export function satisfy(store: NodeStore, f: number, g: number, values: Assignment, deadEnds: number): boolean {
  if (f === Edge.False || g === Edge.False || (f ^ g) === 1) return false;
  if (f === Edge.True && g === Edge.True) return true;
  const entry = store.entry(f, g, deadEnds);
  if (store.recall(entry, f, g, deadEnds) >= 0) return false;
  store.spend(1);
  const { nodes } = store;
  const level = topLevel(nodes, f, g);
  const variable = store.order.variableAt[level];
  if (values[variable] !== 1 && satisfy(store, lowAt(nodes, f, level), lowAt(nodes, g, level), values, deadEnds)) {
    values[variable] = 0;
    return true;
  }
  if (values[variable] !== 0 && satisfy(store, highAt(nodes, f, level), highAt(nodes, g, level), values, deadEnds)) {
    values[variable] = 1;
    return true;
  }
  store.remember(entry, f, g, deadEnds, Edge.False);
  return false;
}

/** The conjunction of the variables, less those that `values` leaves unassigned, each negated if its value is 0. */
export function cubeOf(store: NodeStore, variables: ArrayLike<number>, values?: Assignment): number {
  const { levelOf, variableAt } = store.order;
  const levels = new Int32Array(variables.length);
  for (let index = 0; index < levels.length; index++) levels[index] = levelOf[variables[index]];
  levels.sort();
  let cube: number = Edge.True;
  for (let index = levels.length - 1; index >= 0; index--) {
    const level = levels[index];
    const value = values ? values[variableAt[level]] : 1;
    if (value === UNASSIGNED || (index > 0 && level === levels[index - 1])) continue;
    cube = value ? store.node(level, Edge.False, cube) : store.node(level, cube, Edge.False);
  }
  return cube;
}

/** How many assignments to `variableCount` variables, which include all that `f` reads, satisfy it. */
export function countModels(store: NodeStore, f: number, variableCount: number): bigint {
  const { nodes } = store;
  const all = 1n << BigInt(variableCount);
  const counts = new Map<number, bigint>([[0, 0n]]);
  const count = (edge: number): bigint => {
    const at = offsetOf(edge);
    let models = counts.get(at);
    if (models === undefined) {
      store.spend(1);
      // Neither branch reads the node's variable, so half of the models of each give it the right value.
      models = (count(nodes[at + Field.Low]) + count(nodes[at + Field.High])) >> 1n;
      counts.set(at, models);
    }
    return edge & 1 ? all - models : models;
  };
  return count(f);
}
