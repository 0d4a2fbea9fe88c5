// Picks the smaller of the two monitors for what a finite run can show.
import { explore, exploreUpTo } from '../automaton/explore.js';
import { conjuncts, disjuncts, type Term } from '../automaton/term.js';
import type { Workspace } from '../automaton/workspace.js';
import { history, planHistory } from './history.js';
import { matcher, type Matcher } from './matcher.js';
import type { Control } from './registers.js';

/** A matcher of this size is used without a look at the other. */
const FEW_STATES = 32;

const isBounded = (term: Term): boolean => !term.hasAcceptingLoop && !term.hasRejectingLoop && term.reads.size === 0;

/** Its event comes in the first cycle in which an attempt is met, and never unless one has been. */
export function finiteMonitor(space: Workspace, term: Term, control: Control): Matcher {
  const roots = disjuncts(term);
  const small = exploreUpTo(space, roots, 'finite', FEW_STATES);
  if (small) return matcher(space, small, control, 'first');

  if (isBounded(term)) {
    const plan = planHistory(space, explore(space, conjuncts(term), 'alternating'));
    const subsets = exploreUpTo(space, roots, 'finite', roots.length + plan.registers);
    return subsets ? matcher(space, subsets, control, 'first') : { met: history(space, plan, control), guesses: false };
  }
  if (term.kind === 'some' && term.reads.size === 0 && term.operand !== space.terms.true && isBounded(term.operand)) {
    const start = everyMatch(space, space.terms.suffix('some', true, term.pattern, space.terms.true), control).met;
    return finiteMonitor(space, term.operand, { ...control, start, pace: 'any' });
  }
  return matcher(space, explore(space, roots, 'finite'), control, 'first');
}

/** For the term of a sequence. Its event comes at the end of each match. */
export function everyMatch(space: Workspace, term: Term, control: Control): Matcher {
  return matcher(space, explore(space, disjuncts(term), 'every-match'), control, 'all');
}
