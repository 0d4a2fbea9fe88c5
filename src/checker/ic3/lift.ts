// Lifting. A model names one state, but with the same inputs, many states do the same. Walking back from what has to
// be true, and keeping at each gate just one cube that explains its value, leaves the few latches that matter.
import { firstGate, firstLatch } from '../../netlist/aig/system.js';
import { LEAF_COUNT, LEAVES, OFF_COUNT, ON_COUNT, type Covers } from '../../netlist/cnf/covers.js';
import { lowestBit } from '../../netlist/cnf/cubes.js';
import { IntStack } from '../../sat/grow.js';
import type { Activity } from './activity.js';
import type { Cube } from './cube.js';
import type { FrameSolver } from './frame-solver.js';

/** From any state of `cube`, a cycle in which just these `inputs` are 1 is allowed, and makes the roots true. */
export interface Cause {
  readonly cube: Cube;
  readonly inputs: readonly number[];
}

const SEEN = 1;
const NEEDED = 2;
const MOST_COST = 1e100;

export class Lifter {
  private readonly marks: Uint8Array;
  /** By variable: an estimate of the latches that it takes to explain its value; 0 once it is needed anyway. */
  private readonly costs: Float64Array;
  private readonly cone = new IntStack();
  /** By gate: where `choices` has the cubes that are true in the model, ended by -1. */
  private readonly choiceStarts: Int32Array;
  private readonly choices = new IntStack();
  private readonly firstGate: number;
  private chosen = 0;

  constructor(
    private readonly covers: Covers,
    private readonly activity: Activity,
  ) {
    const { length } = covers.starts;
    this.marks = new Uint8Array(length);
    this.costs = new Float64Array(length);
    this.choiceStarts = new Int32Array(length);
    this.firstGate = firstGate(covers.system);
  }

  /** The model must make the `roots` true. The constraints are explained too. */
  lift(model: FrameSolver, roots: readonly number[]): Cause {
    const { cone, marks, costs } = this;
    const { system } = this.covers;
    const latchBase = firstLatch(system);
    const wanted = roots.concat(system.constraints);
    cone.size = this.choices.size = 0;
    for (const root of wanted) this.visit(root >> 1);
    for (let i = 0; i < cone.size; i++) if (cone.items[i] >= this.firstGate) this.collectChoices(cone.items[i], model);
    cone.sort();
    for (let i = 0; i < cone.size; i++) {
      const variable = cone.items[i];
      if (variable >= this.firstGate) costs[variable] = this.choose(variable);
      else costs[variable] = variable < latchBase ? 0 : 1 + 4 / (1 + this.activity.of(variable));
    }

    const cube: number[] = [];
    const inputs: number[] = [];
    for (const root of wanted) this.need(root >> 1);
    for (let i = cone.size - 1; i >= 0; i--) {
      const variable = cone.items[i];
      const needed = marks[variable] === NEEDED;
      marks[variable] = 0;
      if (!needed) continue;
      if (variable >= this.firstGate) this.explain(variable);
      else if (variable >= latchBase) cube.push(2 * variable + Number(!model.isTrue(2 * variable)));
      else if (model.isTrue(2 * variable)) inputs.push(variable - 1);
    }
    return { cube, inputs };
  }

  private visit(variable: number): void {
    if (this.marks[variable] !== 0) return;
    this.marks[variable] = SEEN;
    this.cone.push(variable);
  }

  private need(variable: number): void {
    this.marks[variable] = NEEDED;
    this.costs[variable] = 0;
  }

  private collectChoices(gate: number, model: FrameSolver): void {
    const { choices } = this;
    const { data, starts } = this.covers;
    const start = starts[gate];
    const leaves = start + LEAVES;
    let falsified = 0;
    for (let i = 0; i < data[start + LEAF_COUNT]; i++)
      falsified |= (model.isTrue(2 * data[leaves + i]) ? 2 : 1) << (2 * i);
    // Only one of the two covers has true cubes.
    const first = leaves + data[start + LEAF_COUNT];
    let read = 0;
    this.choiceStarts[gate] = choices.size;
    for (let at = first; at < first + data[start + ON_COUNT] + data[start + OFF_COUNT]; at++) {
      if ((data[at] & falsified) !== 0) continue;
      choices.push(data[at]);
      read |= data[at];
    }
    choices.push(-1);
    for (; read !== 0; read &= read - 1) this.visit(data[leaves + (lowestBit(read) >> 1)]);
  }

  /** Sets `chosen` to the gate's cheapest true cube, and returns its cost. */
  private choose(gate: number): number {
    const { costs } = this;
    const { data, starts } = this.covers;
    const choices = this.choices.items;
    let least = Infinity;
    for (let at = this.choiceStarts[gate]; choices[at] >= 0; at++) {
      let cost = 0;
      for (let rest = choices[at]; rest !== 0; rest &= rest - 1)
        cost += costs[data[starts[gate] + LEAVES + (lowestBit(rest) >> 1)]];
      if (cost >= least) continue;
      least = cost;
      this.chosen = choices[at];
    }
    return Math.min(least, MOST_COST);
  }

  private explain(gate: number): void {
    const { data, starts } = this.covers;
    this.choose(gate);
    for (let rest = this.chosen; rest !== 0; rest &= rest - 1)
      this.need(data[starts[gate] + LEAVES + (lowestBit(rest) >> 1)]);
  }
}
