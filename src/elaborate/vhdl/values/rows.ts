// The elements of an array, as a rope. A run that came from one word stays one word, so the netlist stays word-level;
// known elements stay known; and assigning one element of a large memory costs a logarithm, not a copy.
import type { NodeId } from '../../../netlist/node.js';
import { mergeWords } from '../../sparse-word.js';
import type { Machine } from '../execution/machine.js';
import { relabel } from './convert.js';
import { isBitLike, isHardware, pack, unpack, widthOf } from './encoding.js';
import { merge } from './merge.js';
import { Logic } from './nine-values.js';
import { STD_ULOGIC } from './predefined.js';
import type { Subtype } from './subtypes.js';
import type { Row, Value } from './value.js';

const LONGEST_LEAF = 64;

export const listed = (items: readonly Value[]): Row => ({ kind: 'items', length: items.length, items });
export const filled = (value: Value, length: number): Row => ({ kind: 'fill', length, value });
export const worded = (node: NodeId, length: number): Row => ({ kind: 'word', length, node });
const paired = (left: Row, right: Row): Row => ({ kind: 'pair', length: left.length + right.length, left, right });

/** Whether some element passes `test`. A word's elements are not taken apart: `testWord` answers for all of them. */
export function someIn(row: Row, test: (item: Value) => boolean, testWord: (node: NodeId) => boolean): boolean {
  switch (row.kind) {
    case 'word':
      return testWord(row.node);
    case 'items':
      return row.items.some(test);
    case 'fill':
      return row.length > 0 && test(row.value);
    case 'pair':
      return someIn(row.left, test, testWord) || someIn(row.right, test, testWord);
  }
}

/** The operations on rows of one element subtype. Offsets count from the left. */
export class Rows {
  constructor(
    private readonly machine: Machine,
    private readonly element: Subtype,
  ) {}

  at(row: Row, offset: number): Value {
    switch (row.kind) {
      case 'word':
        return unpack(this.machine, this.bits(row, offset, 1), this.element);
      case 'items':
        return relabel(row.items[offset], this.element);
      case 'fill':
        return relabel(row.value, this.element);
      case 'pair':
        return offset < row.left.length ? this.at(row.left, offset) : this.at(row.right, offset - row.left.length);
    }
  }

  items(row: Row): readonly Value[] {
    if (row.kind === 'items' && this.element.kind === 'scalar') return row.items;
    if (row.kind === 'pair') return this.items(row.left).concat(this.items(row.right));
    return Array.from({ length: row.length }, (_, offset) => this.at(row, offset));
  }

  map(row: Row, change: (item: Value) => Value): Row {
    if (row.kind === 'pair') return paired(this.map(row.left, change), this.map(row.right, change));
    if (row.kind === 'fill' && row.length > 0) return filled(change(this.at(row, 0)), row.length);
    return listed(this.items(row).map(change));
  }

  slice(row: Row, start: number, length: number): Row {
    if (length === row.length) return row;
    if (length === 0) return listed([]);
    switch (row.kind) {
      case 'word':
        return worded(this.bits(row, start, length), length);
      case 'items':
        return listed(row.items.slice(start, start + length));
      case 'fill':
        return filled(row.value, length);
      case 'pair': {
        const inLeft = row.left.length - start;
        if (inLeft <= 0) return this.slice(row.right, -inLeft, length);
        if (inLeft >= length) return this.slice(row.left, start, length);
        return paired(this.slice(row.left, start, inLeft), this.slice(row.right, 0, length - inLeft));
      }
    }
  }

  concat(left: Row, right: Row): Row {
    if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
    const length = left.length + right.length;
    const isShort = (row: Row): boolean => row.kind === 'items' || (row.kind === 'fill' && row.length <= LONGEST_LEAF);
    if (isShort(left) && isShort(right)) return listed(this.items(left).concat(this.items(right)));
    if (!isBitLike(this.element.type) || this.hasMetavalue(left) || this.hasMetavalue(right))
      return paired(left, right);
    return worded(this.machine.words.join([this.pack(right), this.pack(left)]), length);
  }

  join(rows: readonly Row[]): Row {
    if (rows.length <= 1) return rows[0] ?? listed([]);
    const half = rows.length >> 1;
    return this.concat(this.join(rows.slice(0, half)), this.join(rows.slice(half)));
  }

  /** The row with `part` in place of its elements from `start` on. */
  replace(row: Row, start: number, part: Row): Row {
    if (part.length === row.length || part.length === 0) return part.length === 0 ? row : part;
    if (row.kind !== 'pair' && row.length <= LONGEST_LEAF) {
      if (row.kind === 'items' && part.kind === 'items')
        return listed(row.items.toSpliced(start, part.length, ...part.items));
      const end = start + part.length;
      return this.join([this.slice(row, 0, start), part, this.slice(row, end, row.length - end)]);
    }
    const [left, right] = this.split(row, row.kind === 'pair' ? row.left.length : row.length >> 1);
    const inLeft = Math.max(0, Math.min(part.length, left.length - start));
    return paired(
      this.replace(left, start, this.slice(part, 0, inLeft)),
      this.replace(right, start + inLeft - left.length, this.slice(part, inLeft, part.length - inLeft)),
    );
  }

  /** The row that is `a` where the condition holds and `b` elsewhere, if hardware can choose between them. */
  merge(condition: NodeId, a: Row, b: Row): Row | undefined {
    if (a === b || a.length === 0) return a;
    const pair = a.kind === 'pair' ? a : b.kind === 'pair' ? b : undefined;
    if (pair) {
      const [first, second] = [this.split(a, pair.left.length), this.split(b, pair.left.length)];
      const left = this.merge(condition, first[0], second[0]);
      const right = left && this.merge(condition, first[1], second[1]);
      return left && right && paired(left, right);
    }
    const { machine, element } = this;
    const itemwise = a.kind === 'items' && b.kind === 'items' && (!isBitLike(element.type) || this.hasMetavalue(a));
    if (!itemwise && isHardware(element.type)) {
      return worded(mergeWords(machine.words, condition, this.pack(a), this.pack(b)), a.length);
    }
    const others = this.items(b);
    const items = this.items(a).map((item, at) => merge(machine, condition, item, others[at], element.type));
    return items.every((item) => item !== undefined) ? listed(items) : undefined;
  }

  /** The leftmost element is the most significant. */
  pack(row: Row): NodeId {
    const { machine, element } = this;
    switch (row.kind) {
      case 'word':
        return row.node;
      case 'items':
        return (
          this.packLevels(row.items) ?? machine.words.concat(row.items.map((item) => pack(machine, item, element)))
        );
      case 'fill':
        return this.packFill(row.value, row.length);
      case 'pair':
        return machine.words.concat(this.leaves(row, []).map((leaf) => this.pack(leaf)));
    }
  }

  /** Whether some element is known to be a `std_ulogic` other than `'0'` and `'1'`. */
  hasMetavalue(row: Row): boolean {
    const isMetavalue = (item: Value): boolean => typeof item === 'number' && item !== Logic.zero && item !== Logic.one;
    return this.element.type === STD_ULOGIC && someIn(row, isMetavalue, () => false);
  }

  private leaves(row: Row, found: Row[]): Row[] {
    if (row.kind === 'pair') return this.leaves(row.right, this.leaves(row.left, found));
    found.push(row);
    return found;
  }

  private packLevels(items: readonly Value[]): NodeId | undefined {
    if (!isBitLike(this.element.type)) return undefined;
    const zero = this.element.type === STD_ULOGIC ? Logic.zero : 0;
    let digits = '0b0';
    for (const item of items) {
      if (item !== zero && item !== zero + 1) return undefined;
      digits += item === zero ? '0' : '1';
    }
    return this.machine.words.constant(BigInt(digits), items.length);
  }

  /** Each copy of a metavalue is free on its own. */
  private packFill(value: Value, length: number): NodeId {
    const { machine, element } = this;
    const { circuit, words } = machine;
    const before = words.size;
    const leafCount = circuit.leaves.size;
    const one = pack(machine, value, element);
    if (circuit.leaves.size === leafCount) return words.repeat(one, length);
    const kind = one >= before ? circuit.leaves.get(one)?.kind : undefined;
    if (kind === 'unknown') return circuit.unknown(length * words.width(one));
    if (kind === 'high-z') return circuit.highZ(length * words.width(one));
    return words.join(Array.from({ length }, () => pack(machine, value, element)));
  }

  private split(row: Row, at: number): [Row, Row] {
    return [this.slice(row, 0, at), this.slice(row, at, row.length - at)];
  }

  private bits(row: Row & { kind: 'word' }, start: number, length: number): NodeId {
    const width = widthOf(this.element);
    return this.machine.words.slice(row.node, (row.length - start - length) * width, length * width);
  }
}
