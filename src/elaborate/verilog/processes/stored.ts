// What a process holds for a variable as it runs.
import type { NodeId } from '../../../netlist/node.js';
import { SparseWord } from '../../sparse-word.js';
import { staticPiece, writeSteps, type Place } from '../expressions/place.js';
import { lengthOf, wordOf, type Type } from '../types/type.js';
import { filled, isDefined, joinKnown, sameKnown, sliceKnown, type Known } from '../values/known.js';
import { isKnown, type Value, type Values } from '../values/value.js';

export interface Stored {
  /** A small constant, such as a loop counter, stays out of the netlist. */
  readonly word: Known | SparseWord;
  /** Whether it was assigned as a whole on every path, so that nothing of the wire shows through. */
  readonly complete: boolean;
}

/** Past this, to copy a constant for each write would be quadratic. */
const WIDEST_PLAIN_CONSTANT = 1024;

function sparse(values: Values, word: Value | SparseWord, type: Type): SparseWord {
  if (word instanceof SparseWord) return word;
  return SparseWord.of(values.words, values.node(word), wordOf(type) === type ? 1 : wordOf(type).width);
}

export function storedOf(values: Values, value: Value, type: Type, complete = true): Stored {
  return { word: isKnown(value) ? value : sparse(values, value, type), complete };
}

export function readStored(values: Values, { word }: Stored, offset: number, width: number): Value {
  return word instanceof SparseWord ? values.of(word.read(offset, width)) : values.slice(word, offset, width);
}

export function writeStored(values: Values, stored: Stored, place: Place, value: Value): Stored {
  const { type } = place.variable;
  const { word, complete } = stored;
  const piece = staticPiece(values, place, value);
  if (!piece) {
    const before = values.node(readStored(values, stored, place.offset, place.width));
    const after = writeSteps(values, before, place.steps, values.node(value));
    return { word: sparse(values, word, type).assign(place.offset, after), complete };
  }
  const width = values.width(piece.value);
  if (width === type.width) return storedOf(values, piece.value, type);
  if (word instanceof SparseWord || !isKnown(piece.value) || type.width > WIDEST_PLAIN_CONSTANT) {
    return { word: sparse(values, word, type).assign(piece.offset, values.node(piece.value)), complete };
  }
  const high = piece.offset + width;
  const parts = [sliceKnown(word, 0, piece.offset), piece.value, sliceKnown(word, high, type.width - high)];
  return { word: joinKnown(parts), complete };
}

export function mergeStored(values: Values, type: Type, condition: NodeId, a: Stored, b: Stored): Stored {
  const complete = a.complete && b.complete;
  const [x, y] = [a.word, b.word];
  if (!(x instanceof SparseWord || y instanceof SparseWord) && isDefined(x) && sameKnown(x, y))
    return { word: x, complete };
  return { word: sparse(values, x, type).merge(condition, sparse(values, y, type)), complete };
}

/** What a variable of the type holds before anything assigns it [table 6-7]; a two-state one is `twoState`. */
export function defaultValue(values: Values, type: Type, twoState: '0' | 'x'): Value {
  if (type.packed) return filled(type.fourState ? 'x' : twoState, type.width);
  if (type.kind === 'array') return values.repeat(defaultValue(values, type.element, twoState), lengthOf(type));
  if (type.kind !== 'struct') return filled('0', type.width);
  if (type.union) return filled(type.fourState ? 'x' : twoState, type.width);
  return values.concat(type.members.map((member) => member.start ?? defaultValue(values, member.type, twoState)));
}

/** The runs of a value for a wire's bits from `offset` up, each marked if it is just those bits of the wire. */
export function heldRuns(
  { words }: Values,
  wire: NodeId,
  offset: number,
  value: NodeId,
): { readonly offset: number; readonly value: NodeId; readonly isHeld: boolean }[] {
  const node = words.node(value);
  return (node.op === 'join' ? node.operands : [value]).map((part, at) => {
    const low = offset + (node.op === 'join' ? node.offsets[at] : 0);
    const inner = words.node(part);
    const isHeld = part === wire || (inner.op === 'slice' && inner.operands[0] === wire && inner.low === low);
    return { offset: low, value: part, isHeld };
  });
}
