// The meaning of each word operator on plain numbers. It folds constants and replays traces, and shares no code with
// the bit-level operators that the engines see.
import { isComparison, type BinaryOperator, type UnaryOperator } from '../types-to-bdd/words.js';
import type { Node, NodeId } from './node.js';

export const allOnes = (width: number): bigint => (1n << BigInt(width)) - 1n;

export const bitsOf = (value: bigint, low: number, width: number): bigint =>
  BigInt.asUintN(width, value >> BigInt(low));

/** The parts, shifted to their offsets and put together. Halving keeps a memory's worth of parts from being quadratic. */
export function joinValues(parts: readonly bigint[], offsets: readonly number[], from = 0, to = parts.length): bigint {
  if (to - from <= 1) return to > from ? parts[from] : 0n;
  const middle = (from + to) >> 1;
  const high = joinValues(parts, offsets, middle, to) << BigInt(offsets[middle] - offsets[from]);
  return joinValues(parts, offsets, from, middle) | high;
}

export function evaluateUnary(operator: UnaryOperator, a: bigint, width: number): bigint {
  switch (operator) {
    case 'not':
      return a ^ allOnes(width);
    case 'reduceAnd':
      return BigInt(a === allOnes(width));
    case 'reduceOr':
      return BigInt(a !== 0n);
    case 'reduceXor':
      return BigInt(a.toString(2).replaceAll('0', '').length & 1);
  }
}

function unwrapped(operator: BinaryOperator, a: bigint, b: bigint, width: number): bigint {
  const signed = (value: bigint): bigint => BigInt.asIntN(width, value);
  switch (operator) {
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'udiv':
      return b === 0n ? -1n : a / b;
    case 'urem':
      return b === 0n ? a : a % b;
    case 'sdiv':
      return b === 0n ? (signed(a) < 0n ? 1n : -1n) : signed(a) / signed(b);
    case 'srem':
      return b === 0n ? a : signed(a) % signed(b);
    case 'shl':
      return b >= width ? 0n : a << b;
    case 'lshr':
      return b >= width ? 0n : a >> b;
    case 'ashr':
      return signed(a) >> (b >= width ? BigInt(width) : b);
    case 'eq':
      return BigInt(a === b);
    case 'ult':
      return BigInt(a < b);
    case 'slt':
      return BigInt(signed(a) < signed(b));
  }
}

/** `width` is that of `a`. */
export function evaluateBinary(operator: BinaryOperator, a: bigint, b: bigint, width: number): bigint {
  return BigInt.asUintN(isComparison(operator) ? 1 : width, unwrapped(operator, a, b, width));
}

/** The value of an operator node, given those of its operands. */
export function evaluateNode(node: Node, values: readonly bigint[], widthOf: (node: NodeId) => number): bigint {
  const [a, b] = values;
  switch (node.op) {
    case 'constant':
      return node.value;
    case 'variable':
      throw new Error('a variable has no value of its own');
    case 'slice':
      return bitsOf(a, node.low, node.width);
    case 'join':
      return joinValues(values, node.offsets);
    case 'signExtend':
      return BigInt.asUintN(node.width, BigInt.asIntN(widthOf(node.operands[0]), a));
    case 'unary':
      return evaluateUnary(node.operator, a, widthOf(node.operands[0]));
    case 'binary':
      return evaluateBinary(node.operator, a, b, widthOf(node.operands[0]));
    case 'ite':
      return a ? b : values[2];
    case 'read':
      return (b + 1n) * BigInt(node.width) > widthOf(node.operands[0])
        ? 0n
        : bitsOf(a, Number(b) * node.width, node.width);
    case 'write': {
      const [, , value, mask, enable] = values;
      const width = BigInt(widthOf(node.operands[2]));
      if (!enable || (b + 1n) * width > node.width) return a;
      return a ^ ((((a >> (b * width)) ^ value) & mask) << (b * width));
    }
  }
}
