import { firstLatch, FREE_START } from '../../netlist/aig/system.js';
import type { Covers } from '../../netlist/cnf/covers.js';
import { ConeEncoder } from '../../netlist/cnf/encoder.js';
import type { IntStack } from '../../sat/grow.js';
import { Solver } from '../../sat/solver.js';
import { excludesStart, meetsStart, nextOf, type Cube } from './cube.js';
import type { Meter } from './meter.js';

/** Thrown by a query that is taking long, so that other goals can have a turn. Asked again, it goes on for longer. */
export class Stalled extends Error {}

const FIRST_PATIENCE = 4000;

/** The questions about one frame. Each is restricted to the cones that it reads, and the latches of the lemmas. */
export class FrameSolver {
  /** The number of lemmas given, stale ones included. */
  lemmaCount = 0;
  /** In conflicts. */
  private patience = FIRST_PATIENCE;
  private readonly solver: Solver;
  private readonly encoder: ConeEncoder;

  constructor(
    private readonly covers: Covers,
    private readonly meter: Meter,
  ) {
    this.solver = new Solver(meter.poll);
    this.encoder = new ConeEncoder(this.solver, covers);
    for (const constraint of covers.system.constraints) this.assert([constraint]);
  }

  get bytes(): number {
    return this.solver.bytes + this.encoder.bytes;
  }

  assertStart(): void {
    const { system } = this.covers;
    system.start.forEach((start, latch) => {
      if (start !== FREE_START) this.assert([2 * (firstLatch(system) + latch) + 1 - start]);
    });
  }

  /** Rules out the states, or the cycles, in which all of the literals are true. */
  exclude(literals: readonly number[]): void {
    this.lemmaCount++;
    this.assert(literals.map((literal) => literal ^ 1));
  }

  /** Whether the literals can all be true in a cycle that begins in the frame. */
  allows(literals: readonly number[]): boolean {
    const assumptions = literals.map((literal) => this.encoder.encode(literal));
    return this.solve(assumptions, assumptions);
  }

  /** Whether a step leads into the cube from a state of the frame outside it. Cores favour its first literals. */
  reaches(cube: Cube): boolean {
    const { encoder } = this;
    const { system } = this.covers;
    const assumptions: number[] = [];
    const clause: number[] = [];
    for (let i = 0; i < cube.length; i++) {
      assumptions.push(encoder.encode(nextOf(system, cube[i])));
      clause.push(encoder.encode(cube[i] ^ 1));
    }
    return this.solve(clause.concat(assumptions), assumptions, clause);
  }

  /** After `reaches` said no: a part of the cube that cannot be reached either, and still has no start state. */
  core(cube: Cube): Cube {
    const { system } = this.covers;
    const needed = (literal: number): boolean => this.solver.inCore(this.encoder.encode(nextOf(system, literal)));
    const core = cube.filter(needed);
    if (!meetsStart(system, core)) return core;
    const guard = cube.find((literal) => excludesStart(system, literal));
    return cube.filter((literal) => literal === guard || needed(literal));
  }

  /** After a yes: whether the cycle that was found makes the literal true. One that does not matter is not. */
  isTrue(literal: number): boolean {
    return this.encoder.isTrue(literal);
  }

  /** After a yes: the true literals of the inputs and latches that matter. Good until the next call. */
  modelLeaves(): IntStack {
    return this.encoder.modelLeaves();
  }

  private assert(clause: readonly number[]): void {
    const encoded = clause.map((literal) => this.encoder.encode(literal));
    for (const literal of encoded) this.encoder.pin(literal);
    this.solver.addClause(encoded);
  }

  private solve(roots: readonly number[], assumptions: readonly number[], clause?: readonly number[]): boolean {
    const { solver } = this;
    this.encoder.focus(roots);
    const before = solver.ticks;
    const answer = solver.solve(assumptions, { clause, conflicts: this.patience });
    this.meter.charge(solver.ticks - before);
    if (answer !== 'unknown') return answer === 'sat';
    this.patience += this.patience >> 1;
    throw new Stalled();
  }
}
