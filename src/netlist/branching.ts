/**
 * A formula of CTL or the μ-calculus. Linear-time properties become circuits; branching ones cannot, so they stay formulas, over
 * netlist nodes at first and over AIG literals later.
 */
export type Branching<Atom> =
  | { readonly op: 'atom'; readonly atom: Atom }
  /** It stands under an even number of negations inside the fixpoint that has its number. */
  | { readonly op: 'variable'; readonly variable: number }
  | { readonly op: 'mu' | 'nu'; readonly variable: number; readonly operand: Branching<Atom> }
  | { readonly op: 'not' | 'EX' | 'EF' | 'EG' | 'AX' | 'AF' | 'AG'; readonly operand: Branching<Atom> }
  | { readonly op: 'and' | 'or' | 'EU' | 'AU'; readonly left: Branching<Atom>; readonly right: Branching<Atom> };

export function mapAtoms<A, B>(formula: Branching<A>, map: (atom: A) => B): Branching<B> {
  if (formula.op === 'atom') return { op: 'atom', atom: map(formula.atom) };
  if (formula.op === 'variable') return formula;
  if ('operand' in formula) return { ...formula, operand: mapAtoms(formula.operand, map) };
  return { op: formula.op, left: mapAtoms(formula.left, map), right: mapAtoms(formula.right, map) };
}

export function atomsOf<Atom>(formula: Branching<Atom>): Atom[] {
  if (formula.op === 'atom') return [formula.atom];
  if (formula.op === 'variable') return [];
  return 'operand' in formula ? atomsOf(formula.operand) : [...atomsOf(formula.left), ...atomsOf(formula.right)];
}

/** Whether a formula goes beyond CTL. */
export function hasFixpoint<Atom>(formula: Branching<Atom>): boolean {
  if (formula.op === 'atom') return false;
  if ('variable' in formula) return true;
  return 'operand' in formula ? hasFixpoint(formula.operand) : hasFixpoint(formula.left) || hasFixpoint(formula.right);
}
