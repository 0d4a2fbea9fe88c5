import { coneOf } from '../../netlist/aig/structure.js';
import { firstLatch, type Literal, type TransitionSystem } from '../../netlist/aig/system.js';
import type { EngineContext } from '../engine.js';
import type { Target } from '../target.js';
import type { Cube } from './cube.js';
import { invariantOutside } from './invariant.js';

/** Literals that are never all true in a cycle of a run. */
interface Fact {
  readonly literals: readonly number[];
  readonly latches: readonly number[];
}

/** What has been proved so far, here or by other engines, for every attempt to build on. */
export class Knowledge {
  readonly bads: readonly Literal[];
  /** Together, the states outside these are an inductive invariant. */
  private readonly cubes: Cube[] = [];
  private readonly facts: Fact[] = [];
  private readonly unproved: Set<Target>;

  constructor(
    private readonly system: TransitionSystem,
    targets: readonly Target[],
    private readonly context: EngineContext,
  ) {
    this.bads = targets.map(({ bad }) => bad);
    // Another engine's proof need not come with an invariant, and then ours could not be checked.
    this.unproved = new Set(context.wantInvariants ? [] : targets);
  }

  /** Takes cubes whose outside is inductive, given what is known already. */
  learn(cubes: readonly Cube[]): void {
    const { system } = this;
    for (const cube of cubes) {
      this.cubes.push(cube);
      this.facts.push({ literals: cube, latches: cube.map((literal) => (literal >> 1) - firstLatch(system)) });
    }
  }

  /** Reports goals that fail nowhere outside the cubes learnt. */
  reportProved(targets: readonly Target[]): void {
    const { system, context } = this;
    const invariant = context.wantInvariants ? invariantOutside(system, this.cubes) : undefined;
    for (const target of targets) {
      this.unproved.delete(target);
      context.report(target.goal, { status: 'holds', invariant });
    }
  }

  /** Each call of the result gives the new facts on these latches. Facts on others would only slow each query. */
  subscribe(latches: readonly number[]): () => (readonly number[])[] {
    const relevant = new Set(latches);
    let seen = 0;
    return () => {
      this.collectProofs();
      const news = this.facts.slice(seen).filter((fact) => fact.latches.every((latch) => relevant.has(latch)));
      seen = this.facts.length;
      return news.map(({ literals }) => literals);
    };
  }

  private collectProofs(): void {
    for (const target of this.unproved) {
      if (!this.context.isProved(target.goal)) continue;
      this.unproved.delete(target);
      this.facts.push({ literals: [target.bad], latches: coneOf(this.system, [target.bad]).latches });
    }
  }
}
