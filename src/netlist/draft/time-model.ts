import type { NodeId } from '../node.js';
import type { ClockAnalysis, Wiring } from './clocks.js';
import type { Registers } from './registers.js';
import type { Storage } from './storage.js';

/** What ticks mean in terms of steps. Nothing that it returns has a tick in it. */
export interface TimeModel {
  /** What the storage would show in this step if no asynchronous control or open latch overrode it. */
  stored(storage: Storage): NodeId;
  /** True in the steps in which an event happens. */
  event(node: NodeId): NodeId;
  /** True once the reset of `--reset` has had its effect. */
  afterReset(): NodeId;
}

/** One clock and one edge: every step is a tick, and a cycle has the values just before it. */
export function tickModel({ circuit, ticks }: Wiring, { stopped }: ClockAnalysis, registers: Registers): TimeModel {
  const { words } = circuit;
  const atTick = (node: NodeId): NodeId =>
    ticks.during(
      node,
      ticks.in(node).filter((tick) => !stopped.has(tick)),
    );
  return {
    stored: (storage) =>
      registers.remember(storage, () => (storage.kind === 'register' ? atTick(storage.value) : storage.output)),
    event: (node) => (ticks.in(node).length === 0 ? node : words.or(atTick(node), ticks.between(node))),
    afterReset: () => words.not(registers.first),
  };
}
