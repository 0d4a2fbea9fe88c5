// The monitor for what only an endless run can show. It follows one run of the alternating automaton, with a register
// for each state that the run owes, and guesses where a state has a choice. The run is good if it never gets stuck and
// no branch of it stays in a rejecting loop: Miyano and Hayashi's construction, built as logic and not state by state.
import type { NodeId } from '../../netlist/node.js';
import type { Automaton, State } from '../automaton/explore.js';
import { NEVER } from '../automaton/guards.js';
import { headOf } from '../automaton/term.js';
import type { Workspace } from '../automaton/workspace.js';
import { flag, StateRegisters, type Control } from './registers.js';

export interface Witness {
  /** At this tick, a state that is owed has no transition. The run then owes nothing more. */
  readonly stuck: NodeId;
  /** Something is owed. */
  readonly pending: NodeId;
  /** All that is owed holds if the clock never ticks again. */
  readonly holdsIfStopped: NodeId;
  /** No branch stays in a rejecting loop if each of these is true at infinitely many ticks. Never empty. */
  readonly progress: readonly NodeId[];
  readonly guesses: boolean;
}

/** For each transition of a state, whether the run takes it if the state is active. */
type Decisions = ReadonlyMap<State, readonly NodeId[]>;

export function witness(space: Workspace, { initial, states }: Automaton, { start, pace, disable }: Control): Witness {
  const { words } = space;
  const entered = states.flatMap(({ transitions }) => transitions.flatMap(({ targets }) => targets));
  const registers = new StateRegisters(
    space,
    entered.map(({ state }) => state),
  );
  const held = (state: State): NodeId => registers.held(state);
  const decisions: Decisions = new Map(states.map((state) => [state, decide(space, registers, state)]));

  const blocked: NodeId[] = [];
  for (const [state, taken] of decisions) {
    const active = initial.includes(state) ? words.or(held(state), start) : held(state);
    const possible = state.transitions.reduce((sofar, { guard }) => space.guards.or(sofar, guard), NEVER);
    blocked.push(words.and(active, words.not(registers.guard(state, possible))));
    state.transitions.forEach(({ targets }, at) => {
      for (const target of targets) registers.arrive(state, target, words.and(active, taken[at]));
    });
  }
  const stuck = words.any(blocked);
  registers.connect(disable, words.not(stuck), () => words.bool(true));

  const noneOf = (some: readonly State[]): NodeId => words.not(words.any(some.map(held)));
  return {
    stuck,
    pending: words.any(states.map(held)),
    holdsIfStopped: noneOf(states.filter(({ term }) => !term.holdsIfStopped)),
    progress:
      pace !== 'once' || initial.some(({ term }) => term.hasRecurrence)
        ? escapes(space, decisions, held, disable)
        : [noneOf(states.filter(({ term }) => term.hasRejectingLoop))],
    guesses: states.some((state) => hasChoice(space, state)),
  };
}

function hasChoice({ guards }: Workspace, { transitions }: State): boolean {
  let earlier = NEVER;
  for (const { guard } of transitions) {
    if (guards.and(earlier, guard) !== NEVER) return true;
    earlier = guards.or(earlier, guard);
  }
  return false;
}

/** Exactly one of the transitions whose guards hold. */
function decide(space: Workspace, registers: StateRegisters, state: State): NodeId[] {
  const { site, words } = space;
  const possible = state.transitions.map(({ guard }) => registers.guard(state, guard));
  if (!hasChoice(space, state)) return possible;
  const later = possible.map(() => words.bool(false));
  for (let at = possible.length - 2; at >= 0; at--) later[at] = words.or(possible[at + 1], later[at + 1]);
  let undecided = words.bool(true);
  return possible.map((guard, at) => {
    const wanted = at < possible.length - 1 ? words.or(words.not(later[at]), site.circuit.choice(1)) : words.bool(true);
    const taken = words.all([undecided, guard, wanted]);
    undecided = words.and(undecided, words.not(taken));
    return taken;
  });
}

/**
 * An `until` loops only on itself, so it is enough that it does not always do so. The states of sequences can loop
 * through each other, and share a breakpoint.
 */
function escapes(space: Workspace, decisions: Decisions, held: (state: State) => NodeId, disable: NodeId): NodeId[] {
  const { site, words } = space;
  const moves = (source: State, target: State): NodeId =>
    words.any((decisions.get(source) ?? []).filter((_, at) => leadsTo(source, at, target)));
  const leaves = (state: State): NodeId => words.not(words.and(held(state), moves(state, state)));

  const rejecting = [...decisions.keys()].filter(({ term }) => term.loop === 'rejecting');
  const sequences = rejecting.filter(({ term }) => 'pattern' in headOf(term));
  if (rejecting.length === 0) return [words.bool(true)];
  if (sequences.length <= 1) return rejecting.map(leaves);

  // Those that descend from what was owed at the last breakpoint, which comes when none is left.
  const watched = new Map(
    sequences.map((state) => [state, { flag: flag(space, '$watched'), next: words.bool(false) }]),
  );
  const breakpoint = words.not(words.any([...watched.values()].map((each) => each.flag.node)));
  for (const [source, { flag: own }] of watched) {
    const followed = words.and(held(source), words.or(own.node, breakpoint));
    source.transitions.forEach(({ targets }, at) => {
      for (const entry of targets.flatMap(({ state }) => watched.get(state) ?? [])) {
        entry.next = words.or(entry.next, words.and(followed, decisions.get(source)?.[at] ?? words.bool(false)));
      }
    });
  }
  for (const each of watched.values()) each.flag.update(site.tick, each.next, disable);
  return [...rejecting.filter((state) => !watched.has(state)).map(leaves), breakpoint];
}

function leadsTo(source: State, transition: number, target: State): boolean {
  return source.transitions[transition].targets.some(({ state }) => state === target);
}
