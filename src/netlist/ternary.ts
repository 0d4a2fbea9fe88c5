// Operators on words with unknown bits. Wiring and memories work on whole masks; arithmetic goes bit by bit.
import type { BooleanAlgebra } from '../types-to-bdd/algebra.js';
import { BitWords } from '../types-to-bdd/bit-words.js';
import type { Ternary } from './design.js';
import { allOnes, evaluateNode } from './evaluate.js';
import type { Netlist } from './netlist.js';
import type { Node } from './node.js';
import { applyNode } from './walk.js';

type Digit = '0' | '1' | 'x';

const digitWords = new BitWords<Digit>({
  zero: '0',
  one: '1',
  not: (a) => (a === 'x' ? a : a === '0' ? '1' : '0'),
  and: (a, b) => (a === '0' || b === '1' ? a : b === '0' || a === '1' ? b : 'x'),
  or: (a, b) => (a === '1' || b === '0' ? a : b === '1' || a === '0' ? b : 'x'),
  xor: (a, b) => (a === 'x' || b === 'x' ? 'x' : a === b ? '0' : '1'),
  ite: (condition, a, b) => (condition === '1' || a === b ? a : condition === '0' ? b : 'x'),
} satisfies BooleanAlgebra<Digit>);

export const known = (value: bigint): Ternary => ({ value, unknown: 0n });
export const allUnknown = (width: number): Ternary => ({ value: 0n, unknown: allOnes(width) });

/** Of `0`, `1` and `x`, most significant first. */
export function formatTernary({ value, unknown }: Ternary, width: number): string {
  if (width === 0) return '';
  const digits = value.toString(2).padStart(width, '0');
  if (unknown === 0n) return digits;
  return Array.from(unknown.toString(2).padStart(width, '0'), (mark, at) => (mark === '1' ? 'x' : digits[at])).join('');
}

export function parseTernary(digits: string): Ternary {
  return {
    value: BigInt(`0b0${digits.replaceAll('x', '0')}`),
    unknown: BigInt(`0b0${digits.replaceAll('1', '0').replaceAll('x', '1')}`),
  };
}

/** What is known of a word that is one of the two. */
function either(a: Ternary, b: Ternary): Ternary {
  const unknown = a.unknown | b.unknown | (a.value ^ b.value);
  return { value: a.value & ~unknown, unknown };
}

/** The operands that say where bits go, and not what they are; `undefined` for an operator that computes. */
function steering(node: Node): readonly number[] | undefined {
  if (node.op === 'slice' || node.op === 'join' || node.op === 'signExtend') return [];
  if (node.op === 'read') return [1];
  return node.op === 'write' ? [1, 3, 4] : undefined;
}

export function evaluateTernary(netlist: Netlist, node: Node, operands: readonly Ternary[]): Ternary {
  const on = (values: bigint[]): bigint => evaluateNode(node, values, (id) => netlist.width(id));
  const values = operands.map(({ value }) => value);
  if (operands.every(({ unknown }) => unknown === 0n)) return known(on(values));
  if (node.op === 'ite') return operands[0].unknown ? either(operands[1], operands[2]) : operands[values[0] ? 1 : 2];
  if (node.op === 'write' && operands[4].unknown === 0n && values[4] === 0n) return operands[0];
  const steers = steering(node);
  if (steers?.every((at) => operands[at].unknown === 0n)) {
    return {
      value: on(values),
      unknown: on(operands.map((each, at) => (steers.includes(at) ? each.value : each.unknown))),
    };
  }
  // `formatTernary` writes nothing but digits.
  const rows = operands.map(
    (each, at) => [...formatTernary(each, netlist.width(node.operands[at]))].reverse() as Digit[],
  );
  return parseTernary(applyNode(digitWords, node, rows).toReversed().join(''));
}
