import { firstLatch, FREE_START, type TransitionSystem } from '../../netlist/aig/system.js';

/** A set of states: a conjunction of latch literals, in any order. */
export type Cube = readonly number[];

/** Whether the literal is false in every start state. */
export function excludesStart(system: TransitionSystem, literal: number): boolean {
  const start = system.start[(literal >> 1) - firstLatch(system)];
  return start !== FREE_START && start === (literal & 1);
}

export function meetsStart(system: TransitionSystem, cube: Cube): boolean {
  for (let i = 0; i < cube.length; i++) if (excludesStart(system, cube[i])) return false;
  return true;
}

/** The literal that is true in a cycle if the latch literal will be in the next. */
export function nextOf(system: TransitionSystem, literal: number): number {
  return system.next[(literal >> 1) - firstLatch(system)] ^ (literal & 1);
}

/** A Bloom filter of 30 bits, which the engine keeps unboxed: a subset's signature is a subset. */
export function signatureOf(cube: Cube): number {
  let signature = 0;
  for (let i = 0; i < cube.length; i++) signature |= 1 << ((Math.imul(cube[i], 0x9e3779b1) >>> 16) % 30);
  return signature;
}
