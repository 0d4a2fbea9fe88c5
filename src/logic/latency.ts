// Questions about the cycles between two conditions. The monitor times one wait at a time, which a choice picks.
import type { Goal } from '../netlist/aig/system.js';
import type { Design } from '../netlist/design.js';
import type { NodeId } from '../netlist/node.js';
import { Overlay } from '../netlist/overlay.js';
import { bitsFor } from '../types-to-bdd/type.js';

/** A wait that never ends, or one that ends after at least, or after fewer than, so many cycles. */
export type Wait = { readonly kind: 'endless' } | { readonly kind: 'at-least' | 'under'; readonly cycles: number };

export interface Stopwatch {
  readonly design: Design;
  /** A run that breaks it has the wait that was asked for. */
  readonly goal: Goal<NodeId>;
  /** True in each cycle of the wait but its first, and so for as many cycles as the latency is. */
  readonly waiting: NodeId;
}

export function stopwatch(design: Design, from: NodeId, to: NodeId, wait: Wait): Stopwatch {
  const overlay = new Overlay(design);
  const { words } = overlay;
  const picked = words.and(from, overlay.choice());
  const goesOn = (own: NodeId): NodeId => words.and(words.or(own, picked), words.not(to));
  const waiting = overlay.register(1, goesOn);
  if (wait.kind === 'endless') {
    const ended = overlay.register(1, (own) => words.or(own, words.and(waiting, to)));
    return {
      design: overlay.design(),
      goal: { kind: 'liveness', justice: [words.and(waiting, words.not(ended))] },
      waiting,
    };
  }
  const width = Math.max(1, bitsFor(BigInt(wait.cycles)));
  const isFull = (count: NodeId): NodeId => words.eq(count, words.constant(BigInt(wait.cycles), width));
  const count = overlay.register(width, (own) => {
    const more = words.ite(isFull(own), own, words.binary('add', own, words.constant(1n, width)));
    return words.ite(goesOn(waiting), more, words.zeros(width));
  });
  const fits = wait.kind === 'at-least' ? isFull(count) : words.not(isFull(count));
  return {
    design: overlay.design(),
    goal: { kind: 'safety', bad: words.all([words.or(waiting, picked), to, fits]) },
    waiting,
  };
}
