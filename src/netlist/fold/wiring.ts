// Slices and joins cost no gates, so they are kept in one normal form: equal wiring is then the same node.
import { bitsOf, joinValues } from '../evaluate.js';
import type { Netlist } from '../netlist.js';
import type { NodeId, NodeOf } from '../node.js';

/** The last index whose offset is at most `bit`. */
export function partAt(offsets: readonly number[], bit: number): number {
  let low = 0;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle] <= bit) low = middle;
    else high = middle - 1;
  }
  return low;
}

function sliceOfJoin(words: Netlist, { operands, offsets }: NodeOf<'join'>, low: number, width: number): NodeId {
  const parts: NodeId[] = [];
  for (let at = partAt(offsets, low); at < operands.length && offsets[at] < low + width; at++) {
    const from = Math.max(0, low - offsets[at]);
    parts.push(words.slice(operands[at], from, Math.min(words.width(operands[at]), low + width - offsets[at]) - from));
  }
  return words.join(parts);
}

export function foldSlice(words: Netlist, word: NodeId, low: number, width: number): NodeId | undefined {
  const node = words.node(word);
  switch (node.op) {
    case 'constant':
      return words.constant(bitsOf(node.value, low, width), width);
    case 'slice':
      return words.slice(node.operands[0], node.low + low, width);
    case 'join':
      return sliceOfJoin(words, node, low, width);
    case 'signExtend': {
      const own = words.width(node.operands[0]);
      const from = Math.min(low, own - 1);
      return words.signExtend(words.slice(node.operands[0], from, Math.min(width, own - from)), width);
    }
    default:
      return undefined;
  }
}

/** The run of constants that starts at `from`, as one constant; and where the run ends. */
function constantRun(words: Netlist, parts: readonly NodeId[], from: number): [NodeId, number] {
  const values: bigint[] = [];
  const offsets: number[] = [];
  let width = 0;
  for (let at = from; at < parts.length; at++) {
    const value = words.valueOf(parts[at]);
    if (value === undefined) break;
    values.push(value);
    offsets.push(width);
    width += words.width(parts[at]);
  }
  return [values.length === 1 ? parts[from] : words.constant(joinValues(values, offsets), width), from + values.length];
}

/** The run of neighbouring slices of one word that starts at `from`, as one slice; and where the run ends. */
function sliceRun(words: Netlist, parts: readonly NodeId[], from: number, first: NodeOf<'slice'>): [NodeId, number] {
  let width = first.width;
  let at = from + 1;
  for (; at < parts.length; at++) {
    const next = words.node(parts[at]);
    if (next.op !== 'slice' || next.operands[0] !== first.operands[0] || next.low !== first.low + width) break;
    width += next.width;
  }
  return [at === from + 1 ? parts[from] : words.slice(first.operands[0], first.low, width), at];
}

/** The parts of a join: flat, none empty, with neighbouring constants and slices merged. */
export function joinedParts(words: Netlist, lowToHigh: readonly NodeId[]): NodeId[] {
  const flat: NodeId[] = [];
  for (const part of lowToHigh) {
    const node = words.node(part);
    if (node.op === 'join') for (const inner of node.operands) flat.push(inner);
    else if (node.width > 0) flat.push(part);
  }
  const merged: NodeId[] = [];
  for (let at = 0; at < flat.length;) {
    const node = words.node(flat[at]);
    let part: NodeId;
    if (node.op === 'constant') [part, at] = constantRun(words, flat, at);
    else if (node.op === 'slice') [part, at] = sliceRun(words, flat, at, node);
    else part = flat[at++];
    merged.push(part);
  }
  return merged;
}
