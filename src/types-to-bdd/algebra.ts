/**
 * The bits that every operator is written over: BDDs, AIG literals, or 0, 1 and X. An algebra must return `zero` and
 * `one` themselves for the constants, so that `===` finds them.
 */
export interface BooleanAlgebra<Bit> {
  readonly zero: Bit;
  readonly one: Bit;
  not(a: Bit): Bit;
  and(a: Bit, b: Bit): Bit;
  or(a: Bit, b: Bit): Bit;
  xor(a: Bit, b: Bit): Bit;
  ite(condition: Bit, whenTrue: Bit, whenFalse: Bit): Bit;
}
