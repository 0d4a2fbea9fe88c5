import { ZERO, type Bdd } from '../../../bdd/manager.js';
import type { StateSpace } from '../../symbolic/state-space.js';
import { Evaluator, type Fixpoint, type Place } from '../verify/bounds.js';

/** From `start` on, up to the first that `body` keeps as it is. */
export function iterates(body: (self: Bdd) => Bdd, start: Bdd): Bdd[] {
  const chain = [start];
  for (let next = body(start); next !== chain.at(-1); next = body(next)) chain.push(next);
  return chain;
}

/** `chainAt` gives the approximants of a least fixpoint, or the one set of a greatest. */
export function exactFixpoints(space: StateSpace): { exact: Evaluator<Bdd>; chainAt(place: Place<Bdd>): Bdd[] } {
  const closed = [new Map<Fixpoint, Bdd[]>(), new Map<Fixpoint, Bdd[]>()];
  const chainAt = ({ term, holds, bindings }: Place<Bdd>): Bdd[] => {
    const body = exact.bodyOf(term, holds, bindings);
    const known = closed[Number(holds)];
    const chain = known.get(term) ?? (holds ? iterates(body, ZERO).slice(1) : iterates(body, space.all).slice(-1));
    if (term.free.length === 0) known.set(term, chain);
    return chain;
  };
  const exact: Evaluator<Bdd> = new Evaluator(space, (_, place) => chainAt(place).at(-1) ?? ZERO);
  return { exact, chainAt };
}
