// Reading and writing the bits that a chain of selects picks out.
import type { NodeId } from '../../../netlist/node.js';
import type { Variable } from '../names/variable.js';
import { filled } from '../values/known.js';
import { isKnown, type Value, type Values } from '../values/value.js';

/** One select: `width` bits of the word before it. */
export type Step =
  /** It may reach past either end; there it reads x, or 0 in a two-state type [11.5.1]. */
  | { readonly kind: 'fixed'; readonly width: number; readonly offset: number; readonly fourState: boolean }
  /** `position` counts elements, and means nothing unless `valid`. */
  | { readonly kind: 'element'; readonly width: number; readonly position: NodeId; readonly valid: NodeId }
  /** `+:` or `-:`. `shift` counts bits in the word as padded with `below` and `above` bits that do not exist. */
  | {
      readonly kind: 'window';
      readonly width: number;
      readonly shift: NodeId;
      readonly valid: NodeId;
      readonly below: number;
      readonly above: number;
    };

/** `offset` and `width` are the longest static prefix [11.5.3], and `steps` the selects that go on from there. */
export interface Place {
  readonly variable: Variable;
  readonly offset: number;
  readonly width: number;
  readonly steps: readonly Step[];
}

export function wholeOf(variable: Variable): Place {
  return { variable, offset: 0, width: variable.type.width, steps: [] };
}

export function narrow(place: Place, step: Step): Place {
  const isStatic =
    place.steps.length === 0 && step.kind === 'fixed' && step.offset >= 0 && step.offset + step.width <= place.width;
  if (!isStatic) return { ...place, steps: [...place.steps, step] };
  return { variable: place.variable, offset: place.offset + step.offset, width: step.width, steps: place.steps };
}

/** Of `width` bits from `offset`, those within a word: they start `skipped` bits in, and at `low` in the word. */
function overlap(offset: number, width: number, within: number): { skipped: number; low: number; count: number } {
  const low = Math.min(Math.max(0, offset), within);
  const count = Math.max(0, Math.min(within, offset + width) - low);
  return { skipped: count === 0 ? 0 : low - offset, low, count };
}

/** `ofSignal`: what lies past the end of a signal is a free value, which unlike the constant x may make an `if` true. */
export function readStep(values: Values, word: Value, step: Step, ofSignal: boolean): Value {
  const { words, circuit } = values;
  const { width } = step;
  if (step.kind === 'fixed') {
    const { skipped, low, count } = overlap(step.offset, width, values.width(word));
    const inside = values.slice(word, low, count);
    if (count === width) return inside;
    const outside = (bits: number): Value =>
      step.fourState && (ofSignal || !isKnown(word)) ? circuit.unknown(bits) : filled(step.fourState ? 'x' : '0', bits);
    return values.join([outside(skipped), inside, outside(width - skipped - count)]);
  }
  const node = values.node(word);
  let picked: NodeId;
  if (step.kind === 'element') picked = words.read(node, step.position, width);
  else {
    const padded = words.join([circuit.unknown(step.below), node, circuit.unknown(step.above)]);
    picked = words.slice(words.binary('lshr', padded, step.shift), 0, width);
  }
  return values.of(step.valid === words.bool(true) ? picked : words.ite(step.valid, picked, circuit.unknown(width)));
}

/** A value for static bits of a variable. */
export interface Piece {
  readonly offset: number;
  readonly value: Value;
}

/** The part of a write that lands within the variable, or `undefined` if a signal decides where that is. */
export function staticPiece(values: Values, place: Place, written: Value): Piece | undefined {
  let value = written;
  let offset = 0;
  for (let at = place.steps.length - 1; at >= 0; at--) {
    const step = place.steps[at];
    if (step.kind !== 'fixed') return undefined;
    const { skipped, low, count } = overlap(
      offset + step.offset,
      values.width(value),
      (place.steps[at - 1] ?? place).width,
    );
    [value, offset] = [values.slice(value, skipped, count), low];
  }
  return { offset: place.offset + offset, value };
}

interface Masked {
  readonly value: NodeId;
  readonly mask: NodeId;
  readonly enable: NodeId;
}

/** A write through one step, as a masked write to the whole of a word of `width` bits. */
function spread({ words }: Values, step: Step, { value, mask, enable }: Masked, width: number): Masked {
  if (step.kind === 'fixed') {
    const { skipped, low, count } = overlap(step.offset, step.width, width);
    const placed = (word: NodeId): NodeId => words.splice(words.zeros(width), low, words.slice(word, skipped, count));
    return { value: placed(value), mask: placed(mask), enable };
  }
  const enabled = words.and(enable, step.valid);
  if (step.kind === 'window') {
    const placed = (word: NodeId): NodeId =>
      words.slice(
        words.binary('shl', words.resize(word, width + step.below + step.above), step.shift),
        step.below,
        width,
      );
    return { value: placed(value), mask: placed(mask), enable: enabled };
  }
  const port = { index: step.position, value: mask, mask: words.ones(step.width), enable: words.bool(true) };
  return {
    value: words.repeat(value, width / step.width),
    mask: words.write(words.zeros(width), port),
    enable: enabled,
  };
}

/** The word after a write through the steps. It is one write port, never a read and a write, so other bits hold. */
export function writeSteps(values: Values, word: NodeId, steps: readonly Step[], value: NodeId): NodeId {
  const { words } = values;
  let masked: Masked = { value, mask: words.ones(words.width(value)), enable: words.bool(true) };
  for (let at = steps.length - 1; at > 0; at--) masked = spread(values, steps[at], masked, steps[at - 1].width);
  const [first] = steps;
  if (first.kind !== 'element') {
    return words.write(word, { ...spread(values, first, masked, words.width(word)), index: words.zeros(1) });
  }
  return words.write(word, { ...masked, index: first.position, enable: words.and(masked.enable, first.valid) });
}
