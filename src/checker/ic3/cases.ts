// A goal on a word fails if any bit does. Proved bit by bit, each search sees one slice of the datapath, and the lemmas
// on control that the first bit needed are there for all the others.
import { firstGate, type TransitionSystem } from '../../netlist/aig/system.js';

/** An exclusive or is two cases, and not worth taking apart. */
const FEWEST_CASES = 4;

function conjunctsOf(system: TransitionSystem, root: number): number[] {
  const reached = new Set([root]);
  const conjuncts: number[] = [];
  for (const literal of reached) {
    const gate = (literal >> 1) - firstGate(system);
    if (literal & 1 || gate < 0) conjuncts.push(literal);
    else reached.add(system.gates[2 * gate]).add(system.gates[2 * gate + 1]);
  }
  return conjuncts;
}

/** Conjunctions, one of which is true just when `bad` is: it is split on the widest disjunction among its conjuncts. */
export function casesOf(system: TransitionSystem, bad: number): number[][] {
  const conjuncts = conjunctsOf(system, bad);
  const splits = conjuncts.map((conjunct) => conjunctsOf(system, conjunct ^ 1));
  const widest = splits.reduce((best, split, index) => (split.length > splits[best].length ? index : best), 0);
  if (splits[widest].length < FEWEST_CASES) return [[bad]];
  return splits[widest].map((negated) => conjuncts.with(widest, negated ^ 1));
}
