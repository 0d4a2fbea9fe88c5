// Rewrites the operators whose corner cases differ between formats, so that no format meets a corner.
import { bitsFor } from '../../types-to-bdd/type.js';
import type { BinaryOperator, WritePort } from '../../types-to-bdd/words.js';
import { portOf } from '../fold/select.js';
import type { Netlist } from '../netlist.js';
import type { NodeId } from '../node.js';
import { applyNode, bottomUp } from '../walk.js';

function readByChoices(words: Netlist, array: NodeId, index: NodeId, width: number): NodeId {
  const count = Math.floor(words.width(array) / width);
  const choose = (level: number, first: number): NodeId => {
    if (first >= count) return words.zeros(width);
    if (level === 0) return words.slice(array, first * width, width);
    return words.ite(
      words.bit(index, level - 1),
      choose(level - 1, first + 2 ** (level - 1)),
      choose(level - 1, first),
    );
  };
  return choose(words.width(index), 0);
}

function masked(words: Netlist, old: NodeId, { value, mask }: WritePort<NodeId>): NodeId {
  return words.or(words.and(value, mask), words.and(old, words.not(mask)));
}

function writeByChoices(words: Netlist, array: NodeId, port: WritePort<NodeId>): NodeId {
  const [width, indexWidth] = [words.width(port.value), words.width(port.index)];
  const length = Math.min(Math.floor(words.width(array) / width), 2 ** indexWidth);
  const elements = Array.from({ length }, (_, at) => {
    const old = words.slice(array, at * width, width);
    return words.ite(
      words.and(port.enable, words.eq(port.index, words.constant(BigInt(at), indexWidth))),
      masked(words, old, port),
      old,
    );
  });
  return words.splice(array, 0, words.join(elements));
}

/** The index at the memory's own width, and whether it is within the memory. */
function address(words: Netlist, array: NodeId, index: NodeId, width: number): [NodeId, NodeId] {
  const count = BigInt(words.width(array) / width);
  return [words.resize(index, bitsFor(count - 1n)), words.below(index, count)];
}

function guardedBinary(words: Netlist, operator: BinaryOperator, a: NodeId, b: NodeId): NodeId {
  const width = words.width(a);
  if (operator === 'shl' || operator === 'lshr' || operator === 'ashr') {
    const fill = operator === 'ashr' ? words.repeat(words.bit(a, width - 1), width) : words.zeros(width);
    return words.ite(words.below(b, BigInt(width)), words.binary(operator, a, words.resize(b, width)), fill);
  }
  const result = words.binary(operator, a, b);
  if (!['udiv', 'sdiv', 'urem', 'srem'].includes(operator)) return result;
  const negativeOverZero = words.ite(words.bit(a, width - 1), words.constant(1n, width), words.ones(width));
  const byZero = operator === 'udiv' ? words.ones(width) : operator === 'sdiv' ? negativeOverZero : a;
  return words.ite(words.eq(b, words.zeros(width)), byZero, result);
}

/**
 * In what this gives, no divisor is zero, and a shift's amount is below, and as wide as, its word. A `read` or `write`
 * is left only on a memory, whose element width `elementOf` gives; it is then in bounds, and writes a whole element.
 */
export function lowering(words: Netlist, elementOf: (node: NodeId) => number): (root: NodeId) => NodeId {
  return bottomUp<NodeId>(
    words,
    (id, node) => (node.operands.length === 0 ? id : undefined),
    (_, original, operands) => {
      if (original.op === 'binary') return guardedBinary(words, original.operator, operands[0], operands[1]);
      const id = applyNode(words, original, operands);
      const node = words.node(id);
      if (node.op !== original.op || (node.op !== 'read' && node.op !== 'write') || id === operands[0]) return id;
      const [array, index] = node.operands;
      const width = node.op === 'read' ? node.width : words.width(node.operands[2]);
      if (elementOf(array) !== width)
        return node.op === 'read'
          ? readByChoices(words, array, index, width)
          : writeByChoices(words, array, portOf(node));
      const [position, inBounds] = address(words, array, index, width);
      const old = words.read(array, position, width);
      if (node.op === 'read') return words.ite(inBounds, old, words.zeros(width));
      const port = portOf(node);
      return words.write(array, {
        index: position,
        value: masked(words, old, port),
        mask: words.ones(width),
        enable: words.and(port.enable, inBounds),
      });
    },
  );
}
