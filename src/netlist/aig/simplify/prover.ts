import { Solver, type Answer } from '../../../sat/solver.js';
import { coverGates } from '../../cnf/covers.js';
import { ConeEncoder } from '../../cnf/encoder.js';
import { variableCount, type Literal, type TransitionSystem } from '../system.js';
import type { Budget } from './budget.js';

const CONFLICTS_PER_QUERY = 500;
/** Costs in the units of `Budget`. */
const WORK_PER_GATE = 50;
const WORK_PER_DOMAIN_VARIABLE = 6;
const WORK_PER_TICK = 6;

/** Compares literals of a circuit without latches. A query sees only its own cone and that of the hypothesis. */
export class Prover {
  private readonly solver: Solver;
  private readonly encoder: ConeEncoder;

  /** `roots` are the literals that will be compared. */
  constructor(
    circuit: TransitionSystem,
    hypothesis: Literal,
    roots: readonly Literal[],
    private readonly budget: Budget,
  ) {
    budget.spend(WORK_PER_GATE * variableCount(circuit));
    this.solver = new Solver(budget.poll);
    this.encoder = new ConeEncoder(this.solver, coverGates(circuit, [hypothesis, ...roots], budget.poll));
    const assumed = this.encoder.encode(hypothesis);
    this.encoder.pin(assumed);
    this.solver.addClause([assumed]);
  }

  /** Whether some inputs that keep the hypothesis make the two differ. */
  canDiffer(a: Literal, b: Literal): Answer {
    const { solver, encoder } = this;
    const before = solver.ticks;
    const [x, y] = [encoder.encode(a), encoder.encode(b)];
    encoder.focus([x, y]);
    let answer = solver.solve([y ^ 1, x], { conflicts: CONFLICTS_PER_QUERY });
    if (answer === 'unsat') answer = solver.solve([y, x ^ 1], { conflicts: CONFLICTS_PER_QUERY });
    const ticks = solver.ticks - before;
    this.budget.spend(WORK_PER_DOMAIN_VARIABLE * encoder.domainSize + WORK_PER_TICK * ticks);
    return answer;
  }

  /** After `sat`: writes the inputs that the query read into one run of `inputs`. */
  copyModel(inputs: Int32Array, run: number): void {
    for (let input = 0, literal = 2; input < inputs.length; input++, literal += 2) {
      if (this.encoder.isTrue(literal)) inputs[input] |= 1 << run;
      else if (this.encoder.isTrue(literal ^ 1)) inputs[input] &= ~(1 << run);
    }
    this.budget.spend(2 * inputs.length);
  }
}
