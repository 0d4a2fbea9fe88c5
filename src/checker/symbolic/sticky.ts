// A monitor, or a model that was translated from a transition relation, often has a flag that says "all has gone by the
// rules so far", without which no state is bad. Its next-state function is one huge conjunction, and the states in which
// it has dropped are many and of no interest. Leaving out the transitions that drop it avoids both.
import { conjunctsOf } from '../../netlist/aig/structure.js';
import {
  FALSE,
  firstGate,
  firstLatch,
  negate,
  TRUE,
  type Literal,
  type TransitionSystem,
} from '../../netlist/aig/system.js';

/** A latch, or its negation, that every bad state needs, and that cannot come back once it has dropped. */
export interface StickyFlag {
  readonly latch: number;
  readonly flag: Literal;
  /** A latch literal that is true from cycle 1 on, or `TRUE`. Only while it is true need the flag stay down. */
  readonly started: Literal;
  /** The flag's next value, as implications that must all hold. */
  readonly rules: readonly Rule[];
}

export type Rule = readonly [premise: Literal, conclusion: Literal];

export function stickyFlags(system: TransitionSystem, bads: readonly Literal[]): StickyFlag[] {
  const [first = new Set<Literal>(), ...others] = bads.map((bad) => new Set(conjunctsOf(system, [bad])));
  return [...first].flatMap((flag) => {
    const next = nextValue(system, flag);
    if (next === undefined || !others.every((needed) => needed.has(flag))) return [];
    const rules = conjunctsOf(system, [next]).flatMap((conjunct) => rulesOf(system, conjunct));
    const own = rules.find(
      ([premise, conclusion]) => conclusion === flag && (premise === TRUE || nextValue(system, premise) === TRUE),
    );
    return own ? [{ latch: (flag >> 1) - firstLatch(system), flag, started: own[0], rules }] : [];
  });
}

/** The next value of a literal, if it is that of a latch. */
function nextValue(system: TransitionSystem, literal: Literal): Literal | undefined {
  const latch = (literal >> 1) - firstLatch(system);
  return latch >= 0 && latch < system.latchCount ? ((system.next[latch] ^ (literal & 1)) as Literal) : undefined;
}

/** Splits "in the first cycle, a and b", or "in later cycles, a and b", into a rule for each. */
function rulesOf(system: TransitionSystem, conjunct: Literal): Rule[] {
  const at = (conjunct ^ 1) - 2 * firstGate(system);
  for (const side of at >= 0 ? [0, 1] : []) {
    const premise = system.gates[at + side] as Literal;
    const next = nextValue(system, premise);
    if (next !== TRUE && next !== FALSE) continue;
    const conclusions = conjunctsOf(system, [negate(system.gates[at + 1 - side] as Literal)]);
    return conclusions.map((conclusion) => [premise, conclusion]);
  }
  return [[TRUE, conjunct]];
}
