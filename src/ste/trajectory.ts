// The weakest run of a design that meets an antecedent. A node is simulated in a cycle only when something asks for it.
import { not, ONE, ZERO, type Bdd, type BddManager } from '../bdd/manager.js';
import type { NodeId } from '../netlist/node.js';
import type { Entry } from '../netlist/trajectory.js';
import { applyNode } from '../netlist/walk.js';
import type { Drive, Plan } from './drives.js';
import { Memories, type Word } from './memory.js';
import { DualRail, HIGH, LOW, unknownBits, type Bits } from './rails.js';
import { TermValues } from './terms.js';

export interface Point {
  readonly node: NodeId;
  readonly cycle: number;
}

/** A condition on the variables that comes from one entry in one cycle. */
export interface Incident {
  readonly entry: Entry;
  readonly cycle: number;
  readonly condition: Bdd;
}

const NO_DRIVES: readonly Drive[] = [];

function during(drives: readonly Drive[] | undefined, cycle: number): readonly Drive[] {
  return drives?.filter(({ entry }) => entry.first <= cycle && cycle <= entry.last) ?? NO_DRIVES;
}

export class Trajectory {
  readonly terms: TermValues;
  readonly gates: DualRail;
  /** Where a drive contradicts what was known of its node. Gates can hide that, so it is noted as it happens. */
  readonly clashes: Incident[] = [];
  private readonly memories: Memories;
  private readonly kept: Bdd[];
  /** By cycle. */
  private readonly computed: Map<NodeId, Word>[];

  constructor(
    readonly plan: Plan,
    private readonly bdd: BddManager,
    values: readonly Bits[],
    sizeLimit?: number,
  ) {
    this.kept = bdd.keep([]);
    this.terms = new TermValues(plan.assertion, values, new DualRail(bdd, this.kept));
    this.gates = new DualRail(bdd, this.kept, sizeLimit);
    this.memories = new Memories(this.gates);
    this.computed = Array.from({ length: plan.assertion.cycles }, () => new Map());
  }

  bits(point: Point): Bits {
    return this.memories.bitsOf(this.word(point));
  }

  /** The element that an entry speaks of. */
  selected(entry: Entry, cycle: number): Bits {
    const [word, index] = [this.word({ node: entry.node, cycle }), this.terms.index(entry)];
    const width = this.plan.assertion.terms.width(entry.mask);
    return width === 0 ? [] : this.memories.read(word, index, width);
  }

  /** Simulates every node that is driven, so that `clashes` is complete. */
  applyAntecedent(): void {
    for (const [node, drives] of this.plan.drives) {
      for (const { entry } of drives)
        for (let cycle = entry.first; cycle <= entry.last; cycle++) this.word({ node, cycle });
    }
  }

  /** Whether the user has weakened these bits for every valuation. */
  isWeakened({ node, cycle }: Point, low: number, width: number): boolean {
    return during(this.plan.weakenings.get(node), cycle).some((weakening) => {
      const [mask, from] = [this.terms.of(weakening.mask), low - weakening.low];
      return from >= 0 && from + width <= mask.length && mask.slice(from, from + width).every((bit) => bit === HIGH);
    });
  }

  private word(root: Point): Word {
    const { bdd, computed } = this;
    const stack = [root];
    for (let point = stack.at(-1); point; point = stack.at(-1)) {
      const height = stack.length;
      if (computed[point.cycle].has(point.node)) {
        stack.pop();
        continue;
      }
      const sources = this.sources(point);
      const conditions = this.conditions(point);
      for (const needed of [...sources, ...conditions])
        if (!computed[needed.cycle].has(needed.node)) stack.push(needed);
      if (stack.length > height) continue;
      const mark = bdd.mark();
      computed[point.cycle].set(point.node, this.driven(point, this.weakened(point, this.simulated(point, sources))));
      bdd.release(mark);
      bdd.spend(1);
    }
    return this.known(root);
  }

  private known({ node, cycle }: Point): Word {
    const word = this.computed[cycle].get(node);
    if (!word) throw new Error(`node ${node} is read before it is simulated`);
    return word;
  }

  private conditions({ node, cycle }: Point): Point[] {
    return during(this.plan.drives.get(node), cycle).flatMap(({ conditions }) =>
      conditions.map((each) => ({ node: each.node, cycle })),
    );
  }

  /** What a point's value comes from, as far as that is known yet: a selector comes first, and may rule out the rest. */
  private sources(point: Point): Point[] {
    const { cycle } = point;
    const node = this.plan.design.netlist.node(point.node);
    if (this.isWeakened(point, 0, node.width)) return [];
    const next = this.plan.nextOf.get(point.node);
    if (next !== undefined) return cycle > 0 ? [{ node: next, cycle: cycle - 1 }] : [];
    const operands = node.operands.map((operand) => ({ node: operand, cycle }));
    if (node.op !== 'ite' && node.op !== 'write') return operands;
    const selector = operands[node.op === 'ite' ? 0 : 4];
    if (!this.computed[cycle].has(selector.node)) return [selector];
    const [level] = this.bits(selector);
    if (level === LOW) return [operands[node.op === 'ite' ? 2 : 0]];
    return level === HIGH && node.op === 'ite' ? [operands[1]] : operands;
  }

  private simulated(point: Point, sources: readonly Point[]): Word {
    const { memories, gates } = this;
    const node = this.plan.design.netlist.node(point.node);
    if (sources.length === 0 && node.op !== 'constant') return { content: unknownBits(node.width) };
    const operands = sources.map((source) => this.known(source));
    const bitsOf = (word: Word): Bits => memories.bitsOf(word);
    if (node.op === 'variable' || operands.length < node.operands.length) return operands[0];
    if (node.op === 'read') return { content: gates.keep(memories.read(operands[0], bitsOf(operands[1]), node.width)) };
    if (node.op !== 'write') return { content: gates.keep(applyNode(memories.words, node, operands.map(bitsOf))) };
    const [index, value, mask, enable] = operands.slice(1).map(bitsOf);
    return { content: { below: operands[0], change: { kind: 'write', index, value, mask, enable } } };
  }

  private weakened({ node, cycle }: Point, word: Word): Word {
    const weakenings = during(this.plan.weakenings.get(node), cycle);
    if (weakenings.length === 0) return word;
    const bits = this.memories.bitsOf(word).slice();
    for (const { low, mask } of weakenings) {
      this.terms.of(mask).forEach(({ one }, at) => (bits[low + at] = this.gates.when(not(one), bits[low + at])));
    }
    return { content: this.gates.keep(bits) };
  }

  private driven({ node, cycle }: Point, simulated: Word): Word {
    const { gates, memories, terms } = this;
    const drives = during(this.plan.drives.get(node), cycle);
    const isIndexed = (drive: Drive): boolean => terms.of(drive.index).length > 0;
    let word = simulated;
    const fixed = drives.filter((drive) => !isIndexed(drive));
    if (fixed.length > 0) {
      const bits = memories.bitsOf(word).slice();
      for (const drive of fixed) {
        const value = this.offered(drive, cycle);
        this.noteClash(drive, cycle, gates.conflict(value, bits.slice(drive.low, drive.low + value.length)));
        value.forEach((bit, at) => (bits[drive.low + at] = gates.join(bits[drive.low + at], bit)));
      }
      word = { content: gates.keep(bits) };
    }
    for (const drive of drives.filter(isIndexed)) {
      const [index, value] = [terms.index(drive), gates.keep(this.offered(drive, cycle))];
      this.noteClash(drive, cycle, gates.conflict(value, memories.read(word, index, value.length)));
      word = { content: { below: word, change: { kind: 'join', index, value } } };
    }
    return word;
  }

  private offered(drive: Drive, cycle: number): Bits {
    const met = drive.conditions.reduce((sofar, { node, level }) => {
      const [bit] = this.bits({ node, cycle });
      return this.bdd.and(sofar, level ? bit.one : bit.zero);
    }, ONE);
    return this.terms.stated(drive).map((bit) => this.gates.when(met, bit));
  }

  private noteClash({ entry }: Drive, cycle: number, condition: Bdd): void {
    if (condition === ZERO) return;
    this.kept.push(condition);
    this.clashes.push({ entry, cycle, condition });
  }
}
