// Where a driver's value is its own wire. The data path of a value runs through `ite` arms, joins, slices and the
// array of a `write`. `shift` is the bit of the wire that a node's bit 0 lands on; the wire holds where that is 0.
import { allOnes, bitsOf, joinValues } from '../evaluate.js';
import type { Netlist } from '../netlist.js';
import type { NodeId } from '../node.js';
import { applyNode } from '../walk.js';
import type { Wire } from './circuit.js';
import type { Ticks } from './ticks.js';

export interface HoldMasks {
  /** The bits that some path holds. */
  readonly may: bigint;
  /** The bits that every path holds. */
  readonly always: bigint;
  /** The bits that a tick helps to choose. */
  readonly ticked: bigint;
}

const WRITTEN_VALUE = 2;
const NEVER: HoldMasks = { may: 0n, always: 0n, ticked: 0n };

export interface Rewriting {
  /** Takes the place of the wire, and is as wide. */
  readonly held: NodeId;
  /** For each greatest part of the data path that holds nothing, and each value that is written. */
  data?(node: NodeId): NodeId;
  /** For each condition, and each index, mask and enable. */
  control?(node: NodeId): NodeId;
}

export class Holds {
  private readonly known = new Map<string, HoldMasks>();

  constructor(
    private readonly words: Netlist,
    private readonly ticks: Ticks,
    private readonly wire: Wire,
  ) {}

  masks(id: NodeId, shift: number): HoldMasks {
    // Operands come before their nodes, so an older node cannot read the wire.
    if (id < this.wire.node) return NEVER;
    const key = `${id} ${shift}`;
    let masks = this.known.get(key);
    if (!masks) this.known.set(key, (masks = this.computeMasks(id, shift)));
    return masks;
  }

  rewrite(root: NodeId, rootShift: number, { held, data = (id) => id, control = (id) => id }: Rewriting): NodeId {
    const done = new Map<string, NodeId>();
    const visit = (id: NodeId, shift: number): NodeId => {
      if (id === this.wire.node && shift === 0) return held;
      if (this.masks(id, shift).may === 0n) return data(id);
      let result = done.get(`${id} ${shift}`);
      if (result !== undefined) return result;
      const node = this.words.node(id);
      const operands = node.operands.map((operand, at) => {
        if (node.op === 'slice') return visit(operand, shift - node.low);
        if (node.op === 'join') return visit(operand, shift + node.offsets[at]);
        if (node.op === 'ite') return at === 0 ? control(operand) : visit(operand, shift);
        return at === 0 ? visit(operand, shift) : at === WRITTEN_VALUE ? data(operand) : control(operand);
      });
      done.set(`${id} ${shift}`, (result = applyNode(this.words, node, operands)));
      return result;
    };
    return visit(root, rootShift);
  }

  /** A word that is 1 in the bits that the value holds just now. */
  holding(value: NodeId, shift: number): NodeId {
    const { words } = this;
    return this.rewrite(value, shift, {
      held: words.ones(this.wire.type.width),
      data: (id) => words.zeros(words.width(id)),
    });
  }

  private computeMasks(id: NodeId, shift: number): HoldMasks {
    const node = this.words.node(id);
    const isTicked = (operand: NodeId): boolean => this.ticks.in(operand).length > 0;
    const whole = (): HoldMasks => ({ may: allOnes(node.width), always: allOnes(node.width), ticked: 0n });
    switch (node.op) {
      case 'variable':
        return id === this.wire.node && shift === 0 ? whole() : NEVER;
      case 'slice': {
        if (node.operands[0] === this.wire.node) return shift === node.low ? whole() : NEVER;
        const inner = this.masks(node.operands[0], shift - node.low);
        return eachMask((name) => bitsOf(inner[name], node.low, node.width));
      }
      case 'join': {
        const parts = node.operands.map((part, at) => this.masks(part, shift + node.offsets[at]));
        return eachMask((name) =>
          joinValues(
            parts.map((part) => part[name]),
            node.offsets,
          ),
        );
      }
      case 'ite': {
        const [a, b] = [this.masks(node.operands[1], shift), this.masks(node.operands[2], shift)];
        const always = a.always & b.always;
        return {
          may: a.may | b.may,
          always,
          ticked: isTicked(node.operands[0]) ? always ^ allOnes(node.width) : a.ticked | b.ticked,
        };
      }
      case 'write': {
        const { may, ticked } = this.masks(node.operands[0], shift);
        return { may, always: 0n, ticked: node.operands.slice(1).some(isTicked) ? allOnes(node.width) : ticked };
      }
      default:
        return NEVER;
    }
  }
}

function eachMask(mask: (name: keyof HoldMasks) => bigint): HoldMasks {
  return { may: mask('may'), always: mask('always'), ticked: mask('ticked') };
}
