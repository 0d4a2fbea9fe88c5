// Three clauses for every gate make a solver spend its time on variables that mean nothing. Here each gate takes in
// those of its operands that are cheaper to repeat than to name, so that a multiplexer or an exclusive or is four
// clauses, and a wide conjunction one variable. The choice is by area flow, as in technology mapping.
import { IntStack } from '../../sat/grow.js';
import { firstGate, variableCount, type Literal, type TransitionSystem } from '../aig/system.js';
import { isContradictory, MAX_LEAVES, minimize, substitute } from './cubes.js';

/** A definition is a run of `data`: three counts, then the leaves, the cubes of true, and the cubes of false. */
export const LEAF_COUNT = 0;
export const ON_COUNT = 1;
export const OFF_COUNT = 2;
export const LEAVES = 3;

/** A system with a definition for each gate, over earlier variables. Only the gates that are reached need encoding. */
export interface Covers {
  readonly system: TransitionSystem;
  /** By variable: where its definition begins. */
  readonly starts: Int32Array;
  readonly data: Int32Array;
}

const MAX_CUBES = 16;
/** What a variable costs, in clauses. */
const VARIABLE_COST = 2;
/** A gate with more readers than this is never repeated. */
const MAX_REPEATS = 3;
const POLL_GATES = 1024;

/** Any gate can be asked for later, but the `roots`, the next values and the constraints are known to be. */
export function coverGates(system: TransitionSystem, roots: readonly Literal[], poll?: () => void): Covers {
  const mapper = new Mapper(system, roots);
  for (let gate = firstGate(system); gate < variableCount(system); gate++) {
    if (gate % POLL_GATES === 0) poll?.();
    mapper.define(gate);
  }
  return { system, starts: mapper.starts, data: mapper.data.items };
}

class Cover {
  readonly leaves = new IntStack();
  readonly on = new IntStack();
  readonly off = new IntStack();

  clear(): void {
    this.leaves.size = this.on.size = this.off.size = 0;
  }

  /** The mask of a variable's positive literal. The variable becomes a leaf if it is not one. */
  maskOf(variable: number): number {
    const { leaves } = this;
    let at = 0;
    while (at < leaves.size && leaves.items[at] !== variable) at++;
    if (at === leaves.size) leaves.push(variable);
    return 1 << (2 * at);
  }
}

class Mapper {
  readonly starts: Int32Array;
  readonly data = new IntStack();
  /** Infinite for a root: it gets a variable whatever its readers do. */
  private readonly readers: Float32Array;
  /** The cost of a gate's cone, shared out among its readers. */
  private readonly flows: Float64Array;
  private best = new Cover();
  private trial = new Cover();
  private readonly masks = new Int32Array(MAX_LEAVES);
  private readonly leftOn = new IntStack();
  private readonly rightOn = new IntStack();
  private readonly firstGate: number;

  constructor(
    private readonly system: TransitionSystem,
    roots: readonly Literal[],
  ) {
    const count = variableCount(system);
    this.firstGate = firstGate(system);
    this.starts = new Int32Array(count);
    this.flows = new Float64Array(count);
    this.readers = new Float32Array(count);
    for (let i = 0; i < system.gates.length; i++) this.readers[system.gates[i] >> 1]++;
    for (const list of [roots, system.next, system.constraints])
      for (const root of list) this.readers[root >> 1] = Infinity;
  }

  define(gate: number): void {
    const left = this.system.gates[2 * (gate - this.firstGate)];
    const right = this.system.gates[2 * (gate - this.firstGate) + 1];
    const openable = Number(this.canOpen(left)) | (Number(this.canOpen(right)) << 1);
    let least = Infinity;
    for (let opened = 0; opened <= openable; opened++) {
      if ((opened & ~openable) !== 0 || !this.conjoin(left, right, opened)) continue;
      const { trial } = this;
      let cost = trial.on.size + trial.off.size;
      for (let i = 0; i < trial.leaves.size; i++) cost += this.flows[trial.leaves.items[i]];
      if (cost >= least) continue;
      least = cost;
      this.trial = this.best;
      this.best = trial;
    }
    this.flows[gate] = (least + VARIABLE_COST) / Math.max(1, this.readers[gate]);
    this.store(gate);
  }

  private canOpen(literal: number): boolean {
    return literal >> 1 >= this.firstGate && this.readers[literal >> 1] <= MAX_REPEATS;
  }

  /** Makes `trial` the conjunction; the two bits of `opened` say which operands to take in. False if it is too big. */
  private conjoin(left: number, right: number, opened: number): boolean {
    const { trial, leftOn, rightOn } = this;
    trial.clear();
    const leafCount = this.takeIn(left, (opened & 1) !== 0, leftOn) + this.takeIn(right, (opened & 2) !== 0, rightOn);
    if (trial.leaves.size > MAX_LEAVES || leftOn.size * rightOn.size > 2 * MAX_CUBES) return false;
    for (let i = 0; i < leftOn.size; i++) {
      for (let j = 0; j < rightOn.size; j++) {
        const cube = leftOn.items[i] | rightOn.items[j];
        if (!isContradictory(cube)) trial.on.push(cube);
      }
    }
    if (trial.leaves.size < leafCount) minimize(trial.on, trial.off);
    return trial.on.size + trial.off.size <= MAX_CUBES;
  }

  /** Adds an operand's leaves and cubes of false to `trial`, and puts its cubes of true in `on`. Counts its leaves. */
  private takeIn(operand: number, open: boolean, on: IntStack): number {
    const { trial, masks } = this;
    const whenTrue = operand & 1 ? trial.off : on;
    const whenFalse = operand & 1 ? on : trial.off;
    on.size = 0;
    if (!open) {
      const mask = trial.maskOf(operand >> 1);
      whenTrue.push(mask);
      whenFalse.push(mask << 1);
      return 1;
    }
    const data = this.data.items;
    const start = this.starts[operand >> 1];
    const leafCount = data[start + LEAF_COUNT];
    let at = start + LEAVES;
    for (let i = 0; i < leafCount; i++) masks[i] = trial.maskOf(data[at++]);
    for (let i = 0; i < data[start + ON_COUNT]; i++) whenTrue.push(substitute(data[at++], masks));
    for (let i = 0; i < data[start + OFF_COUNT]; i++) whenFalse.push(substitute(data[at++], masks));
    return leafCount;
  }

  private store(gate: number): void {
    const { data } = this;
    const { leaves, on, off } = this.best;
    this.starts[gate] = data.size;
    data.push(leaves.size);
    data.push(on.size);
    data.push(off.size);
    data.append(leaves);
    data.append(on);
    data.append(off);
  }
}
