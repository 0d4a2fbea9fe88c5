// The nine values of `std_ulogic`, as constants keep them.
import type { LogicalOperator } from '../../../hdl/vhdl/syntax.js';

/** The positions of the literals. */
export const Logic = { U: 0, X: 1, zero: 2, one: 3, Z: 4, W: 5, L: 6, H: 7, dontCare: 8 } as const;

/** 0 or 1 for a strong or weak level; `undefined` for a metavalue. */
export function levelOf(value: number): number | undefined {
  if (value === Logic.zero || value === Logic.L) return 0;
  return value === Logic.one || value === Logic.H ? 1 : undefined;
}

export function toUX01(value: number): number {
  const level = levelOf(value);
  return level === undefined ? Math.min(value, Logic.X) : Logic.zero + level;
}

export function logicNot(value: number): number {
  const level = levelOf(value);
  return level === undefined ? toUX01(value) : Logic.one - level;
}

export type BaseOperator = 'and' | 'or' | 'xor';

export const BASE_OPERATORS: Readonly<Record<LogicalOperator, readonly [base: BaseOperator, inverted: boolean]>> = {
  and: ['and', false],
  or: ['or', false],
  xor: ['xor', false],
  nand: ['and', true],
  nor: ['or', true],
  xnor: ['xor', true],
};

/** A dominant level decides; else `'U'` wins over `'X'`, and `'X'` over a level. */
export function logicOperation(operator: BaseOperator, left: number, right: number): number {
  const [a, b] = [toUX01(left), toUX01(right)];
  const dominant = operator === 'and' ? Logic.zero : Logic.one;
  if (operator !== 'xor' && (a === dominant || b === dominant)) return dominant;
  if (a < Logic.zero || b < Logic.zero) return Math.min(a, b);
  return operator === 'xor' ? Logic.zero + (a ^ b) : a;
}
