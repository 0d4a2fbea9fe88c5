// LTL's past operators. Each is one register, and so a Boolean. The past begins at the first tick after `--reset`.
import type { NodeId } from '../netlist/node.js';
import type { Site } from './sampled.js';

/** What `now` gave at the last tick, which it may read itself; false at the first. */
function remembered({ circuit, scope, tick }: Site, now: (before: NodeId) => NodeId): NodeId {
  const { words, checking } = circuit;
  const state = circuit.state(scope, '$before', words.bool(false));
  state.update(tick, words.and(checking, now(state.node)));
  return state.node;
}

export const yesterday = (site: Site, condition: NodeId): NodeId => remembered(site, () => condition);

/** `origin` holds now or did, and `kept` has held at every tick after that one. */
export function since(site: Site, kept: NodeId, origin: NodeId): NodeId {
  const { words } = site.circuit;
  const now = (before: NodeId): NodeId => words.or(origin, words.and(kept, before));
  return now(remembered(site, now));
}

export const once = (site: Site, condition: NodeId): NodeId => since(site, site.circuit.words.bool(true), condition);

export function historically(site: Site, condition: NodeId): NodeId {
  const { words } = site.circuit;
  return words.not(once(site, words.not(condition)));
}
