// Messages about temporal properties.
import { message } from '../diagnostic.js';

export const automatonTooLarge = message(
  'automaton-too-large',
  (what: string, limit: number) =>
    `the monitor of this property needs more than ${limit.toLocaleString('en-US')} ${what}`,
);
export const localWithoutValue = message(
  'local-without-value',
  () => 'a local variable is read where it has no value, or more than one',
);
export const assignmentOnEmptyMatch = message(
  'empty-match',
  () => 'a sequence that can match no tick at all cannot assign a local variable',
);
export const unboundedRange = message('unbounded-range', (operator: string) => `the range of ${operator} must end`);
export const mixedLogics = message(
  'mixed-logics',
  () => 'this property mixes CTL with linear-time operators or clocks',
);
export const branchingDirective = message(
  'branching-directive',
  (verb: string) => `a CTL formula can be asserted, but cannot stand in \`${verb}\``,
);
export const branchingUnderGuess = message(
  'branching-fairness',
  () => 'a CTL formula cannot be checked under this liveness assumption',
);
export const notMonotone = message(
  'not-monotone',
  (variable: string) => `the formula is not monotone in \`${variable}\`, so it may have no fixpoint`,
);
export const groupedOtherwise = message(
  'ltl-grouping',
  () => 'here the letters bind more tightly than `and`; PSL, and so `--assert`, would group this formula otherwise',
);
export const notSafety = message(
  'not-safety',
  () => 'this property can fail in a way that no single cycle shows, so it has no monitor',
);
export const firstCycleOnly = message(
  'first-cycle-only',
  () => 'with no `always` or `never`, the monitor makes one attempt, in the first cycle',
);
export const monitorNameTaken = message(
  'monitor-port',
  (name: string) => `a monitor has a port \`${name}\` of its own`,
);
export const notOneClock = message(
  'not-one-clock',
  (command: string, reason: string) => `\`${command}\` counts the ticks of one clock, but the design has ${reason}`,
);
export const ambiguousLiteral = message(
  'ambiguous-literal',
  (name: string) => `\`${name}\` has different values in different enumerations`,
);
export const badSlice = message(
  'bad-slice',
  (name: string, left: number, right: number) => `the indices of \`${name}\` run from ${left} to ${right}`,
);
export const badTrace = message('bad-trace', (problem: string) => problem);
