// No one search suits every goal, so several take turns:
// - forward from the initial states, over the cone of all goals. Its reachable set settles every safety goal, and is
//   the care set of the others;
// - backward, for each goal alone, in a manager of its own. It needs no reachable set, which a wide counter puts out
//   of reach;
// - forward over each smaller cone, once the whole has proved slow.
import { BYTES_PER_NODE, ONE, type Bdd } from '../../bdd/manager.js';
import type { Goal, TransitionSystem } from '../../netlist/aig/system.js';
import type { Engine, EngineContext } from '../engine.js';
import { goalLatches, watchedBy } from './cone.js';
import { checkBranching } from './ctl.js';
import { DEFAULT_TUNING, Encoding, type Tuning } from './encoding.js';
import { checkLiveness, FairPaths, type TemporalGoal } from './fair-paths.js';
import type { Direction } from './image.js';
import { searchBackward, searchForward } from './safety.js';
import { stickyFlags } from './sticky.js';
import { Lane, type Work } from './work.js';

/** The steps that the first search has to itself, and those after which smaller cones get searches of their own. */
const HEAD_START = 20_000;
const SPLIT_AFTER = 300_000;
const MAX_SMALLER_CONES = 8;
/** Shares of the time. The smaller cones split theirs. */
const SHARES = { forward: 2, backward: 1, smallerCones: 2 };

interface Entry {
  readonly lane: Lane;
  readonly kind: keyof typeof SHARES;
  /** The steps used, over the share. The entry that is furthest behind goes next. */
  clock: number;
}

class Race {
  private readonly entries = new Set<Entry>();
  private readonly pending: { after: number; start: () => void }[] = [];
  /** Goals with the same cone, the smallest cone last. */
  private smallerCones: number[][] = [];
  private steps = 0;

  constructor(
    private readonly system: TransitionSystem,
    private readonly goals: readonly Goal[],
    private readonly context: EngineContext,
    private readonly tuning: Tuning,
    directions: readonly Direction[],
  ) {
    if (directions.includes('forward'))
      this.pending.push({ after: 0, start: () => this.startForward(this.open(), 'forward') });
    if (directions.includes('backward')) this.pending.push({ after: HEAD_START, start: () => this.startBackward() });
    if (directions.includes('forward')) this.pending.push({ after: SPLIT_AFTER, start: () => this.findSmallerCones() });
  }

  run(): void {
    const { context, entries, pending } = this;
    while (this.goals.some((_, index) => context.isOpen(index))) {
      context.poll();
      if (pending.length > 0 && (this.steps >= pending[0].after || entries.size === 0)) pending.shift()?.start();
      else if (this.smallerCones.length > 0 && this.count('smallerCones') < MAX_SMALLER_CONES) {
        this.startForward(this.smallerCones.pop() ?? [], 'smallerCones');
      } else if (entries.size > 0) this.turn([...entries].reduce((a, b) => (b.clock < a.clock ? b : a)));
      else break;
    }
    for (const index of this.open())
      context.report(index, { status: 'unknown', reason: 'the BDDs outgrew the memory limit' });
  }

  private turn(entry: Entry): void {
    const { lane, kind } = entry;
    const { bdd } = lane;
    const start = bdd.steps;
    let nodes = this.context.memoryBytes / BYTES_PER_NODE;
    for (const other of this.entries) if (other !== entry) nodes -= other.lane.bdd.capacity;
    // The first search may take all that is left; the others leave room for it.
    bdd.limitNodes(kind === 'forward' || this.entries.size === 1 ? nodes : nodes / 2);
    try {
      lane.turn();
      if (lane.isIdle) this.entries.delete(entry);
    } catch (thrown) {
      // The stack overflowed, or the system refused memory. The manager may be in any state.
      if (!(thrown instanceof RangeError)) throw thrown;
      this.entries.delete(entry);
    }
    this.steps += bdd.steps - start;
    entry.clock += ((bdd.steps - start) * this.count(kind)) / SHARES[kind];
  }

  private startForward(indices: readonly number[], kind: Entry['kind']): void {
    const { goals, context } = this;
    const isWanted = (): boolean => indices.some((index) => context.isOpen(index));
    if (!isWanted()) return;
    const { encoding, lane } = this.enter(indices, kind);
    const safety = indices.flatMap((index) =>
      goals[index].kind === 'safety' ? [{ index, bad: goals[index].bad }] : [],
    );
    const checkOthers = (reached: Bdd): void => {
      encoding.bdd.keep([reached]);
      for (const index of indices) this.addTemporal(encoding, lane, index, reached);
    };
    lane.add(
      (function* (): Work {
        const reached = yield* searchForward(encoding, safety, context, isWanted);
        if (reached !== undefined) checkOthers(reached);
      })(),
      isWanted,
    );
  }

  private startBackward(): void {
    const { goals, context } = this;
    const indices = this.open();
    const { encoding, lane } = this.enter(indices, 'backward');
    for (const index of indices) {
      const goal = goals[index];
      if (goal.kind !== 'safety') this.addTemporal(encoding, lane, index, ONE);
      else lane.add(searchBackward(encoding, { index, bad: goal.bad }, context), () => context.isOpen(index));
    }
  }

  private addTemporal(encoding: Encoding, lane: Lane, index: number, care: Bdd): void {
    const { context } = this;
    const goal = this.goals[index];
    if (goal.kind !== 'safety')
      lane.add(checkTemporal(encoding, goal, care, index, context), () => context.isOpen(index));
  }

  private findSmallerCones(): void {
    const { system, goals } = this;
    const whole = goalLatches(system, goals).length;
    const cones = new Map<string, { size: number; indices: number[] }>();
    for (const index of this.open()) {
      this.context.poll();
      const latches = Int32Array.from(goalLatches(system, [goals[index]])).sort();
      const key = latches.join();
      if (latches.length === whole || cones.get(key)?.indices.push(index)) continue;
      cones.set(key, { size: latches.length, indices: [index] });
    }
    this.smallerCones = [...cones.values()].sort((a, b) => b.size - a.size).map(({ indices }) => indices);
  }

  private enter(indices: readonly number[], kind: Entry['kind']): { encoding: Encoding; lane: Lane } {
    const { system, entries } = this;
    const goals = indices.map((index) => this.goals[index]);
    const watched = goals.flatMap((goal) => watchedBy(system, goal));
    const bads = goals.flatMap((goal) => (goal.kind === 'safety' ? [goal.bad] : []));
    const flags = bads.length === goals.length ? stickyFlags(system, bads) : [];
    const encoding = new Encoding(system, watched, this.tuning, () => this.context.poll(), flags);
    const lane = new Lane(encoding.bdd);
    entries.add({ lane, kind, clock: entries.size > 0 ? Math.min(...[...entries].map(({ clock }) => clock)) : 0 });
    return { encoding, lane };
  }

  private open(): number[] {
    return [...this.goals.keys()].filter((index) => this.context.isOpen(index));
  }

  private count(kind: Entry['kind']): number {
    return [...this.entries].filter((entry) => entry.kind === kind).length;
  }
}

function* checkTemporal(
  encoding: Encoding,
  goal: TemporalGoal,
  care: Bdd,
  index: number,
  context: EngineContext,
): Work {
  const paths = yield* FairPaths.of(encoding, goal, care);
  const check =
    goal.kind === 'liveness' ? checkLiveness(encoding, paths) : checkBranching(encoding, paths, goal.formula);
  context.report(index, yield* check);
}

export function createBddEngine(tuning: Tuning, directions: readonly Direction[]): Engine {
  return {
    name: 'bdd',
    handles: () => true,
    run: (system, goals, context) => new Race(system, goals, context, tuning, directions).run(),
  };
}

export const bddEngine = createBddEngine(DEFAULT_TUNING, ['forward', 'backward']);
