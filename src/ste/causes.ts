// Follows an X back, bit by bit, to where it enters. The trajectory is that of one valuation, so each bit is a constant.
import { partAt } from '../netlist/fold/wiring.js';
import type { NodeId, NodeOf } from '../netlist/node.js';
import { HIGH, LOW, numberOf, X } from './rails.js';
import type { Point, Trajectory } from './trajectory.js';

export interface BitPoint extends Point {
  readonly bit: number;
}

/** An input, a register in cycle 0, or a weakened node. */
export interface Cause extends Point {
  readonly isWeakened: boolean;
  /** The lowest and the highest of its bits that matter. */
  low: number;
  high: number;
  /** A shortest way from it to the expected node. */
  readonly path: readonly Point[];
}

interface Visit extends BitPoint {
  readonly reader?: Visit;
}

/** The search ends here with the nearest causes. */
const MOST_VISITS = 200_000;

class Search {
  private readonly visits: Visit[] = [];
  private readonly seen = new Set<string>();

  constructor(private readonly trajectory: Trajectory) {}

  run(starts: readonly BitPoint[]): Cause[] {
    const { design, nextOf } = this.trajectory.plan;
    const causes = new Map<string, Cause>();
    for (const start of starts) this.add(start);
    for (const visit of this.visits) {
      const { node, cycle, bit } = visit;
      const isWeakened = this.trajectory.isWeakened(visit, bit, 1);
      const isLeaf = design.netlist.node(node).op === 'variable' && (cycle === 0 || !nextOf.has(node));
      if (!isWeakened && !isLeaf) {
        this.expand(visit);
        continue;
      }
      const cause = causes.get(`${node} ${cycle}`);
      if (cause) [cause.low, cause.high] = [Math.min(cause.low, bit), Math.max(cause.high, bit)];
      else causes.set(`${node} ${cycle}`, { node, cycle, isWeakened, low: bit, high: bit, path: pathFrom(visit) });
    }
    return [...causes.values()];
  }

  private isNew(key: string): boolean {
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  private add(visit: Visit): void {
    if (this.visits.length >= MOST_VISITS || this.trajectory.bits(visit)[visit.bit] !== X) return;
    if (this.isNew(`${visit.node} ${visit.cycle} ${visit.bit}`)) this.visits.push(visit);
  }

  private follow(reader: Visit, node: NodeId, bit: number): void {
    this.add({ node, cycle: reader.cycle, bit, reader });
  }

  private followWhole(reader: Visit, ...nodes: NodeId[]): void {
    for (const node of nodes) {
      const width = this.isNew(`${node} ${reader.cycle}`) ? this.trajectory.plan.design.netlist.width(node) : 0;
      for (let bit = 0; bit < width; bit++) this.follow(reader, node, bit);
    }
  }

  private valueOf(node: NodeId, cycle: number): number | undefined {
    const bits = this.trajectory.bits({ node, cycle });
    return bits.includes(X) ? undefined : Number(numberOf(bits));
  }

  private expand(visit: Visit): void {
    const { design, nextOf } = this.trajectory.plan;
    const { cycle, bit } = visit;
    const node = design.netlist.node(visit.node);
    const next = nextOf.get(visit.node);
    if (next !== undefined) return this.add({ node: next, cycle: cycle - 1, bit, reader: visit });
    switch (node.op) {
      case 'constant':
      case 'variable':
        return;
      case 'slice':
        return this.follow(visit, node.operands[0], node.low + bit);
      case 'join': {
        const at = partAt(node.offsets, bit);
        return this.follow(visit, node.operands[at], bit - node.offsets[at]);
      }
      case 'signExtend':
        return this.follow(visit, node.operands[0], Math.min(bit, design.netlist.width(node.operands[0]) - 1));
      case 'unary':
      case 'binary':
        if (!['not', 'and', 'or', 'xor'].includes(node.operator)) return this.followWhole(visit, ...node.operands);
        return node.operands.forEach((operand) => this.follow(visit, operand, bit));
      case 'ite': {
        const [condition, whenTrue, whenFalse] = node.operands;
        const level = this.valueOf(condition, cycle);
        this.followWhole(visit, condition);
        if (level !== 0) this.follow(visit, whenTrue, bit);
        if (level !== 1) this.follow(visit, whenFalse, bit);
        return;
      }
      case 'read': {
        const [array, index] = node.operands;
        const position = this.valueOf(index, cycle);
        return position === undefined
          ? this.followWhole(visit, index)
          : this.follow(visit, array, position * node.width + bit);
      }
      case 'write':
        return this.expandWrite(visit, node);
    }
  }

  private expandWrite(visit: Visit, { operands: [array, index, value, mask, enable] }: NodeOf<'write'>): void {
    const { cycle, bit } = visit;
    const masks = this.trajectory.bits({ node: mask, cycle });
    const [element, within] = [Math.floor(bit / masks.length), bit % masks.length];
    const [position, enabled] = [this.valueOf(index, cycle), this.valueOf(enable, cycle)];
    if (enabled !== 0 && masks[within] !== LOW && (position ?? element) === element) {
      this.followWhole(visit, enable, index);
      this.follow(visit, mask, within);
      this.follow(visit, value, within);
    }
    if (enabled !== 1 || masks[within] !== HIGH || position !== element) this.follow(visit, array, bit);
  }
}

function pathFrom(cause: Visit): Point[] {
  const path: Point[] = [];
  for (let visit: Visit | undefined = cause; visit; visit = visit.reader) path.push(visit);
  return path;
}

/** Nearest first. */
export function causesOf(trajectory: Trajectory, starts: readonly BitPoint[]): Cause[] {
  return new Search(trajectory).run(starts);
}
