import { ONE, ZERO, type Bdd, type BddManager } from '../../bdd/manager.js';
import type { Part } from './encoding.js';
import { product, project, schedule, type Stage, type VariableSet } from './schedule.js';
import { step, within, type Work } from './work.js';

/** The other method gets a trial each time that this many products' worth of work has been done. */
const TRIAL_PERIOD = 8;
/** The lazy way can go wrong by orders of magnitude. It is given up at this many times the cost of the last product. */
const LAZY_PATIENCE = 4;

/**
 * A partitioned relation, and two ways to apply it to a set. The eager one follows a fixed schedule. The lazy one
 * (Berezin, Campos and Clarke) first constrains each cluster to the set, which removes the behaviour that the set cannot
 * show, often most of it. Neither always wins, so now and then both run on the same set.
 */
export class Relation {
  private readonly stages: readonly Stage[];
  private prefersLazy = true;
  private lastCost = 0;
  private costSinceTrial = 0;

  constructor(
    private readonly bdd: BddManager,
    private readonly clusters: readonly Part[],
    private readonly quantified: VariableSet,
    private readonly lazyFrom: number,
  ) {
    this.stages = schedule(bdd, clusters, quantified);
  }

  /** What must stay alive for the relation to be used. */
  get functions(): Bdd[] {
    return this.stages.flatMap(({ f, cube }) => [f, cube]);
  }

  /** The product with a set that reads only quantified variables. */
  *apply(set: Bdd): Work<Bdd> {
    const { bdd } = this;

    const isCostly = this.lastCost >= this.lazyFrom && this.clusters.length > 1 && set !== ZERO;
    let start = bdd.operationSteps;
    let result: Bdd | undefined;
    if (isCostly && this.prefersLazy) {
      result = yield* within(bdd, LAZY_PATIENCE * this.lastCost, this.lazily(set));
      this.prefersLazy = result !== undefined;
      if (result === undefined) start = bdd.operationSteps;
    }
    result ??= yield* this.eagerly(set);
    this.lastCost = bdd.operationSteps - start;
    if (isCostly && (this.costSinceTrial += this.lastCost) > TRIAL_PERIOD * this.lastCost) {
      this.costSinceTrial = 0;
      const rival = yield* within(bdd, this.lastCost, this.prefersLazy ? this.eagerly(set) : this.lazily(set));
      if (rival !== undefined) this.prefersLazy = !this.prefersLazy;
    }
    return result;
  }

  /** The product with any set. */
  eagerly(set: Bdd): Work<Bdd> {
    return product(this.bdd, set, this.stages);
  }

  /**
   * Constraining maps each point outside the set to one inside, so the set itself can be left out; but the map depends
   * on the variable order, and must be the same for all clusters.
   */
  private *lazily(set: Bdd): Work<Bdd> {
    const { bdd } = this;
    const mark = bdd.mark();
    const { reorderings } = bdd;
    const parts: Part[] = [];
    for (const cluster of this.clusters) {
      const f = yield* step(bdd, () => bdd.constrain(cluster.f, set));
      if (f !== ONE) parts.push({ f, support: bdd.support(f) });
    }
    if (bdd.reorderings !== reorderings) parts.push({ f: set, support: bdd.support(set) });
    return bdd.release(mark, yield* project(bdd, parts, this.quantified));
  }
}
