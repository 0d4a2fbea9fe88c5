// The monitor for what a finite run can show. It tracks every state of a nondeterministic automaton at once, one
// register each, so it guesses nothing, and overlapping attempts share their registers.
import type { NodeId } from '../../netlist/node.js';
import type { Automaton, State } from '../automaton/explore.js';
import { NEVER } from '../automaton/guards.js';
import type { Workspace } from '../automaton/workspace.js';
import { usefulPart, type Entry } from './graph.js';
import { StateRegisters, type Control } from './registers.js';
import { chainsOf, timer } from './timer.js';

export interface Matcher {
  /** The event of an attempt being met, whatever may follow. */
  readonly met: NodeId;
  /** True if threads with different local values can meet in one state, where a choice keeps one of them. */
  readonly guesses: boolean;
}

export function matcher(space: Workspace, automaton: Automaton, control: Control, reports: 'first' | 'all'): Matcher {
  const { site, words } = space;
  const graph = usefulPart(automaton);
  const chains = chainsOf(space, graph, { steady: control.pace === 'steady', onlyFirst: reports === 'first' });
  const timers = new Map(
    chains.map((chain) => [chain.states[0], { chain, ...timer(space, chain), entered: words.bool(false) }]),
  );
  const counted = new Set(chains.flatMap(({ states }) => states));
  const stored = [...graph.exits.keys()].filter((state) => !counted.has(state) && graph.entries.get(state)?.length);
  const registers = new StateRegisters(space, stored);

  const met: NodeId[] = [];
  for (const [state, exits] of graph.exits) {
    const own = timers.get(state);
    if (!own && counted.has(state)) continue;
    const starts = graph.initial.has(state) ? control.start : words.bool(false);
    const active = own?.active ?? words.or(registers.held(state), starts);
    for (const { guard, targets } of own?.chain.exits ?? exits) {
      const taken = words.and(active, registers.guard(state, guard));
      const timed = targets.length > 0 ? timers.get(targets[0].state) : undefined;
      if (timed) timed.entered = words.or(timed.entered, taken);
      else if (targets.length > 0) registers.arrive(state, targets[0], taken);
      else met.push(taken);
    }
  }

  const contested = new Set(stored.filter((state) => isContested(space, state, graph.entries.get(state) ?? [])));
  const prefer = (state: State): NodeId => (contested.has(state) ? site.circuit.choice(1) : words.bool(true));
  registers.connect(control.disable, words.bool(true), prefer);
  for (const each of timers.values()) each.connect(each.entered, control.disable);
  return { met: words.and(site.tick, words.any(met)), guesses: contested.size > 0 };
}

/** Guards of different sources read different slots, so they exclude each other only if one source has none. */
function isContested({ guards }: Workspace, state: State, entries: readonly Entry[]): boolean {
  const apart = (a: Entry, b: Entry): boolean =>
    (a.source === b.source || a.source.slots.length === 0 || b.source.slots.length === 0) &&
    guards.and(a.guard, b.guard) === NEVER;
  return state.slots.length > 0 && entries.some((a, at) => entries.slice(0, at).some((b) => !apart(a, b)));
}
