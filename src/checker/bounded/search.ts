import type { Covers } from '../../netlist/cnf/covers.js';
import type { EngineContext } from '../engine.js';
import type { Target } from '../target.js';
import { Unrolling } from './unrolling.js';

/** Looks for failures from the start, cycle by cycle. Each goal goes at its own pace, in one shared unrolling. */
export class BoundedSearch {
  private readonly unrolling: Unrolling;
  /**
   * By cycle: implies the constraints of that cycle and all before it. They cannot simply be asserted, as a goal that
   * lags behind may fail on a run that has no next cycle.
   */
  private readonly allowed: number[] = [];
  private readonly cleanCycles = new Map<number, number>();

  constructor(
    private readonly covers: Covers,
    private readonly context: EngineContext,
  ) {
    this.unrolling = new Unrolling(covers, 'start', () => context.poll());
  }

  get bytes(): number {
    return this.unrolling.bytes;
  }

  /** No run of this many cycles violates the goal. */
  depthOf({ goal }: Target): number {
    return this.cleanCycles.get(goal) ?? 0;
  }

  /**
   * Spends up to `conflicts` on the next cycle of each goal that is short of `depth`, and reports what comes of it.
   * `open` must have every goal that will be asked about again.
   */
  deepen(open: readonly Target[], depth: number, conflicts: number): void {
    const shallowest = open.reduce((least, target) => Math.min(least, this.depthOf(target)), depth);
    if (shallowest === depth) return;
    this.unrolling.solver.addClause([this.allowedAt(shallowest)]);
    for (const target of open) {
      this.context.poll();
      if (this.depthOf(target) < depth && this.context.isOpen(target.goal)) this.check(target, conflicts);
    }
  }

  private check(target: Target, conflicts: number): void {
    const { unrolling, context } = this;
    const cycle = this.depthOf(target);
    const allowed = this.allowedAt(cycle);
    const bad = unrolling.at(cycle, target.bad);
    const answer = unrolling.solver.solve([allowed, bad], { conflicts });
    if (answer === 'sat') {
      context.report(target.goal, { status: 'fails', trace: unrolling.trace(cycle + 1), shortest: true });
    } else if (answer === 'unsat') {
      unrolling.solver.addClause([allowed ^ 1, bad ^ 1]);
      this.cleanCycles.set(target.goal, cycle + 1);
      context.reportDepth(target.goal, cycle + 1);
    }
  }

  private allowedAt(cycle: number): number {
    const { allowed, unrolling } = this;
    const { constraints } = this.covers.system;
    if (constraints.length === 0) return 1;
    while (allowed.length <= cycle) {
      const guard = unrolling.solver.newLiteral();
      const implied = constraints.map((constraint) => unrolling.at(allowed.length, constraint));
      for (const literal of [allowed.at(-1) ?? 1, ...implied]) unrolling.solver.addClause([guard ^ 1, literal]);
      allowed.push(guard);
    }
    return allowed[cycle];
  }
}
