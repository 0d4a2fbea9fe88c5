import { firstGate, firstLatch, negate, TRUE, variableCount, type Literal, type TransitionSystem } from './system.js';

/** An exclusive or is two cases, and not worth taking apart. */
const FEWEST_CASES = 4;

/** What some literals depend on. Inputs and gates are variables of the system; latches are counted from 0. */
export interface Cone {
  readonly inputs: readonly number[];
  readonly latches: readonly number[];
  readonly gates: readonly number[];
}

/** With `sequential`, the cone of influence; without, only what the roots read in their own cycle. */
export function coneOf(system: TransitionSystem, roots: readonly number[], sequential = true): Cone {
  const [latchBase, gateBase] = [firstLatch(system), firstGate(system)];
  const cone: Record<keyof Cone, number[]> = { inputs: [], latches: [], gates: [] };
  const seen = new Uint8Array(variableCount(system));
  const stack = [...roots];
  for (let literal = stack.pop(); literal !== undefined; literal = stack.pop()) {
    const variable = literal >> 1;
    if (variable === 0 || seen[variable]) continue;
    seen[variable] = 1;
    if (variable >= gateBase) {
      cone.gates.push(variable);
      stack.push(system.gates[2 * (variable - gateBase)], system.gates[2 * (variable - gateBase) + 1]);
    } else if (variable >= latchBase) {
      cone.latches.push(variable - latchBase);
      if (sequential) stack.push(system.next[variable - latchBase]);
    } else cone.inputs.push(variable);
  }
  return cone;
}

/** Literals whose conjunction is that of the given ones, and none of which is itself a conjunction. */
export function conjunctsOf(system: TransitionSystem, literals: readonly Literal[]): Literal[] {
  const gateBase = 2 * firstGate(system);
  const all = new Set(literals);
  const isConjunction = (literal: Literal): boolean => literal >= gateBase && !(literal & 1);
  for (const literal of all) {
    if (!isConjunction(literal)) continue;
    all.add(system.gates[literal - gateBase] as Literal).add(system.gates[literal - gateBase + 1] as Literal);
  }
  return [...all].filter((literal) => literal !== TRUE && !isConjunction(literal));
}

/**
 * Conjunctions, one of which is true just when `bad` is: it is split on the widest disjunction among its conjuncts. A
 * goal on a word fails if any bit does, so a search for one case sees one slice of the datapath.
 */
export function casesOf(system: TransitionSystem, bad: Literal): Literal[][] {
  const conjuncts = conjunctsOf(system, [bad]);
  const splits = conjuncts.map((conjunct) => conjunctsOf(system, [negate(conjunct)]));
  const widest = splits.reduce((best, split, index) => (split.length > splits[best].length ? index : best), 0);
  if (splits.length === 0 || splits[widest].length < FEWEST_CASES) return [[bad]];
  return splits[widest].map((negated) => conjuncts.with(widest, negate(negated)));
}
