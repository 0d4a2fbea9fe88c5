import type { Netlist } from '../../netlist/netlist.js';
import type { Site } from '../sampled.js';
import { Budget } from './budget.js';
import { Guards } from './guards.js';
import { Locals } from './locals.js';
import { Patterns } from './pattern.js';
import { Stepper, type Coverage } from './step.js';
import { Terms } from './term.js';

/** The tables from which the automata of one property are built. */
export interface Tables {
  /** Its tick is the monitor's: a tick of any of the property's clocks. */
  readonly site: Site;
  readonly words: Netlist;
  readonly budget: Budget;
  readonly guards: Guards;
  readonly locals: Locals;
  readonly patterns: Patterns;
  readonly terms: Terms;
}

export interface Workspace extends Tables {
  readonly steppers: Readonly<Record<Coverage, Stepper>>;
}

export function workspace(site: Site): Workspace {
  const { words } = site.circuit;
  const budget = new Budget(site.span);
  const locals = new Locals(site);
  const patterns = new Patterns(words, locals, budget);
  const terms = new Terms(words, patterns, budget);
  const tables = { site, words, budget, guards: new Guards(words, budget), locals, patterns, terms };
  const whole = new Stepper(tables, 'whole');
  const steppers = {
    whole,
    finite: new Stepper(tables, 'finite', whole),
    'every-match': new Stepper(tables, 'every-match'),
  };
  return { ...tables, steppers };
}
