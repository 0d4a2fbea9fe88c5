// Where in the netlist a statement about a signal takes effect.
//
// An antecedent does not force a node: it picks out the runs in which the node has a value. So what it says of a signal
// holds of every signal that is the same node, and whatever follows from it may be said too. That matters because
// folding lets readers bypass a signal's own node, and read the word that it is a slice, a join or a negation of.
import type { Design } from '../netlist/design.js';
import { partAt } from '../netlist/fold/wiring.js';
import type { Netlist } from '../netlist/netlist.js';
import type { NodeId, NodeOf } from '../netlist/node.js';
import { spread, type Entry, type Selection, type Term, type TrajectoryAssertion } from '../netlist/trajectory.js';
import { cone } from '../netlist/walk.js';

/** An entry, or what follows from it, on the bits of one node from `low` up. With a symbolic index, `low` is 0. */
export interface Drive extends Selection {
  readonly entry: Entry;
  readonly node: NodeId;
  readonly low: number;
  readonly value: Term;
  /** It counts only where these nodes of the design are known to have these levels. */
  readonly conditions: readonly { readonly node: NodeId; readonly level: boolean }[];
}

export interface Plan {
  readonly design: Design;
  readonly assertion: TrajectoryAssertion;
  /** By the node of a register. */
  readonly nextOf: ReadonlyMap<NodeId, NodeId>;
  readonly drives: ReadonlyMap<NodeId, readonly Drive[]>;
  /** None has a symbolic index. */
  readonly weakenings: ReadonlyMap<NodeId, readonly Drive[]>;
}

/** More than a register has of asynchronous sets, resets and loads. */
const MOST_CONDITIONS = 4;

function driveOf(entry: Entry): Drive {
  const { node, index, mask, value } = entry;
  return { entry, node, low: 0, index, mask, value, conditions: [] };
}

class Router {
  /** The multiplexers that asynchronous controls put between registers and their signals. */
  private readonly bypasses = new Set<NodeId>();
  private readonly netlist: Netlist;

  constructor(
    design: Design,
    private readonly terms: Netlist,
    private readonly nextOf: Plan['nextOf'],
  ) {
    this.netlist = design.netlist;
    for (const { stores } of design.registers) if (stores) this.bypasses.add(stores.signal.node);
    for (const id of this.bypasses) {
      const { op, operands } = this.netlist.node(id);
      if (op === 'slice' || op === 'join') for (const operand of operands) this.bypasses.add(operand);
    }
  }

  /** The same bits, with the index spent on a mask as wide as the node. */
  flatten(drive: Drive): Drive {
    const { terms } = this;
    if (terms.width(drive.index) === 0) return drive;
    const [mask, value] = [drive.mask, drive.value].map((term) =>
      spread(terms, drive.index, term, this.netlist.width(drive.node)),
    );
    return { ...drive, index: terms.zeros(0), mask, value };
  }

  /** The same bits, on nodes that are neither slices nor joins. */
  unwire(drive: Drive): Drive[] {
    const node = this.netlist.node(drive.node);
    if (node.width === 0) return [];
    if (node.op === 'slice') return [{ ...this.flatten(drive), node: node.operands[0], low: drive.low + node.low }];
    if (node.op !== 'join') return [drive];
    const flat = this.flatten(drive);
    const [first, last] = [flat.low, flat.low + this.terms.width(flat.mask) - 1].map((bit) =>
      partAt(node.offsets, bit),
    );
    return node.operands
      .slice(first, last + 1)
      .flatMap((part, at) => this.onto(flat, part, node.offsets[first + at]))
      .flatMap((each) => this.unwire(each));
  }

  /** The drive, and those that it implies. */
  route(drive: Drive): Drive[] {
    return this.unwire(drive).flatMap((own) => [
      ...(own.conditions.length === 0 || this.nextOf.has(own.node) ? [own] : []),
      ...this.implied(own).flatMap((each) => this.route(each)),
    ]);
  }

  /** The share of a flat drive that falls on a part of its node, which starts at `offset`. */
  private onto(drive: Drive, part: NodeId, offset: number): Drive[] {
    const { terms } = this;
    const from = Math.max(drive.low, offset);
    const width = Math.min(drive.low + terms.width(drive.mask), offset + this.netlist.width(part)) - from;
    if (width <= 0) return [];
    const [mask, value] = [drive.mask, drive.value].map((term) => terms.slice(term, from - drive.low, width));
    return [{ ...drive, node: part, low: from - offset, mask, value }];
  }

  private implied(drive: Drive): Drive[] {
    const node = this.netlist.node(drive.node);
    if (node.op === 'signExtend') return this.onto(this.flatten(drive), node.operands[0], 0);
    if (node.op === 'unary' && node.operator === 'not')
      return [{ ...drive, node: node.operands[0], value: this.terms.not(drive.value) }];
    if (node.op === 'binary' && node.operator === 'add') return this.beforeOffset(drive, node);
    if (node.op !== 'ite') return [];
    const { conditions } = drive;
    if (conditions.length === 0 ? !this.bypasses.has(drive.node) : conditions.length === MOST_CONDITIONS) return [];
    return [true, false].map((level) => ({
      ...drive,
      node: node.operands[level ? 1 : 2],
      conditions: [...conditions, { node: node.operands[0], level }],
    }));
  }

  /** An integer's code is its value plus a constant, and constants that are added in a row fold into one. */
  private beforeOffset(drive: Drive, { width, operands: [word, addend] }: NodeOf<'binary'>): Drive[] {
    const { terms } = this;
    const offset = this.netlist.valueOf(addend);
    if (offset === undefined || terms.width(drive.index) > 0 || terms.width(drive.mask) < width) return [];
    const mask = terms.repeat(terms.unary('reduceAnd', drive.mask), width);
    return [{ ...drive, node: word, mask, value: terms.binary('sub', drive.value, terms.constant(offset, width)) }];
  }
}

/** A node's drives wait for their conditions. So that none waits for itself, no condition may read such a node. */
function withoutRings(netlist: Netlist, drives: readonly Drive[]): Drive[] {
  const waiting = new Set(drives.flatMap(({ node, conditions }) => (conditions.length > 0 ? [node] : [])));
  return drives.filter(({ conditions }) =>
    [
      ...cone(
        netlist,
        conditions.map(({ node }) => node),
      ),
    ].every((id) => !waiting.has(id)),
  );
}

function byNode(drives: readonly Drive[]): Map<NodeId, Drive[]> {
  const groups = new Map(drives.map(({ node }): [NodeId, Drive[]] => [node, []]));
  for (const drive of drives) groups.get(drive.node)?.push(drive);
  return groups;
}

export function planOf(design: Design, assertion: TrajectoryAssertion): Plan {
  const nextOf = new Map(design.registers.map(({ node, next }) => [node, next]));
  const router = new Router(design, assertion.terms, nextOf);
  const drives = withoutRings(
    design.netlist,
    assertion.antecedent.flatMap((entry) => router.route(driveOf(entry))),
  );
  const weakenings = assertion.weakenings.flatMap((entry) => router.unwire(router.flatten(driveOf(entry))));
  return { design, assertion, nextOf, drives: byNode(drives), weakenings: byNode(weakenings) };
}
