// Constant latches by ternary simulation. With every input unknown, a latch whose next value is not its start value
// becomes unknown too, and so on to a fixed point. The latches still known then keep each other at their start values.
import { firstGate, firstLatch, FREE_START, variableCount, type TransitionSystem } from '../system.js';
import { merge, ownLeaders } from './merge.js';
import type { Problem, Reduction } from './reduction.js';

const UNKNOWN = FREE_START;

export function removeConstantLatches(problem: Problem, recordFacts: boolean): Reduction {
  const { system } = problem;
  const values = ternaryFixedPoint(system);
  const leaders = ownLeaders(system);
  for (let variable = firstLatch(system); variable < firstGate(system); variable++) {
    if (values[variable] !== UNKNOWN) leaders[variable] = values[variable];
  }
  return merge(problem, leaders, recordFacts);
}

/** A value only ever changes to unknown, so following the changes takes linear time however long the chains are. */
function ternaryFixedPoint(system: TransitionSystem): Uint8Array {
  const { gates, next } = system;
  const [latchBase, gateBase] = [firstLatch(system), firstGate(system)];
  const values = new Uint8Array(variableCount(system)).fill(UNKNOWN, 1, latchBase);
  values.set(system.start, latchBase);
  const valueOf = (literal: number): number =>
    values[literal >> 1] === UNKNOWN ? UNKNOWN : values[literal >> 1] ^ (literal & 1);
  const evaluate = (variable: number): number => {
    if (variable < gateBase) return valueOf(next[variable - latchBase]);
    const left = valueOf(gates[2 * (variable - gateBase)]);
    const right = valueOf(gates[2 * (variable - gateBase) + 1]);
    return left === 0 || right === 0 ? 0 : Math.max(left, right);
  };
  for (let variable = gateBase; variable < values.length; variable++) values[variable] = evaluate(variable);

  const { first, following } = readerLists(system);
  const changed: number[] = [];
  const revisit = (variable: number): void => {
    if (values[variable] === UNKNOWN || evaluate(variable) === values[variable]) return;
    values[variable] = UNKNOWN;
    changed.push(variable);
  };
  for (let variable = latchBase; variable < gateBase; variable++) revisit(variable);
  for (let variable = changed.pop(); variable !== undefined; variable = changed.pop()) {
    for (let edge = first[variable]; edge !== 0; edge = following[edge]) revisit(edge >> 1);
  }
  return values;
}

/** Linked lists of the latches and gates that read each variable. An edge is twice the reader, plus its side. */
function readerLists(system: TransitionSystem): { first: Int32Array; following: Int32Array } {
  const first = new Int32Array(variableCount(system));
  const following = new Int32Array(2 * first.length);
  const link = (literal: number, edge: number): void => {
    following[edge] = first[literal >> 1];
    first[literal >> 1] = edge;
  };
  system.next.forEach((literal, latch) => link(literal, 2 * (firstLatch(system) + latch)));
  system.gates.forEach((literal, at) => link(literal, 2 * firstGate(system) + at));
  return { first, following };
}
