// What both kinds of monitor share: a register for each state, and for each value that a state keeps.
import type { MonitorState } from '../../netlist/draft/circuit.js';
import type { NodeId } from '../../netlist/node.js';
import { substitution } from '../../netlist/walk.js';
import type { State, Target } from '../automaton/explore.js';
import type { Guard } from '../automaton/guards.js';
import type { Workspace } from '../automaton/workspace.js';

/** How attempts come and go. */
export interface Control {
  /** An attempt starts at this tick. Never true together with `disable`. */
  readonly start: NodeId;
  /** How often: at most once in a run, at every tick from some tick on unless disabled, or at any ticks. */
  readonly pace: 'once' | 'steady' | 'any';
  /** Ends every attempt, at once. */
  readonly disable: NodeId;
}

interface Arrival {
  readonly when: NodeId;
  readonly values: readonly NodeId[];
}

export function flag({ site, words }: Workspace, name: string): MonitorState {
  return site.circuit.state(site.scope, name, words.bool(false));
}

/** Which states are active, and what they hold. A state that nothing arrives at costs no register. */
export class StateRegisters {
  private readonly flags = new Map<State, MonitorState>();
  private readonly data = new Map<State, MonitorState[]>();
  private readonly arrivals = new Map<State, Arrival[]>();

  constructor(
    private readonly space: Workspace,
    entered: Iterable<State>,
  ) {
    const { site, words } = space;
    const store = (slot: NodeId): MonitorState =>
      site.circuit.state(site.scope, '$local', words.zeros(words.width(slot)));
    for (const state of new Set(entered)) {
      this.flags.set(state, flag(space, '$monitor'));
      this.data.set(state, state.slots.map(store));
      this.arrivals.set(state, []);
    }
  }

  /** Whether the last tick left the state active. */
  held(state: State): NodeId {
    return this.flags.get(state)?.node ?? this.space.words.bool(false);
  }

  guard(source: State, guard: Guard): NodeId {
    return this.inState(source, this.space.guards.toNode(guard));
  }

  arrive(source: State, { state, values }: Target, when: NodeId): void {
    this.arrivals.get(state)?.push({ when, values: values.map((value) => this.inState(source, value)) });
  }

  /**
   * Call once, after all arrivals. At a tick without `survives`, every state is left. Where threads with different
   * values arrive together, the state keeps those of one for which `prefer` is true, or else of the last.
   */
  connect(disable: NodeId, survives: NodeId, prefer: (state: State) => NodeId): void {
    const { site, words } = this.space;
    for (const [state, arrivals] of this.arrivals) {
      const entered = words.any(arrivals.map(({ when }) => when));
      this.flags.get(state)?.update(site.tick, words.and(entered, survives), disable);
      const stores = this.data.get(state) ?? [];
      if (stores.length === 0) continue;
      const kept = arrivals.reduceRight((later, { when, values }) => {
        const wins = words.and(when, words.or(words.not(later.when), prefer(state)));
        return {
          when: words.or(when, later.when),
          values: values.map((value, at) => words.ite(wins, value, later.values[at])),
        };
      });
      stores.forEach((store, at) => store.update(site.tick, kept.values[at]));
    }
  }

  private inState(state: State, node: NodeId): NodeId {
    if (state.slots.length === 0) return node;
    return substitution(this.space.words, (id) => this.data.get(state)?.[state.slots.indexOf(id)]?.node)(node);
  }
}
