import { Field, type NodeStore } from './store.js';
import type { SwapGraph } from './swap.js';

const MAX_VARIABLES = 1 << 14;
/** Roots that share most of their nodes make the search slow. Past this many visits a node, it is not worth it. */
const VISITS_PER_NODE = 32;

export type Interaction = (a: number, b: number) => boolean;

/** Two variables that no function reads together can change places without a look at any node. */
export function findInteraction(store: NodeStore, graph: SwapGraph): Interaction {
  const { nodes, counts } = graph;
  const all: Interaction = (a, b) => counts[a] > 0 && counts[b] > 0;
  if (counts.length > MAX_VARIABLES) return all;
  const words = (counts.length + 31) >> 5;
  const matrix = new Int32Array(counts.length * words);
  const row = new Int32Array(words);
  const lastTop = new Int32Array(graph.size + 1);
  const queue = new Int32Array(graph.size + 1);
  let budget = VISITS_PER_NODE * graph.size;
  for (const top of graph.tops) {
    const support: number[] = [];
    let count = 0;
    queue[count++] = lastTop[0] = top;
    for (let next = 0; next < count; next++) {
      const at = queue[next] << 2;
      const variable = nodes[at];
      if (!(row[variable >> 5] & (1 << variable))) support.push(variable);
      row[variable >> 5] |= 1 << variable;
      for (let field = Field.Low; field <= Field.High; field++) {
        const child = nodes[at + field] >> 1;
        if (lastTop[child] !== top) lastTop[(queue[count++] = child)] = top;
      }
    }
    for (const variable of support)
      for (let word = 0; word < words; word++) matrix[variable * words + word] |= row[word];
    row.fill(0);
    store.spend(count >> 4);
    if ((budget -= count) < 0) return all;
  }
  return (a, b) => (matrix[a * words + (b >> 5)] & (1 << b)) !== 0;
}
