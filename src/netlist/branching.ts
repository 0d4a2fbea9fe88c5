/**
 * A CTL formula. Linear-time properties become circuits; branching ones cannot, so they stay formulas, over
 * netlist nodes at first and over AIG literals later.
 */
export type Branching<Atom> =
  | { readonly op: 'atom'; readonly atom: Atom }
  | { readonly op: 'not' | 'EX' | 'EF' | 'EG' | 'AX' | 'AF' | 'AG'; readonly operand: Branching<Atom> }
  | { readonly op: 'and' | 'or' | 'EU' | 'AU'; readonly left: Branching<Atom>; readonly right: Branching<Atom> };

export function mapAtoms<A, B>(formula: Branching<A>, map: (atom: A) => B): Branching<B> {
  if (formula.op === 'atom') return { op: 'atom', atom: map(formula.atom) };
  if ('operand' in formula) return { op: formula.op, operand: mapAtoms(formula.operand, map) };
  return { op: formula.op, left: mapAtoms(formula.left, map), right: mapAtoms(formula.right, map) };
}

export function atomsOf<Atom>(formula: Branching<Atom>): Atom[] {
  if (formula.op === 'atom') return [formula.atom];
  return 'operand' in formula ? atomsOf(formula.operand) : [...atomsOf(formula.left), ...atomsOf(formula.right)];
}
