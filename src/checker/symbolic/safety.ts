import { not, ONE, type Bdd } from '../../bdd/manager.js';
import { intersection, toStateSet, type StateSet } from '../../netlist/aig/simplify/state-set.js';
import { conjunctsOf } from '../../netlist/aig/structure.js';
import type { Literal } from '../../netlist/aig/system.js';
import type { EngineContext, Invariant } from '../engine.js';
import type { Encoding, Part } from './encoding.js';
import { having, Image, Preimage } from './image.js';
import { invariantOf } from './invariant.js';
import { findCycle, Path, traceBack, type Cycle } from './path.js';
import { Rings } from './rings.js';
import { project } from './schedule.js';
import { step, within, type Work } from './work.js';

export interface SafetyGoal {
  /** Its place in the engine's list. */
  readonly index: number;
  readonly bad: Literal;
}

export interface BackwardGoal {
  readonly index: number;
  /** Conjunctions, one of which is true just when the goal's `bad` is. */
  readonly cases: readonly (readonly Literal[])[];
  /** The search stays within this set, which must hold the initial states and which no step may leave. */
  readonly care?: Bdd;
  /** Called each time that a case is ruled out. */
  readonly onCase?: () => void;
}

/** The states in which an allowed cycle makes all the parts true. */
export function* statesWhere(encoding: Encoding, parts: readonly Part[]): Work<Bdd> {
  const all = encoding.withDefinitions([...parts, ...(yield* encoding.signalParts(encoding.constraints))]);
  return yield* project(encoding.bdd, all, having(encoding, 'input', 'next', 'cut'));
}

/** A search from the initial states, over latches that depend on no others. */
export function* forwardRings(encoding: Encoding, latches = encoding.cone.latches): Work<Rings> {
  const image = yield* Image.of(encoding, latches);
  const initial = encoding.states(encoding.system.start, latches);
  return new Rings(encoding.bdd, initial, (states) => image.successors(states));
}

/**
 * The bad states of a goal. As one BDD they are quick to test against each ring, but they can be far larger than their
 * overlap with any ring. So each ring is searched afresh, until that has cost enough to try for the one BDD again.
 */
class BadStates {
  private states: Bdd | undefined;
  private searched = 20_000;
  private tried = 0;

  constructor(
    private readonly encoding: Encoding,
    private readonly parts: readonly Part[],
  ) {}

  *cycleIn(ring: Bdd): Work<Cycle | undefined> {
    const { encoding, parts } = this;
    const { bdd } = encoding;
    if (this.states === undefined && this.searched > 2 * this.tried) {
      this.tried = this.searched;
      this.states = yield* within(bdd, this.tried, statesWhere(encoding, parts));
    }
    if (this.states !== undefined && !bdd.intersects(ring, this.states)) return undefined;
    const start = bdd.steps;
    const cycle = yield* findCycle(encoding, ring, parts);
    this.searched += bdd.steps - start;
    return cycle;
  }
}

/** Tells of a search's depth at every step at first, and then ever less often. */
function isWorthReporting(cycles: number): boolean {
  return cycles % (1 << Math.max(0, 26 - Math.clz32(cycles))) === 0;
}

/**
 * Searches from the initial states for all the goals at once, as long as `isWanted`. Returns the reachable states if it
 * has found them all.
 */
export function* searchForward(
  encoding: Encoding,
  goals: readonly SafetyGoal[],
  context: EngineContext,
  isWanted: () => boolean,
): Work<Bdd | undefined> {
  const open = new Map<number, BadStates>();
  for (const { index, bad } of goals) {
    if (!context.isOpen(index)) continue;
    open.set(index, new BadStates(encoding, yield* encoding.signalParts(conjunctsOf(encoding.system, [bad]))));
  }
  const search = yield* forwardRings(encoding);
  do {
    for (const [index, bad] of open) {
      const last = context.isOpen(index) ? yield* bad.cycleIn(search.frontier) : undefined;
      if (last)
        context.report(index, {
          status: 'fails',
          trace: yield* traceBack(encoding, search.rings, last),
          shortest: true,
        });
      if (last || !context.isOpen(index)) open.delete(index);
      else if (isWorthReporting(search.rings.length)) context.reportDepth(index, search.rings.length);
    }
    if (!isWanted()) return undefined;
  } while (yield* search.advance());

  let invariant: Invariant | undefined;
  if (context.wantInvariants && open.size > 0) invariant = invariantOf(encoding, search.reached);
  for (const index of open.keys()) context.report(index, { status: 'holds', invariant });
  return search.reached;
}

/**
 * Searches from the bad states, one of their `cases` after another. It ends at once for a goal that is inductive,
 * however deep the design.
 */
export function* searchBackward(
  encoding: Encoding,
  { index, cases, care = ONE, onCase }: BackwardGoal,
  context: EngineContext,
): Work {
  const { bdd, system } = encoding;
  const isWhole = cases.length === 1;
  const initial = encoding.initialStates();
  const invariants: StateSet[] = [];
  function* caredFor(work: Work<Bdd>): Work<Bdd> {
    const states = yield* work;
    return care === ONE ? states : yield* step(bdd, () => bdd.and(states, care));
  }
  const mark = bdd.mark();
  for (const literals of cases) {
    const parts = yield* encoding.signalParts(conjunctsOf(system, literals));
    const preimage = new Preimage(encoding);
    const search = new Rings(bdd, yield* caredFor(statesWhere(encoding, parts)), (states) =>
      caredFor(preimage.predecessors(states)),
    );
    do {
      if (bdd.intersects(search.frontier, initial)) {
        const path = new Path(encoding, preimage, initial);
        yield* path.descend(search.rings);
        return context.report(index, { status: 'fails', trace: yield* path.end(parts), shortest: isWhole });
      }
      if (isWhole && isWorthReporting(search.rings.length)) context.reportDepth(index, search.rings.length);
    } while (yield* search.advance());
    if (context.wantInvariants) {
      const safe = yield* step(bdd, () => bdd.and(care, not(search.reached)));
      invariants.push(toStateSet(system, invariantOf(encoding, safe)));
    }
    bdd.release(mark);
    onCase?.();
  }
  context.report(index, {
    status: 'holds',
    invariant: context.wantInvariants ? intersection(system, invariants) : undefined,
  });
}
