// Folding of `ite`, `read` and `write`. No rule here may turn a choice into AND and OR gates unless both arms are
// constant: linking finds registers, latches and tri-state drivers by following arms.
import type { WritePort } from '../../types-to-bdd/words.js';
import type { Netlist } from '../netlist.js';
import type { NodeId, NodeOf } from '../node.js';

const LONGEST_CHAIN = 256;

export function portOf({ operands: [, index, value, mask, enable] }: NodeOf<'write'>): WritePort<NodeId> {
  return { index, value, mask, enable };
}

/** A choice between writes to one array becomes those writes with enables, which saves a multiplexer on every bit. */
function mergeWrites(words: Netlist, condition: NodeId, whenTrue: NodeId, whenFalse: NodeId): NodeId | undefined {
  const ports: [WritePort<NodeId>, boolean][] = [];
  while (whenTrue !== whenFalse) {
    const onTrueSide = whenTrue > whenFalse;
    const node = words.node(onTrueSide ? whenTrue : whenFalse);
    if (node.op !== 'write' || ports.length > LONGEST_CHAIN) return undefined;
    ports.push([portOf(node), onTrueSide]);
    if (onTrueSide) whenTrue = node.operands[0];
    else whenFalse = node.operands[0];
  }
  return ports.reduceRight((array, [port, onTrueSide]) => {
    const enable = words.and(onTrueSide ? condition : words.not(condition), port.enable);
    return words.write(array, { ...port, enable });
  }, whenTrue);
}

export function foldIte(words: Netlist, condition: NodeId, whenTrue: NodeId, whenFalse: NodeId): NodeId | undefined {
  if (whenTrue === whenFalse) return whenTrue;
  const test = words.node(condition);
  if (test.op === 'constant') return test.value ? whenTrue : whenFalse;
  if (test.op === 'unary' && test.operator === 'not') return words.ite(test.operands[0], whenFalse, whenTrue);
  const a = words.node(whenTrue);
  const b = words.node(whenFalse);
  if (a.op === 'ite' && a.operands[0] === condition) return words.ite(condition, a.operands[1], whenFalse);
  if (b.op === 'ite' && b.operands[0] === condition) return words.ite(condition, whenTrue, b.operands[2]);
  if (a.op === 'constant' && b.op === 'constant' && a.width === 1) return a.value ? condition : words.not(condition);
  return a.op === 'write' || b.op === 'write' ? mergeWrites(words, condition, whenTrue, whenFalse) : undefined;
}

export function foldRead(words: Netlist, array: NodeId, index: NodeId, width: number): NodeId | undefined {
  if (width === 0 || words.valueOf(array) === 0n) return words.zeros(width);
  const position = words.valueOf(index);
  if (position === undefined) return undefined;
  const low = Number(position) * width;
  return low + width > words.width(array) ? words.zeros(width) : words.slice(array, low, width);
}

export function foldWrite(words: Netlist, array: NodeId, port: WritePort<NodeId>): NodeId | undefined {
  const width = words.width(port.value);
  if (words.valueOf(port.enable) === 0n || words.valueOf(port.mask) === 0n || words.width(array) < width) return array;
  const position = words.valueOf(port.index);
  if (position === undefined) return undefined;
  const low = Number(position) * width;
  if (low + width > words.width(array)) return array;
  const old = words.slice(array, low, width);
  const written = (at: number, count: number): NodeId =>
    words.ite(
      words.and(port.enable, words.bit(port.mask, at)),
      words.slice(port.value, at, count),
      words.slice(old, at, count),
    );
  const isWhole = port.mask === words.ones(width);
  return words.splice(
    array,
    low,
    isWhole ? written(0, width) : words.join(Array.from({ length: width }, (_, at) => written(at, 1))),
  );
}
