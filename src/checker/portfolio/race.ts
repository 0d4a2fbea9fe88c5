import { weightOf } from '../../netlist/aig/simplify/reduction.js';
import type { EngineName } from '../engine.js';
import { narrow, type Batch } from './batch.js';
import { Standing } from './board.js';
import { Lane, type LaneEvents } from './lane.js';
import type { Ledger } from './ledger.js';
import { enginesFor, isBranching, spareMemory, type Plan } from './plan.js';
import { IMPROVERS, ROSTER } from './roster.js';
import type { EngineTask, Report, Task } from './task.js';

const TURN_MS = 20;
const PROGRESS_MS = 200;
const SIMPLIFIER_TIME_SHARE = 12;
/** What an idle worker thread takes. */
const THREAD_BYTES = 24 * 2 ** 20;
/** The engines start again on a simplified batch if it has at most this part of the weight of theirs. */
const WORTH_A_RESTART = 0.85;

/** Runs the engines on worker threads, `plan.jobs` at a time, until the goals are settled or the plan says stop. */
export function race(ledger: Ledger, batches: readonly Batch[], plan: Plan): Promise<void> {
  return new Promise((resolve, reject) => new Race(ledger, batches, plan, { resolve, reject }).start());
}

class Race implements LaneEvents {
  private readonly lanes = new Set<Lane>();
  private readonly bytesPerShare: number;
  /** The goals for which each improver has been called in. */
  private readonly calledIn = IMPROVERS.map(() => new Set<number>());
  private readonly timer = setInterval(() => this.step(() => this.tick()), TURN_MS);
  private lastTurn = performance.now();
  private lastProgress = performance.now();
  private evicting = false;
  private over = false;

  constructor(
    private readonly ledger: Ledger,
    private batches: readonly Batch[],
    private readonly plan: Plan,
    private readonly result: { resolve(): void; reject(thrown: unknown): void },
  ) {
    const engines = batches.flatMap((batch) => enginesFor(batch, plan));
    const shares = engines.reduce((sum, name) => sum + ROSTER[name].memoryShare, 0);
    this.bytesPerShare = spareMemory(plan, THREAD_BYTES * (engines.length + 1)) / shares;
  }

  start(): void {
    const { plan, ledger } = this;
    this.step(() => {
      for (const batch of this.batches) {
        if (!isBranching(batch) && plan.simplify) {
          const simulate = plan.engine === 'auto';
          this.addLane({ name: 'simplify', batch, board: ledger.board, wantInvariants: plan.wantInvariants, simulate });
        }
        for (const name of enginesFor(batch, plan)) this.addLane(this.engineTask(name, batch));
      }
      this.takeTurns();
    });
  }

  onReport(report: Report, task: Task): void {
    this.step(() => {
      if (report.kind === 'claim') this.ledger.judge(report, task.batch);
      else this.adopt(report.batch);
    });
  }

  onEnd(lane: Lane, failure?: string): void {
    this.step(() => {
      const { name, batch } = lane.task;
      if (failure !== undefined && name !== 'simplify')
        this.ledger.giveUp(batch.ids, `the ${name} engine stopped: ${failure}`);
      this.lanes.delete(lane);
      void lane.close();
      this.callInImprovers();
      this.takeTurns();
    });
  }

  /** Every event goes through here: a flood of them must not outlast the deadline, nor a fault leave threads behind. */
  private step(work: () => void): void {
    if (this.over) return;
    try {
      work();
      const hasEngines = [...this.lanes].some(({ task }) => task.name !== 'simplify');
      if (hasEngines && this.ledger.hasUnsettled && this.plan.stopReason() === undefined) return;
      this.result.resolve();
    } catch (thrown) {
      this.result.reject(thrown);
    }
    this.over = true;
    clearInterval(this.timer);
    for (const lane of this.lanes) void lane.close();
  }

  private tick(): void {
    this.ledger.review();
    this.keepMemory();
    this.callInImprovers();
    this.takeTurns();
    if (performance.now() - this.lastProgress < PROGRESS_MS) return;
    this.lastProgress = performance.now();
    const engines = [...this.lanes].flatMap(({ task }) => (task.name === 'simplify' ? [] : [task.name]));
    this.plan.onProgress?.([...new Set(engines)]);
  }

  /** Stride scheduling: over time, each lane gets its share of the cores, up to a whole one. */
  private takeTurns(): void {
    const now = performance.now();
    for (const lane of this.lanes) if (lane.hasTurn) lane.virtualMs += (now - this.lastTurn) / lane.timeShare;
    this.lastTurn = now;
    const queue = [...this.lanes].sort((a, b) => a.virtualMs - b.virtualMs);
    queue.forEach((lane, place) => lane.setTurn(place < this.plan.jobs));
  }

  private addLane(task: Task): void {
    const lane = new Lane(task, task.name === 'simplify' ? SIMPLIFIER_TIME_SHARE : ROSTER[task.name].timeShare, this);
    if (this.lanes.size > 0) lane.virtualMs = Math.min(...[...this.lanes].map(({ virtualMs }) => virtualMs));
    this.lanes.add(lane);
  }

  private engineTask(name: EngineName, batch: Batch, maxDepth = this.plan.maxDepth): EngineTask {
    const memoryBytes = Math.floor(this.bytesPerShare * ROSTER[name].memoryShare);
    return { name, batch, board: this.ledger.board, maxDepth, memoryBytes, wantInvariants: this.plan.wantInvariants };
  }

  /** Moves the engines to a simpler form of the linear-time batch, if that is worth what they have learnt so far. */
  private adopt(simpler: Batch): void {
    if (this.plan.engine === 'auto') this.ledger.settleTrivial(simpler);
    const present = this.batches.find((batch) => !isBranching(batch));
    if (!present || weightOf(simpler.system) > WORTH_A_RESTART * weightOf(present.system)) return;
    this.batches = this.batches.map((batch) => (batch === present ? simpler : batch));
    for (const name of enginesFor(simpler, this.plan)) {
      const task = this.engineTask(name, simpler);
      const lane = [...this.lanes].find((each) => each.task.name === name && each.task.batch === present);
      if (lane) lane.replaceTask(task);
      else this.addLane(task);
    }
    this.takeTurns();
  }

  private callInImprovers(): void {
    const { ledger } = this;
    IMPROVERS.forEach(({ standing, engine }, improver) => {
      if ([...this.lanes].some(({ task }) => task.name === engine)) return;
      const calledIn = this.calledIn[improver];
      const wanted = new Set(ledger.pendingWith(standing).filter((id) => !calledIn.has(id)));
      if (wanted.size === 0) return;
      for (const id of wanted) calledIn.add(id);
      for (const batch of this.batches.filter((each) => !isBranching(each))) {
        const goals = narrow(batch, (id) => wanted.has(id) || ledger.board.standings[id] === Standing.proved);
        this.addLane(this.engineTask(engine, goals, Infinity));
      }
    });
  }

  /** The engines keep to their shares, but not all memory is theirs to count. Past the limit, the largest one goes. */
  private keepMemory(): void {
    if (this.evicting || process.memoryUsage.rss() <= this.plan.memoryBytes) return;
    const [largest] = [...this.lanes].sort((a, b) => b.megabytes - a.megabytes);
    if (!largest?.megabytes) return;
    if (largest.task.name !== 'simplify') this.ledger.giveUp(largest.task.batch.ids, 'the memory limit was reached');
    this.lanes.delete(largest);
    this.evicting = true;
    void largest.close().then(() => (this.evicting = false));
  }
}
