// The reachable states of one goal's cone, for work that takes no turns with other searches.
import { BYTES_PER_NODE, not, ZERO, type Bdd } from '../../bdd/manager.js';
import { coneOf } from '../../netlist/aig/structure.js';
import type { Literal, TransitionSystem } from '../../netlist/aig/system.js';
import type { EngineContext } from '../engine.js';
import { watchedBy } from './cone.js';
import { DEFAULT_TUNING, Encoding } from './encoding.js';
import { signal, type TemporalGoal } from './fair-paths.js';
import { Preimage } from './image.js';
import { forwardRings } from './safety.js';
import { finish } from './work.js';

/** Every set lies within `all`, and stays valid as long as the space. */
export interface StateSpace {
  readonly encoding: Encoding;
  readonly none: Bdd;
  readonly all: Bdd;
  readonly initial: Bdd;
  atom(literal: Literal): Bdd;
  not(states: Bdd): Bdd;
  and(left: Bdd, right: Bdd): Bdd;
  before(states: Bdd): Bdd;
}

/** Throws `LimitReached` past the memory, and whatever `poll` throws. */
export function stateSpace(
  system: TransitionSystem,
  goal: TemporalGoal,
  limits: Pick<EngineContext, 'poll' | 'memoryBytes'>,
): StateSpace {
  const watched = watchedBy(system, goal);
  const encoding = new Encoding(system, watched, DEFAULT_TUNING, () => limits.poll());
  const { bdd } = encoding;
  bdd.limitNodes(limits.memoryBytes / BYTES_PER_NODE);
  const search = finish(forwardRings(encoding));
  while (finish(search.advance())) search.rings.splice(0, search.rings.length - 1);
  const all = search.reached;
  const observed = coneOf(system, watched, false).inputs.map((input) => encoding.input(input));
  const preimage = new Preimage(encoding, observed);
  return {
    encoding,
    none: ZERO,
    all,
    initial: encoding.initialStates(),
    atom: (literal) => bdd.and(all, literal < 2 ? (literal ? all : ZERO) : finish(signal(encoding, literal))),
    not: (states) => bdd.and(all, not(states)),
    and: (left, right) => bdd.and(left, right),
    before: (states) => bdd.and(all, finish(preimage.predecessors(states))),
  };
}
