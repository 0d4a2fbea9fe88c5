import { firstGate, firstLatch, FREE_START, type BitTrace, type TransitionSystem } from '../../netlist/aig/system.js';
import { LEAF_COUNT, LEAVES, OFF_COUNT, ON_COUNT, type Covers } from '../../netlist/cnf/covers.js';
import { lowestBit, MAX_LEAVES, opposite } from '../../netlist/cnf/cubes.js';
import { IntStack } from '../../sat/grow.js';
import { Solver } from '../../sat/solver.js';
import { SharedGates } from './shared-gates.js';

const PENDING = -1;
const POLL_STEPS = 4096;

/** Cycles of a system, one after another in one solver. Only what is asked for, and not cut off by constants, is encoded. */
export class Unrolling {
  readonly solver: Solver;
  private readonly system: TransitionSystem;
  /** By cycle and variable: the literal in the solver. */
  private readonly cycles: Int32Array[] = [];
  private readonly gates: SharedGates;
  /** Pairs of a cycle and a variable, each waiting for the one above it. */
  private readonly waiting = new IntStack();
  private readonly leaves = new Int32Array(MAX_LEAVES);
  private steps = 0;

  constructor(
    private readonly covers: Covers,
    private readonly from: 'start' | 'anywhere',
    private readonly poll: () => void,
  ) {
    this.system = covers.system;
    this.solver = new Solver(poll);
    this.gates = new SharedGates(this.solver);
  }

  get bytes(): number {
    return this.solver.bytes + this.gates.bytes + this.cycles.length * (this.covers.starts.byteLength + 256);
  }

  /** The solver's literal for one of the system in a cycle. */
  at(cycle: number, literal: number): number {
    const { cycles, waiting } = this;
    while (cycles.length <= cycle) cycles.push(new Int32Array(this.covers.starts.length).fill(PENDING, 1));
    if (cycles[cycle][literal >> 1] === PENDING) this.wait(cycle, literal >> 1);
    while (waiting.size > 0) {
      if (++this.steps % POLL_STEPS === 0) this.poll();
      const variable = waiting.items[waiting.size - 1];
      const when = waiting.items[waiting.size - 2];
      const encoded = this.encode(when, variable);
      if (encoded === PENDING) continue;
      cycles[when][variable] = encoded;
      waiting.size -= 2;
    }
    return cycles[cycle][literal >> 1] ^ (literal & 1);
  }

  /** After `sat`: the run in the model. What was never encoded does not matter, and is 0. */
  trace(length: number): BitTrace {
    const { system, cycles, solver } = this;
    const bit = (literal: number): number => Number(literal !== PENDING && solver.isTrue(literal));
    return {
      start: system.start.map((start, latch) =>
        start === FREE_START ? bit(cycles[0][firstLatch(system) + latch]) : start,
      ),
      inputs: cycles.slice(0, length).map((cycle) => Uint8Array.from(cycle.subarray(1, firstLatch(system)), bit)),
    };
  }

  private wait(cycle: number, variable: number): number {
    this.waiting.push(cycle);
    this.waiting.push(variable);
    return PENDING;
  }

  /** The variable's literal, or `PENDING` if another has to come first. */
  private encode(cycle: number, variable: number): number {
    const { system } = this;
    if (variable >= firstGate(system)) return this.encodeGate(cycle, variable);
    const latch = variable - firstLatch(system);
    if (latch < 0) return this.solver.newLiteral();
    if (cycle === 0) {
      return this.from === 'anywhere' || system.start[latch] === FREE_START
        ? this.solver.newLiteral()
        : system.start[latch];
    }
    const next = system.next[latch];
    const before = this.cycles[cycle - 1][next >> 1];
    return before === PENDING ? this.wait(cycle - 1, next >> 1) : before ^ (next & 1);
  }

  private encodeGate(cycle: number, gate: number): number {
    const { leaves, solver } = this;
    const { data, starts } = this.covers;
    const literals = this.cycles[cycle];
    const start = starts[gate];
    const leafCount = data[start + LEAF_COUNT];
    let falsified = 0;
    let pending = 0;
    for (let i = 0; i < leafCount; i++) {
      const leaf = (leaves[i] = literals[data[start + LEAVES + i]]);
      if (leaf === PENDING) pending |= 3 << (2 * i);
      else if (solver.isFixed(leaf)) falsified |= 2 << (2 * i);
      else if (solver.isFixed(leaf ^ 1)) falsified |= 1 << (2 * i);
    }

    const { on, off } = this.gates;
    const onStart = start + LEAVES + leafCount;
    const offStart = onStart + data[start + ON_COUNT];
    let read = 0;
    on.size = off.size = 0;
    for (let at = onStart; at < offStart + data[start + OFF_COUNT]; at++) {
      if ((data[at] & falsified) !== 0) continue;
      (at < offStart ? on : off).push(data[at]);
      read |= data[at];
    }
    if (on.size === 0 || off.size === 0) return Number(off.size === 0);
    if ((read & pending) !== 0) return this.wait(cycle, data[start + LEAVES + (lowestBit(read & pending) >> 1)]);
    const unknown = read & ~opposite(falsified);
    for (let i = 0; i < leafCount; i++) if ((unknown & (3 << (2 * i))) === 0) leaves[i] = 0;
    return this.gates.define(leaves, leafCount);
  }
}
