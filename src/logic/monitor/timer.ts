// A long chain of states, as `##[1:1000]` or `[*100]` makes, needs only a counter if one thread in it speaks for all.
import type { NodeId } from '../../netlist/node.js';
import { bitsFor } from '../../types-to-bdd/type.js';
import type { State, Transition } from '../automaton/explore.js';
import { negated, NEVER, type Guard } from '../automaton/guards.js';
import type { Workspace } from '../automaton/workspace.js';
import type { Graph } from './graph.js';

/** Below this, a register for each state gives the engines simpler invariants. */
const SHORTEST_CHAIN = 32;

export interface Chain {
  /** Each but the first is entered only from the one before it, under `guard`. */
  readonly states: readonly State[];
  readonly guard: Guard;
  /** Those of the last state. */
  readonly exits: readonly Transition[];
  /**
   * - `run`: a thread enters at every tick with the guard, as in `a[*100] |-> b`, so the oldest implies all the others.
   * - `oldest`: whatever moves a thread on meets the term at the end, as in `a |-> ##[1:100] b`.
   * - `youngest`: every state has the same exits, as in `a |-> b[*100]`, so all that counts is whether any is active.
   */
  readonly follows: 'run' | 'oldest' | 'youngest';
}

export interface Uses {
  /** An attempt starts at every tick. */
  readonly steady: boolean;
  /** Once the term has been met, the monitor may miss that it is met again. */
  readonly onlyFirst: boolean;
}

export function chainsOf(space: Workspace, graph: Graph, uses: Uses): Chain[] {
  const chains: Chain[] = [];
  const taken = new Set<State>();
  for (const first of graph.exits.keys()) {
    const guard = linksOf(graph, first)[0]?.guard;
    if (taken.has(first) || graph.initial.has(first) || first.slots.length > 0 || guard === undefined) continue;
    const states = [first];
    for (const state of states) {
      taken.add(state);
      const next = linksOf(graph, state).find((link) => link.guard === guard)?.targets[0].state;
      if (next && !taken.has(next)) states.push(next);
    }
    const follows = states.length < SHORTEST_CHAIN ? undefined : leadingThread(space, graph, states, guard, uses);
    if (follows) chains.push({ states, guard, follows, exits: graph.exits.get(states[states.length - 1]) ?? [] });
  }
  return chains;
}

/** The transitions that are the only way into their targets. */
function linksOf({ entries, exits, initial }: Graph, source: State): Transition[] {
  const isLinked = (state: State): boolean =>
    entries.get(state)?.length === 1 && state.slots.length === 0 && !initial.has(state);
  return (exits.get(source) ?? []).filter(({ targets }) => targets.length === 1 && isLinked(targets[0].state));
}

function leadingThread(
  { guards }: Workspace,
  graph: Graph,
  states: readonly State[],
  guard: Guard,
  { steady, onlyFirst }: Uses,
): Chain['follows'] | undefined {
  const sideExits = states.map((state, at) =>
    (graph.exits.get(state) ?? []).filter(({ targets }) => targets.length === 0 || targets[0].state !== states[at + 1]),
  );
  const last = sideExits[states.length - 1];
  const key = (exits: readonly Transition[]): string =>
    exits.map((exit) => `${exit.guard} ${exit.targets[0]?.state.term.id} ${exit.targets[0]?.values.join()}`).join();
  if (sideExits.every((exits) => key(exits) === key(last))) return 'youngest';
  if (sideExits.slice(0, -1).some((exits) => exits.length > 0)) return undefined;

  const [entry, ...others] = graph.entries.get(states[0]) ?? [];
  const isFedByStart = graph.initial.has(entry.source) && graph.entries.get(entry.source)?.length === 0;
  if (steady && others.length === 0 && isFedByStart && entry.guard === guard) return 'run';
  const met = last.find(({ targets }) => targets.length === 0)?.guard ?? NEVER;
  return onlyFirst && guards.and(guard, negated(met)) === NEVER ? 'oldest' : undefined;
}

export interface Timer {
  /** Whether the chain's exits are open. */
  readonly active: NodeId;
  /** Call once. `entered` is whether a thread comes to the first state at this tick. */
  connect(entered: NodeId, disable: NodeId): void;
}

/** The count is the place of the leading thread in the chain, from 1; and 0 if there is none. */
export function timer({ guards, site, words }: Workspace, { states, guard, follows }: Chain): Timer {
  const width = bitsFor(BigInt(states.length));
  const count = site.circuit.state(site.scope, '$timer', words.zeros(width));
  const running = words.unary('reduceOr', count.node);
  const atEnd = words.not(words.below(count.node, BigInt(states.length)));
  const goesOn = words.all([running, guards.toNode(guard), follows === 'run' ? words.bool(true) : words.not(atEnd)]);
  const one = words.constant(1n, width);
  const advanced = words.ite(atEnd, count.node, words.binary('add', count.node, one));
  return {
    active: follows === 'youngest' ? running : atEnd,
    connect(entered, disable) {
      const next =
        follows === 'youngest'
          ? words.ite(entered, one, words.ite(goesOn, advanced, words.zeros(width)))
          : words.ite(goesOn, advanced, words.resize(entered, width));
      count.update(site.tick, next, disable);
    },
  };
}
