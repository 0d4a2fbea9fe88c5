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
