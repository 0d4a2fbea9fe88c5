// The assertions that the outputs of two designs agree.
import type { Probe, Property } from '../../netlist/design.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import { bitType, wordType } from '../../types-to-bdd/type.js';
import type { Bus, Pair, Side } from './ports.js';
import type { Product } from './product.js';

/** An output to compare, and the conditions under which it counts, each a node of one side. */
export interface Comparison {
  readonly match: Pair<Bus>;
  readonly valid: readonly { readonly side: number; readonly probe: Probe }[];
}

/** What a design drives on a bus, as a node of the design's own netlist. */
export function outputOf(netlist: Netlist, { parts }: Bus): NodeId {
  return netlist.join(parts.flatMap(({ port }) => port.output ?? []));
}

/** A property for each comparison. With a `latency` above 0 the second side is the later, and below 0 the first. */
export function compareOutputs(
  product: Product,
  sides: Pair<Side>,
  comparisons: readonly Comparison[],
  latency: number,
): Property[] {
  const { netlist } = product;
  const lead = [Math.max(0, latency), Math.max(0, -latency)];
  const aligned = (side: number, node: NodeId): NodeId => product.delayed(product.copy[side](node), lead[side]);
  const checking = netlist.all(
    sides.flatMap(({ design }, at) => (design.checking === undefined ? [] : product.copy[at](design.checking))),
  );
  const due = product.delayed(checking, Math.abs(latency));

  return comparisons.map(({ match, valid }) => {
    const [{ name, span }] = match;
    const values = match.map((bus, at) => aligned(at, outputOf(sides[at].design.netlist, bus)));
    const counts = netlist.all([due, ...valid.map(({ side, probe }) => aligned(side, probe.node))]);
    const reads = values.map((node, at) =>
      product.show({
        name: `${sides[at].label}_${name}${lead[at] > 0 ? '_delayed' : ''}`,
        type: match[at].type.width === netlist.width(node) ? match[at].type : wordType(netlist.width(node)),
        span: match[at].span,
        node,
      }),
    );
    if (valid.length > 0) reads.push(product.show({ name: `${name}_counts`, type: bitType(), node: counts }));
    return {
      name,
      kind: 'assert',
      span: span ?? match[1].span,
      goals: [{ kind: 'safety', bad: netlist.and(counts, netlist.not(netlist.eq(values[0], values[1]))) }],
      trigger: valid.length > 0 ? counts : undefined,
      reads,
    };
  });
}
