import { Solver, type Answer } from '../../../sat/solver.js';
import { firstGate, variableCount, type TransitionSystem } from '../system.js';
import type { Budget } from './budget.js';

const CONFLICTS_PER_QUERY = 500;
/** Costs in the units of `Budget`. */
const WORK_PER_VISIT = 6;
const WORK_PER_PROPAGATION = 20;

/** Compares literals of a circuit without latches. Each query sees only its own cone, so it costs no more than that. */
export class Prover {
  private readonly solver: Solver;
  /** The solver's literal for each variable that a query has met. */
  private readonly encoded: Int32Array;
  private readonly lastQuery: Int32Array;
  private readonly cone: Int32Array;
  private readonly domain: Int32Array;
  private coneSize = 0;
  private query = 0;

  constructor(
    private readonly circuit: TransitionSystem,
    private readonly budget: Budget,
  ) {
    this.solver = new Solver(budget.poll);
    [this.encoded, this.lastQuery, this.cone, this.domain] = [0, 1, 2, 3].map(
      () => new Int32Array(variableCount(circuit)),
    );
  }

  /** Whether some inputs make the two differ. */
  canDiffer(a: number, b: number): Answer {
    const { solver } = this;
    const before = solver.propagations;
    this.focus(a, b);
    const [x, y] = [this.literal(a), this.literal(b)];
    let answer = solver.solve([y ^ 1, x], { conflicts: CONFLICTS_PER_QUERY });
    if (answer === 'unsat') answer = solver.solve([y, x ^ 1], { conflicts: CONFLICTS_PER_QUERY });
    this.budget.spend(WORK_PER_VISIT * this.coneSize + WORK_PER_PROPAGATION * (solver.propagations - before));
    return answer;
  }

  /** After `sat`: writes the inputs that the query read into one run of `inputs`. */
  copyModel(inputs: Int32Array, run: number): void {
    for (let at = 0; at < this.coneSize; at++) {
      const variable = this.cone[at];
      if (variable > inputs.length) continue;
      if (this.solver.isTrue(this.encoded[variable])) inputs[variable - 1] |= 1 << run;
      else inputs[variable - 1] &= ~(1 << run);
    }
  }

  private literal(literal: number): number {
    return this.encoded[literal >> 1] ^ (literal & 1);
  }

  private focus(a: number, b: number): void {
    const { circuit, cone, domain, encoded, solver } = this;
    const gateBase = firstGate(circuit);
    const fresh: number[] = [];
    this.query++;
    this.coneSize = 0;
    this.visit(a >> 1);
    this.visit(b >> 1);
    for (let at = 0; at < this.coneSize; at++) {
      const variable = cone[at];
      if (encoded[variable] === 0) {
        encoded[variable] = solver.newLiteral();
        if (variable >= gateBase) fresh.push(variable);
      }
      domain[at] = encoded[variable] >> 1;
      if (variable < gateBase) continue;
      this.visit(circuit.gates[2 * (variable - gateBase)] >> 1);
      this.visit(circuit.gates[2 * (variable - gateBase) + 1] >> 1);
    }
    solver.restrict(domain, this.coneSize);
    for (const variable of fresh) {
      const left = this.literal(circuit.gates[2 * (variable - gateBase)]);
      const right = this.literal(circuit.gates[2 * (variable - gateBase) + 1]);
      solver.addClause([encoded[variable] ^ 1, left]);
      solver.addClause([encoded[variable] ^ 1, right]);
      solver.addClause([encoded[variable], left ^ 1, right ^ 1]);
    }
  }

  private visit(variable: number): void {
    if (variable === 0 || this.lastQuery[variable] === this.query) return;
    this.lastQuery[variable] = this.query;
    this.cone[this.coneSize++] = variable;
  }
}
