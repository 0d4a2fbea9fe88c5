// The sampled-value functions of SVA [1800 16.9.3], which are also PSL's built-in functions [1850 5.2.3].
import { unsupported } from '../diagnostics/catalogue/common.js';
import { error } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import type { Scope } from '../netlist/design.js';
import type { Circuit } from '../netlist/draft/circuit.js';
import type { NodeId } from '../netlist/node.js';
import { cone } from '../netlist/walk.js';

/** Where a monitor or a sampled value lives, and the clock that it runs on. */
export interface Site {
  readonly circuit: Circuit;
  readonly scope: Scope;
  readonly span: Span;
  /** `circuit.sampledEdge(…)`, `defaultTick` or `globalTick`, perhaps with a gating condition. */
  readonly tick: NodeId;
}

/** The local variables that a node reads: the leaves that the circuit did not make. */
export function localsOf(circuit: Circuit, node: NodeId): NodeId[] {
  const { words, leaves } = circuit;
  return [...cone(words, [node])].filter((each) => words.node(each).op === 'variable' && !leaves.has(each));
}

/** `$past` and `prev`. A gating expression goes into the tick. */
export function past({ circuit, scope, span, tick }: Site, value: NodeId, depth = 1): NodeId {
  if (localsOf(circuit, value).length > 0) throw error(unsupported('the past value of a local variable'), span);
  return circuit.past(scope, value, tick, depth);
}

/** Of the lowest bit. */
export function rose(site: Site, value: NodeId): NodeId {
  const { words } = site.circuit;
  const bit = words.bit(value, 0);
  return words.and(bit, words.not(past(site, bit)));
}

/** Of the lowest bit. */
export function fell(site: Site, value: NodeId): NodeId {
  const { words } = site.circuit;
  const bit = words.bit(value, 0);
  return words.and(words.not(bit), past(site, bit));
}

export function stable(site: Site, value: NodeId): NodeId {
  return site.circuit.words.eq(value, past(site, value));
}

export function changed(site: Site, value: NodeId): NodeId {
  return site.circuit.words.not(stable(site, value));
}
