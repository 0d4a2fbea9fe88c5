// A deterministic monitor for an interval formula: its states are the formula's derivatives. Each negation around a
// chop can cost an exponential, so a short formula can pass the limits.
import { automatonTooLarge } from '../../diagnostics/catalogue/logic.js';
import { error } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../diagnostics/limits.js';
import type { NodeId } from '../../netlist/node.js';
import type { Overlay } from '../../netlist/overlay.js';
import { bitsFor } from '../../types-to-bdd/type.js';
import type { Interval, Intervals } from './terms.js';

type Decision =
  | { readonly ends: boolean; readonly target: number }
  | { readonly atom: NodeId; readonly whenTrue: Decision; readonly whenFalse: Decision };

/** For each state, from the first: how it decides on the atoms. */
function explore(terms: Intervals, root: Interval): Decision[] {
  const numbers = new Map([[root, 0]]);
  const assigned = new Map<NodeId, boolean>();
  const decide = (state: Interval): Decision => {
    if (terms.work > LIMITS.automatonWork) throw error(automatonTooLarge('steps to build', LIMITS.automatonWork));
    const open: NodeId[] = [];
    const { ends, rest } = terms.step(state, (atom) => {
      if (!assigned.has(atom)) open.push(atom);
      return assigned.get(atom) ?? false;
    });
    if (open.length === 0) {
      const target = numbers.get(rest) ?? numbers.size;
      if (target >= LIMITS.automatonStates) throw error(automatonTooLarge('states', LIMITS.automatonStates));
      numbers.set(rest, target);
      return { ends, target };
    }
    const [atom] = open;
    const [whenTrue, whenFalse] = [true, false].map((value) => {
      assigned.set(atom, value);
      return decide(state);
    });
    assigned.delete(atom);
    return { atom, whenTrue, whenFalse };
  };
  const decisions: Decision[] = [];
  for (const state of numbers.keys()) decisions.push(decide(state));
  return decisions;
}

/**
 * Whether the formula holds from the first cycle of `active`, which then stays true, to this one. Each operand of the
 * outermost logic has an automaton of its own, so that their product is left to the engines.
 */
export function holdsSoFar(overlay: Overlay, terms: Intervals, term: Interval, active: NodeId): NodeId {
  const { words } = overlay;
  if (term.kind === 'not') return words.not(holdsSoFar(overlay, terms, term.operand, active));
  if (term.kind === 'and') return words.all(term.operands.map((each) => holdsSoFar(overlay, terms, each, active)));
  const decisions = explore(terms, term);
  const width = Math.max(1, bitsFor(BigInt(decisions.length - 1)));
  // A move is the next state, above one bit that says whether the formula holds.
  const moveOf = (decision: Decision): NodeId =>
    'atom' in decision
      ? words.ite(decision.atom, moveOf(decision.whenTrue), moveOf(decision.whenFalse))
      : words.constant(BigInt(2 * decision.target + Number(decision.ends)), width + 1);
  const moves = decisions.map(moveOf);
  const moveIn = (state: NodeId, first = 0, bit = width - 1): NodeId => {
    if (bit < 0) return moves[first];
    const [lower, upper] = [moveIn(state, first, bit - 1), first + 2 ** bit];
    return upper < moves.length ? words.ite(words.bit(state, bit), moveIn(state, upper, bit - 1), lower) : lower;
  };
  const state = overlay.register(width, (own) => words.ite(active, words.slice(moveIn(own), 1, width), own));
  return words.bit(moveIn(state), 0);
}
