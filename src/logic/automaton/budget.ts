import { automatonTooLarge } from '../../diagnostics/catalogue/logic.js';
import { error } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../../diagnostics/limits.js';
import type { Span } from '../../diagnostics/source.js';

const HELP = 'shorten its delays and repetitions, split it into several properties, or count cycles in the design';

/** A deterministic monitor can be exponential in its formula. This turns a hang into a refusal. */
export class Budget {
  private spent = 0;

  constructor(private readonly span: Span) {}

  spend(steps: number): void {
    this.check((this.spent += steps), LIMITS.automatonWork, 'steps to build');
  }

  checkStates(count: number): void {
    this.check(count, LIMITS.automatonStates, 'states');
  }

  checkValues(count: number): void {
    this.check(count, LIMITS.automatonValues, 'copies of local variables at a time');
  }

  private check(count: number, limit: number, what: string): void {
    if (count > limit) throw error(automatonTooLarge(what, limit), this.span, { help: HELP });
  }
}
