// Takes a directive apart into the formulas that are attempted, so that each gets the smallest monitor that serves.
import type { Circuit } from '../netlist/draft/circuit.js';
import type { NodeId } from '../netlist/node.js';
import { clocksOfEvent, survey } from './clocks.js';
import { operandsOfChain, type Formula } from './formula.js';

export interface Attempts {
  readonly formula: Formula;
  /** The clock of whatever in the formula has none of its own. */
  readonly tick: NodeId;
  /** At every tick, or only at the first. */
  readonly repeated: boolean;
  /** An attempt starts only if this is true. It may be an event. */
  readonly enable: NodeId;
  readonly disable: NodeId;
}

/** An assertion or assumption holds if each of these does. */
export function split(circuit: Circuit, attempts: Attempts): Attempts[] {
  const { words } = circuit;
  const { formula, tick, repeated, enable, disable } = attempts;
  const inner = (changes: Partial<Attempts>): Attempts[] => split(circuit, { ...attempts, ...changes });
  if (formula.kind === 'clocked') return inner({ formula: formula.operand, tick: formula.tick });
  if (formula.kind === 'and') return operandsOfChain('and', formula).flatMap((each) => inner({ formula: each }));
  if (formula.kind === 'abort' && formula.outcome === 'accept' && formula.timing === 'async') {
    return inner({ formula: formula.operand, disable: words.or(disable, formula.condition) });
  }
  const isInvariant =
    formula.kind === 'always' &&
    formula.strength === 'weak' &&
    formula.range.min === 0 &&
    formula.range.max === Infinity;
  if (isInvariant && enable === words.bool(true) && (repeated || disable === words.bool(false))) {
    const { clocks } = survey(formula.operand, tick);
    const needsOwnClock = tick !== circuit.defaultTick && (clocks.size > 1 || !clocks.has(tick));
    return inner({ formula: formula.operand, repeated: true, enable: needsOwnClock ? tick : enable });
  }
  return [attempts];
}

/** The clocks at whose ticks the monitor of some attempts must run. */
export function clocksOf(circuit: Circuit, { formula, tick, enable }: Attempts): NodeId[] {
  const { clocks } = survey(formula, tick);
  return clocks.has(enable) ? [...clocks] : [...new Set([...clocks, ...clocksOfEvent(circuit, enable)])];
}
