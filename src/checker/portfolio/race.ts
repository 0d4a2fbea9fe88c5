import { weightOf } from '../../netlist/aig/simplify/reduction.js';
import { narrow, type Batch } from './batch.js';
import { Standing } from './board.js';
import { Lane, type LaneEvents } from './lane.js';
import type { Ledger } from './ledger.js';
import { lineUp, type Programme, type Stage } from './lineup.js';
import { isBranching, spareMemory, type Plan } from './plan.js';
import { hasWork, IMPROVERS, ROSTER } from './roster.js';
import { cpuMs } from './slice.js';
import type { Report, Task } from './task.js';

const TURN_MS = 20;
const PROGRESS_MS = 200;
const IMPROVER_TIME_SHARE = 4;
/** The goals of a design tend to be alike, so the share of the last task to decide one is this many times its own. */
const FAVOUR = 3;
/** What an idle worker thread takes. */
const THREAD_BYTES = 24 * 2 ** 20;
/** The engines start again on a simplified batch if it has at most this part of the weight of theirs. */
const WORTH_A_RESTART = 0.85;

/** A programme that has joined the race. */
interface Runner {
  readonly branching: boolean;
  readonly timeShare: number;
  /** The present one first. */
  stages: readonly Stage[];
  /** When the present stage is cut off, in CPU time. */
  stageEnd: number;
  /** The time that it has had, divided by its share. Those furthest behind run next. */
  virtualMs: number;
}

/** Runs the engines on worker threads, `plan.jobs` at a time, until the goals are settled or the plan says stop. */
export function race(ledger: Ledger, batches: readonly Batch[], plan: Plan): Promise<void> {
  return new Promise((resolve, reject) => new Race(ledger, batches, plan, { resolve, reject }).tick());
}

class Race implements LaneEvents {
  private readonly runners = new Map<Lane, Runner>();
  private waiting: readonly Programme[];
  /** The simplest known form of the linear-time goals, and of the branching ones. */
  private readonly batches: Batch[] = [];
  private readonly bytesPerShare: number;
  /** The goals for which each improver has been called in. */
  private readonly calledIn = IMPROVERS.map(() => new Set<number>());
  private readonly timer = setInterval(() => this.tick(), TURN_MS);
  private readonly startCpuMs = cpuMs();
  private lastTurn = performance.now();
  private lastProgress = performance.now();
  private favourite: Task | undefined;
  private evicting = false;
  private over = false;

  constructor(
    private readonly ledger: Ledger,
    batches: readonly Batch[],
    private readonly plan: Plan,
    private readonly result: { resolve(): void; reject(thrown: unknown): void },
  ) {
    for (const batch of batches) this.batches[Number(isBranching(batch))] = batch;
    this.waiting = batches.flatMap((batch) => lineUp(batch, plan));
    const last = this.waiting.flatMap(({ stages }) => stages.slice(-1));
    const shares = last.reduce((sum, { name }) => sum + (name === 'simplify' ? 0 : ROSTER[name].memoryShare), 0);
    this.bytesPerShare = spareMemory(plan, THREAD_BYTES * this.waiting.length) / shares;
  }

  tick(): void {
    this.guard(() => {
      this.ledger.review();
      this.keepMemory();
      for (const [lane, runner] of this.runners) {
        if (cpuMs() > runner.stageEnd || !this.isWanted(runner.stages[0], runner))
          this.begin(lane, runner.stages.slice(1));
      }
      this.admit();
      this.reportProgress();
    });
  }

  onReport(report: Report, task: Task): void {
    this.guard(() => {
      if (report.kind === 'reduced') return this.adopt(report.batch);
      if (report.verdict.status !== 'unknown') this.favourite = task;
      this.ledger.judge(report, report.batch ?? task.batch);
    });
  }

  onEnd(lane: Lane, failure?: string): void {
    this.guard(() => {
      if (failure === undefined) this.begin(lane, this.runners.get(lane)?.stages.slice(1) ?? []);
      else void this.abandon(lane, failure);
      this.admit();
    });
  }

  /** Every event goes through here: a flood of them must not outlast the deadline, nor a fault leave threads behind. */
  private guard(work: () => void): void {
    if (this.over) return;
    try {
      work();
      if (this.hasEngines() && this.ledger.hasUnsettled && this.plan.stopReason() === undefined) return;
      this.result.resolve();
    } catch (thrown) {
      this.result.reject(thrown);
    }
    this.over = true;
    clearInterval(this.timer);
    for (const lane of this.runners.keys()) void lane.close();
  }

  private hasEngines(): boolean {
    return [...this.runners.values()].some(({ stages }) => stages.some(({ name }) => name !== 'simplify'));
  }

  private batchOf(stage: Stage, { branching }: Runner): Batch {
    return (stage.name !== 'simplify' && stage.batch) || this.batches[Number(branching)];
  }

  private isWanted(stage: Stage, runner: Runner): boolean {
    const { standings } = this.ledger.board;
    return this.batchOf(stage, runner).ids.some((id) => hasWork(stage.name, standings[id]));
  }

  /** Starts the programmes that are due, or the next at once if all engines have ended, and hands out the cores. */
  private admit(): void {
    const joinsAt = (programme: Programme): number => programme.joinsAtMs(this.batches[Number(programme.branching)]);
    for (const programme of this.waiting.toSorted((a, b) => joinsAt(a) - joinsAt(b))) {
      const isDue = cpuMs() - this.startCpuMs >= joinsAt(programme);
      if (!isDue && (this.hasEngines() || joinsAt(programme) === Infinity)) break;
      this.waiting = this.waiting.filter((each) => each !== programme);
      this.join(programme);
    }
    for (let stage = this.nextImprover(); stage; stage = this.nextImprover()) {
      this.join({ branching: false, timeShare: IMPROVER_TIME_SHARE, stages: [stage] });
    }
    if (this.ledger.hasUnsettled) this.takeTurns();
  }

  private join({ branching, timeShare, stages }: Omit<Programme, 'joinsAtMs'>): void {
    const others = [...this.runners.values()].map(({ virtualMs }) => virtualMs);
    const lane = new Lane(this);
    const virtualMs = others.length > 0 ? Math.min(...others) : 0;
    this.runners.set(lane, { branching, timeShare, stages, stageEnd: Infinity, virtualMs });
    this.begin(lane, stages);
  }

  /** Puts the lane on the first of the stages that has work. With none left, its warm thread may serve an improver. */
  private begin(lane: Lane, stages: readonly Stage[]): void {
    const runner = this.runners.get(lane);
    if (!runner) return;
    runner.stages = stages.filter((stage) => this.isWanted(stage, runner));
    const stage = runner.stages.at(0) ?? this.nextImprover();
    if (!stage) {
      this.runners.delete(lane);
      void lane.close();
      return;
    }
    if (runner.stages.length === 0) runner.stages = [stage];
    runner.stageEnd = cpuMs() + ((stage.name !== 'simplify' && stage.sliceMs) || Infinity);
    lane.setTask(this.taskFor(stage, this.batchOf(stage, runner)));
  }

  private taskFor(stage: Stage, batch: Batch): Task {
    const { plan } = this;
    const common = { batch, board: this.ledger.board, wantInvariants: plan.wantInvariants };
    if (stage.name === 'simplify') return { ...common, ...stage, simulate: plan.engine === 'auto' };
    const memoryBytes = Math.floor(this.bytesPerShare * ROSTER[stage.name].memoryShare);
    return {
      ...common,
      name: stage.name,
      apart: stage.apart,
      memoryBytes,
      maxDepth: stage.maxDepth ?? plan.maxDepth,
    };
  }

  private nextImprover(): Stage | undefined {
    const { ledger } = this;
    for (const [improver, { standing, engine }] of IMPROVERS.entries()) {
      if ([...this.runners.values()].some(({ stages }) => stages.some(({ name }) => name === engine))) continue;
      const calledIn = this.calledIn[improver];
      const wanted = new Set(ledger.pendingWith(standing).filter((id) => !calledIn.has(id)));
      if (wanted.size === 0) continue;
      for (const id of wanted) calledIn.add(id);
      const batch = narrow(this.batches[0], (id) => wanted.has(id) || ledger.board.standings[id] === Standing.proved);
      return { name: engine, batch, maxDepth: Infinity };
    }
    return undefined;
  }

  /** Stride scheduling: over time, each lane gets its share of the cores, up to a whole one. */
  private takeTurns(): void {
    const now = performance.now();
    for (const [lane, runner] of this.runners) {
      const share = runner.timeShare * (lane.task === this.favourite ? FAVOUR : 1);
      if (lane.hasTurn) runner.virtualMs += (now - this.lastTurn) / share;
    }
    this.lastTurn = now;
    const queue = [...this.runners].sort(([, a], [, b]) => a.virtualMs - b.virtualMs);
    queue.forEach(([lane], place) => lane.setTurn(place < this.plan.jobs));
  }

  /** Later stages get the simpler batch anyway; an engine at work gets it if that is worth what it has learnt. */
  private adopt(simpler: Batch): void {
    if (this.plan.engine === 'auto') this.ledger.settleTrivial(simpler);
    const weight = weightOf(simpler.system);
    if (weight < weightOf(this.batches[0].system)) this.batches[0] = simpler;
    for (const [lane, { branching, stages }] of this.runners) {
      const [stage] = stages;
      if (branching || stage.name === 'simplify' || stage.batch || !lane.task) continue;
      if (weight <= WORTH_A_RESTART * weightOf(lane.task.batch.system)) this.begin(lane, stages);
    }
  }

  /** The lane's present stage is lost with its thread; the rest go on in a new one. */
  private abandon(lane: Lane, reason: string): Promise<void> {
    const runner = this.runners.get(lane);
    const { task } = lane;
    if (task && task.name !== 'simplify')
      this.ledger.giveUp(task.batch.ids, `the ${task.name} engine stopped: ${reason}`);
    this.runners.delete(lane);
    if (runner) this.join({ ...runner, stages: runner.stages.slice(1) });
    return lane.close();
  }

  /** The engines keep to their shares, but not all memory is theirs to count. Past the limit, the largest one goes. */
  private keepMemory(): void {
    if (this.evicting || process.memoryUsage.rss() <= this.plan.memoryBytes) return;
    const largest = [...this.runners.keys()].sort((a, b) => b.megabytes - a.megabytes).at(0);
    if (!largest?.megabytes) return;
    this.evicting = true;
    void this.abandon(largest, 'the memory limit was reached').then(() => (this.evicting = false));
  }

  private reportProgress(): void {
    if (performance.now() - this.lastProgress < PROGRESS_MS) return;
    this.lastProgress = performance.now();
    const engines = [...this.runners.values()].flatMap(({ stages: [{ name }] }) => (name === 'simplify' ? [] : [name]));
    this.plan.onProgress?.([...new Set(engines)]);
  }
}
