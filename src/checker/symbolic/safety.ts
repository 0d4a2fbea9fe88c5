import { not, type Bdd } from '../../bdd/manager.js';
import type { Literal } from '../../netlist/aig/system.js';
import type { EngineContext, Invariant } from '../engine.js';
import { conjunctsOf } from './cone.js';
import type { Encoding, Part } from './encoding.js';
import { having, Image, Preimage } from './image.js';
import { invariantOf } from './invariant.js';
import { findCycle, Path, traceBack, type Cycle } from './path.js';
import { Rings } from './rings.js';
import { project } from './schedule.js';
import { within, type Work } from './work.js';

export interface SafetyGoal {
  /** Its place in the engine's list. */
  readonly index: number;
  readonly bad: Literal;
}

/** The states in which an allowed cycle makes all the parts true. */
export function* statesWhere(encoding: Encoding, parts: readonly Part[]): Work<Bdd> {
  const all = encoding.withDefinitions([...parts, ...(yield* encoding.signalParts(encoding.constraints))]);
  return yield* project(encoding.bdd, all, having(encoding, 'input', 'next', 'cut'));
}

/** A search from the initial states. */
export function* forwardRings(encoding: Encoding): Work<Rings> {
  const image = yield* Image.of(encoding);
  return new Rings(encoding.bdd, encoding.initialStates(), (states) => image.successors(states));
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

/** Searches from the bad states. It ends at once for a goal that is inductive, however deep the design. */
export function* searchBackward(encoding: Encoding, { index, bad }: SafetyGoal, context: EngineContext): Work {
  const { bdd } = encoding;
  const parts = yield* encoding.signalParts(conjunctsOf(encoding.system, [bad]));
  const initial = encoding.initialStates();
  const preimage = new Preimage(encoding);
  const search = new Rings(bdd, yield* statesWhere(encoding, parts), (states) => preimage.predecessors(states));
  while (!bdd.intersects(search.frontier, initial)) {
    if (isWorthReporting(search.rings.length)) context.reportDepth(index, search.rings.length);
    if (yield* search.advance()) continue;
    const invariant = context.wantInvariants ? invariantOf(encoding, not(search.reached)) : undefined;
    context.report(index, { status: 'holds', invariant });
    return;
  }
  const path = new Path(encoding, preimage, initial);
  yield* path.descend(search.rings);
  context.report(index, { status: 'fails', trace: yield* path.end(parts), shortest: true });
}
