// No one search suits every goal, so several kinds take turns:
// - forward from the initial states, over the cone of all goals. Its reachable set settles every safety goal, and is
//   the care set of the others;
// - backward, for each goal alone, in a manager that they share. It needs no reachable set, which a wide counter puts
//   out of reach.
// Once those have proved slow, searches with a manager each join them:
// - forward over each smaller cone;
// - backward, guided by what the control logic can reach;
// - backward from each case of a goal on a word, which meets one column of the datapath at a time.
import { BYTES_PER_NODE, ONE, type Bdd } from '../../bdd/manager.js';
import { casesOf, conjunctsOf } from '../../netlist/aig/structure.js';
import type { Goal, Literal, TransitionSystem } from '../../netlist/aig/system.js';
import type { Engine, EngineContext } from '../engine.js';
import { goalLatches, watchedBy } from './cone.js';
import { reachableControl } from './control.js';
import { checkBranching } from './ctl.js';
import { DEFAULT_TUNING, Encoding, type Tuning } from './encoding.js';
import { checkLiveness, FairPaths, type TemporalGoal } from './fair-paths.js';
import { searchBackward, searchForward } from './safety.js';
import { stickyFlags } from './sticky.js';
import { Lane, type Work } from './work.js';

/** The steps that the first search has to itself, and those after which goals get managers of their own. */
const HEAD_START = 20_000;
const SPLIT_AFTER = 300_000;
/** Shares of the time, which the searches of a kind split. */
const SHARES = { forward: 2, backward: 1, smallerCones: 2, guided: 2, cases: 2 };
/** The next search of a kind starts when each that is running has taken these steps, up to this many at once. */
const QUEUE = { patience: 2_000_000, width: 8 };
/**
 * The goals of a design tend to be alike. So a search that settles one earns its kind some times the steps that it
 * took, at a discount.
 */
const REWARD = { times: 4, price: 1 / 8 };
/** A guided search rebuilds its relation as it meets more latches, which small clusters make cheap. */
const GUIDED_CLUSTER_SIZE = 1500;

export type SearchKind = keyof typeof SHARES;

interface Entry {
  readonly lane: Lane;
  readonly kind: SearchKind;
  /** The steps used, over the share. The entry that is furthest behind goes next. */
  clock: number;
  /** The steps for which it has had its reward. */
  rewarded: number;
}

/** What the searches of one entry work with. */
interface Site {
  readonly encoding: Encoding;
  readonly lane: Lane;
  readonly context: EngineContext;
  /** For progress short of a verdict. */
  readonly reward: () => void;
}

class Race {
  private readonly entries = new Set<Entry>();
  private readonly pending: { after: number; start: () => void }[] = [];
  /** The searches that are still to start, the next one last. */
  private readonly queues = new Map<SearchKind, (() => void)[]>();
  private readonly credits = new Map<SearchKind, number>();
  private steps = 0;

  constructor(
    private readonly system: TransitionSystem,
    private readonly goals: readonly Goal[],
    private readonly context: EngineContext,
    private readonly tuning: Tuning,
    private readonly kinds: readonly SearchKind[],
  ) {
    if (kinds.includes('forward'))
      this.pending.push({ after: 0, start: () => this.startForward(this.open(), 'forward') });
    if (kinds.includes('backward')) this.pending.push({ after: HEAD_START, start: () => this.startBackward() });
    this.pending.push({ after: SPLIT_AFTER, start: () => this.fillQueues() });
  }

  run(): void {
    const { context, entries, pending } = this;
    while (this.goals.some((_, index) => context.isOpen(index))) {
      context.poll();
      const isDue = pending.length > 0 && (this.steps >= pending[0].after || entries.size === 0);
      const start = isDue ? pending.shift()?.start : this.dequeue();
      if (start) start();
      else if (entries.size > 0) this.turn([...entries].reduce((a, b) => (b.clock < a.clock ? b : a)));
      else break;
    }
    for (const index of this.open())
      context.report(index, { status: 'unknown', reason: 'the BDDs outgrew the memory limit' });
  }

  private dequeue(): (() => void) | undefined {
    for (const [kind, queue] of this.queues) {
      const running = this.running(kind);
      const hasRoom = running.length < QUEUE.width && running.every(({ lane }) => lane.bdd.steps >= QUEUE.patience);
      if (hasRoom && queue.length > 0) return queue.pop();
    }
    return undefined;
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
    this.charge(entry, bdd.steps - start);
  }

  private charge(entry: Entry, steps: number): void {
    const { kind } = entry;
    const credit = this.credits.get(kind) ?? 0;
    this.credits.set(kind, Math.max(0, credit - steps));
    this.steps += steps;
    entry.clock += (steps * (credit > 0 ? REWARD.price : 1) * Math.max(1, this.running(kind).length)) / SHARES[kind];
  }

  private reward(entry: Entry): void {
    const { steps } = entry.lane.bdd;
    this.credits.set(entry.kind, (this.credits.get(entry.kind) ?? 0) + REWARD.times * (steps - entry.rewarded));
    entry.rewarded = steps;
  }

  private startForward(indices: readonly number[], kind: SearchKind): void {
    const { goals } = this;
    const isWanted = (): boolean => indices.some((index) => this.context.isOpen(index));
    if (!isWanted()) return;
    const site = this.enter(indices, kind);
    const { encoding, lane, context } = site;
    const safety = indices.flatMap((index) =>
      goals[index].kind === 'safety' ? [{ index, bad: goals[index].bad }] : [],
    );
    const checkOthers = (reached: Bdd): void => {
      encoding.bdd.keep([reached]);
      for (const index of indices) this.addTemporal(site, index, reached);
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
    const indices = this.open();
    const site = this.enter(indices, 'backward');
    const { encoding, lane, context } = site;
    for (const index of indices) {
      const goal = this.goals[index];
      if (goal.kind !== 'safety') this.addTemporal(site, index, ONE);
      else lane.add(searchBackward(encoding, { index, cases: [[goal.bad]] }, context), () => context.isOpen(index));
    }
  }

  private startGuided(index: number, bad: Literal): void {
    if (!this.context.isOpen(index)) return;
    const clusterSize = Math.min(this.tuning.clusterSize, GUIDED_CLUSTER_SIZE);
    const { encoding, lane, context } = this.enter([index], 'guided', { tuning: { ...this.tuning, clusterSize } });
    lane.add(
      (function* (): Work {
        const care = yield* reachableControl(encoding);
        yield* searchBackward(encoding, { index, cases: [[bad]], care }, context);
      })(),
      () => context.isOpen(index),
    );
  }

  private startCases(index: number, bad: Literal): void {
    const cases = this.context.isOpen(index) ? casesOf(this.system, bad) : [];
    if (cases.length < 2) return;
    const { encoding, lane, context, reward } = this.enter([index], 'cases', {
      watched: conjunctsOf(this.system, cases.flat()),
    });
    lane.add(searchBackward(encoding, { index, cases, onCase: reward }, context), () => context.isOpen(index));
  }

  private addTemporal({ encoding, lane, context }: Site, index: number, care: Bdd): void {
    const goal = this.goals[index];
    if (goal.kind !== 'safety')
      lane.add(checkTemporal(encoding, goal, care, index, context), () => context.isOpen(index));
  }

  private fillQueues(): void {
    const { system, goals, kinds } = this;
    const whole = goalLatches(system, goals).length;
    const cones = this.distinctCones();
    const fill = (kind: SearchKind, starts: (() => void)[]): unknown =>
      kinds.includes(kind) && this.queues.set(kind, starts);
    fill(
      'smallerCones',
      cones
        .filter(({ size }) => size < whole)
        .map(
          ({ indices }) =>
            () =>
              this.startForward(indices, 'smallerCones'),
        ),
    );
    // The other two pay only where the order keeps control above data and columns apart, as that from the source does.
    if (!system.order) return;
    const safety = cones
      .flatMap(({ indices }) => indices)
      .flatMap((index) => (goals[index].kind === 'safety' ? [{ index, bad: goals[index].bad }] : []));
    fill(
      'guided',
      safety.map(
        ({ index, bad }) =>
          () =>
            this.startGuided(index, bad),
      ),
    );
    fill(
      'cases',
      safety.map(
        ({ index, bad }) =>
          () =>
            this.startCases(index, bad),
      ),
    );
  }

  /** The open goals by their cones, the smallest cone last. */
  private distinctCones(): { size: number; indices: number[] }[] {
    const cones = new Map<string, { size: number; indices: number[] }>();
    for (const index of this.open()) {
      this.context.poll();
      const latches = Int32Array.from(goalLatches(this.system, [this.goals[index]])).sort();
      const key = latches.join();
      if (!cones.get(key)?.indices.push(index)) cones.set(key, { size: latches.length, indices: [index] });
    }
    return [...cones.values()].sort((a, b) => b.size - a.size);
  }

  private enter(
    indices: readonly number[],
    kind: SearchKind,
    own: { readonly watched?: readonly Literal[]; readonly tuning?: Tuning } = {},
  ): Site {
    const { system, entries, context } = this;
    const goals = indices.map((index) => this.goals[index]);
    const watched = own.watched ?? goals.flatMap((goal) => watchedBy(system, goal));
    const bads = goals.flatMap((goal) => (goal.kind === 'safety' ? [goal.bad] : []));
    const flags = bads.length === goals.length ? stickyFlags(system, bads) : [];
    const encoding = new Encoding(system, watched, own.tuning ?? this.tuning, () => context.poll(), flags);
    const lane = new Lane(encoding.bdd);
    const clock = entries.size > 0 ? Math.min(...[...entries].map(({ clock }) => clock)) : 0;
    const entry: Entry = { lane, kind, clock, rewarded: 0 };
    entries.add(entry);
    const report: EngineContext['report'] = (goal, verdict) => {
      this.reward(entry);
      context.report(goal, verdict);
    };
    return { encoding, lane, context: { ...context, report }, reward: () => this.reward(entry) };
  }

  private open(): number[] {
    return [...this.goals.keys()].filter((index) => this.context.isOpen(index));
  }

  private running(kind: SearchKind): Entry[] {
    return [...this.entries].filter((entry) => entry.kind === kind);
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

export function createBddEngine(tuning: Tuning, kinds: readonly SearchKind[]): Engine {
  return {
    name: 'bdd',
    handles: () => true,
    run: (system, goals, context) => new Race(system, goals, context, tuning, kinds).run(),
  };
}

export const bddEngine = createBddEngine(DEFAULT_TUNING, ['forward', 'backward', 'smallerCones', 'guided', 'cases']);
