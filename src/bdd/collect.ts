// Mark and sweep. No node carries a reference count, so the operations pay nothing for collection, and a dead node
// can be found again in the unique table until the next sweep.
import { Field, type NodeStore } from './store.js';

/** Lists of edges. */
export type Roots = Iterable<ArrayLike<number>>;

/** Marks the inner nodes under the roots, lists them in `store.visited`, and returns their number. */
function mark(store: NodeStore, roots: Roots): number {
  const { nodes, marks, visited } = store;
  let count = 0;
  marks[0] = 1;
  for (const edges of roots) {
    for (let index = 0; index < edges.length; index++) {
      const node = edges[index] >> 1;
      if (marks[node] === 0) marks[(visited[count++] = node)] = 1;
    }
  }
  for (let next = 0; next < count; next++) {
    const at = visited[next] << 2;
    const low = nodes[at | Field.Low] >> 1;
    const high = nodes[at | Field.High] >> 1;
    if (marks[low] === 0) marks[(visited[count++] = low)] = 1;
    if (marks[high] === 0) marks[(visited[count++] = high)] = 1;
  }
  marks[0] = 0;
  return count;
}

/** Lists the inner nodes under the roots at the start of `store.visited`, and returns their number. */
export function visit(store: NodeStore, roots: Roots): number {
  const count = mark(store, roots);
  const { marks, visited } = store;
  for (let index = 0; index < count; index++) marks[visited[index]] = 0;
  return count;
}

/** Frees every node that no root reaches, and returns how many are left. The store grows to `capacityFor` those. */
export function collect(store: NodeStore, roots: Roots, capacityFor: (live: number) => number): number {
  const live = mark(store, roots);
  const wanted = capacityFor(live);
  if (wanted > store.capacity) store.enlarge(wanted);
  else store.buckets.fill(0);
  const { marks, freeSlots, capacity } = store;
  let freeCount = 0;
  for (let node = 1; node < capacity; node++) {
    if (marks[node] === 0) freeSlots[freeCount++] = node;
    else store.link(node);
  }
  marks.fill(0);
  store.cache.fill(0);
  store.freeCount = freeCount;
  store.cursor = 0;
  store.newest = -1;
  return live;
}

/** Enlarges a store all of whose slots are taken. */
export function growFull(store: NodeStore, capacity: number): void {
  const taken = store.capacity;
  store.enlarge(capacity);
  for (let node = 1; node < taken; node++) store.link(node);
}
