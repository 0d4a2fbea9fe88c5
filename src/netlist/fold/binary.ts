import { bitsFor } from '../../types-to-bdd/type.js';
import type { BinaryOperator } from '../../types-to-bdd/words.js';
import { allOnes } from '../evaluate.js';
import type { Netlist } from '../netlist.js';
import type { NodeId } from '../node.js';

/** The netlist puts a constant operand of these on the right. */
export const COMMUTATIVE: ReadonlySet<BinaryOperator> = new Set(['and', 'or', 'xor', 'add', 'mul', 'eq']);

function isNegation(words: Netlist, a: NodeId, b: NodeId): boolean {
  const node = words.node(Math.max(a, b) as NodeId);
  return node.op === 'unary' && node.operator === 'not' && node.operands[0] === Math.min(a, b);
}

function foldEqualOperands(words: Netlist, operator: BinaryOperator, operand: NodeId): NodeId | undefined {
  if (operator === 'and' || operator === 'or') return operand;
  if (operator === 'xor' || operator === 'sub') return words.zeros(words.width(operand));
  if (operator === 'eq' || operator === 'ult' || operator === 'slt') return words.bool(operator === 'eq');
  return undefined;
}

function shiftByConstant(words: Netlist, operator: BinaryOperator, word: NodeId, amount: bigint): NodeId {
  const width = words.width(word);
  const by = Math.min(Number(amount), operator === 'ashr' ? width - 1 : width);
  if (operator === 'shl') return words.join([words.zeros(by), words.slice(word, 0, width - by)]);
  return words.resize(words.slice(word, by, width - by), width, operator === 'ashr');
}

function addConstant(words: Netlist, word: NodeId, value: bigint): NodeId | undefined {
  const node = words.node(word);
  if (value === 0n) return word;
  if (node.op === 'binary' && node.operator === 'add') {
    const inner = words.valueOf(node.operands[1]);
    if (inner !== undefined) return words.binary('add', node.operands[0], words.constant(inner + value, node.width));
  }
  // This is how an offset code and two's complement turn into each other.
  const top = node.width - 1;
  return value === 1n << BigInt(top) ? words.splice(word, top, words.not(words.bit(word, top))) : undefined;
}

/** A widened word is compared with a constant at its own width. */
function compareWidened(words: Netlist, operator: 'eq' | 'ult', word: NodeId, value: bigint): NodeId | undefined {
  const node = words.node(word);
  if (node.op !== 'join') return undefined;
  const last = node.operands.length - 1;
  const top = words.valueOf(node.operands[last]);
  if (top === undefined) return undefined;
  const width = node.offsets[last];
  const wanted = value >> BigInt(width);
  if (top !== wanted) return words.bool(operator === 'ult' && top < wanted);
  return words.binary(operator, words.slice(word, 0, width), words.constant(value, width));
}

function foldConstantRight(words: Netlist, operator: BinaryOperator, left: NodeId, value: bigint): NodeId | undefined {
  const width = words.width(left);
  const isPowerOfTwo = value > 0n && (value & (value - 1n)) === 0n;
  switch (operator) {
    case 'and':
      return value === 0n ? words.zeros(width) : value === allOnes(width) ? left : undefined;
    case 'or':
      return value === 0n ? left : value === allOnes(width) ? words.ones(width) : undefined;
    case 'xor':
      return value === 0n ? left : value === allOnes(width) ? words.not(left) : undefined;
    case 'add':
      return addConstant(words, left, value);
    case 'sub':
      return value === 0n ? left : undefined;
    case 'mul':
      if (value === 0n) return words.zeros(width);
      return isPowerOfTwo ? shiftByConstant(words, 'shl', left, BigInt(bitsFor(value - 1n))) : undefined;
    case 'udiv':
      return isPowerOfTwo ? shiftByConstant(words, 'lshr', left, BigInt(bitsFor(value - 1n))) : undefined;
    case 'urem':
      return isPowerOfTwo ? words.resize(words.slice(left, 0, bitsFor(value - 1n)), width) : undefined;
    case 'shl':
    case 'lshr':
    case 'ashr':
      return shiftByConstant(words, operator, left, value);
    case 'eq':
      return width === 1 ? (value ? left : words.not(left)) : compareWidened(words, operator, left, value);
    case 'ult':
      return value === 0n ? words.bool(false) : compareWidened(words, operator, left, value);
    case 'sdiv':
    case 'srem':
    case 'slt':
      return undefined;
  }
}

/** A simpler node for the operator, if there is one. At most one operand is a constant. */
export function foldBinary(words: Netlist, operator: BinaryOperator, left: NodeId, right: NodeId): NodeId | undefined {
  const width = words.width(left);
  if (width === 0) return left;
  if (left === right) return foldEqualOperands(words, operator, left);
  const value = words.valueOf(right);
  if (value !== undefined) return foldConstantRight(words, operator, left, value);
  if (operator === 'sub' && words.valueOf(left) === allOnes(width)) return words.not(right);
  if (operator === 'and' && isNegation(words, left, right)) return words.zeros(width);
  if (operator === 'or' && isNegation(words, left, right)) return words.ones(width);
  return undefined;
}
