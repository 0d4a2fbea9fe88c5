// Fields, elements and slices of a signal, with indices that may be symbolic.
import { notIndexable, outsideRange, unknownField } from '../../diagnostics/catalogue/ste.js';
import { error } from '../../diagnostics/diagnostic.js';
import { spanText } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Expression, OfKind } from '../../hdl/verilog/syntax.js';
import type { Netlist } from '../../netlist/netlist.js';
import { spread, type Term } from '../../netlist/trajectory.js';
import { positionOf } from '../../types-to-bdd/indexing.js';
import {
  arrayType,
  bitType,
  wordType,
  type ArrayType,
  type FiniteType,
  type VectorType,
} from '../../types-to-bdd/type.js';
import type { Expressions } from './expressions.js';
import { indexLiteralsOf } from './literals.js';
import type { Select } from './signals.js';
import { partNamed } from './values.js';

/** A part of a word of `within` bits. */
type Step = { readonly type: FiniteType; readonly within: number } & (
  | { readonly kind: 'fixed'; readonly offset: number }
  | { readonly kind: 'symbolic'; readonly position: Term; readonly inRange: Term }
);

/** Where a chain of selects leads. */
export interface Place {
  readonly type: FiniteType;
  /** The bits of the signal that the selects before the first symbolic one pick out. */
  readonly low: number;
  readonly width: number;
  /** Of the first symbolic select. It has no bits if there is none. */
  readonly index: Term;
  readonly inRange: Term;
  /** A value of `type` where it stands in the element at `index`, with 0 around it. */
  position(value: Term): Term;
}

function indexable(type: FiniteType, { base }: Select): ArrayType | VectorType {
  if (type.kind === 'array' || type.kind === 'vector') return type;
  if (type.kind === 'labelled') return wordType(type.width);
  throw error(notIndexable(spanText(base.span)), base.span);
}

const elementOf = (row: ArrayType | VectorType): FiniteType => (row.kind === 'array' ? row.element : bitType());

function fieldStep(type: FiniteType, { base, member }: OfKind<Expression, 'member'>): Step {
  const fields = type.kind === 'record' ? type.fields : [];
  const field = partNamed(fields, member.text);
  if (field) return { kind: 'fixed', type: field.type, within: type.width, offset: field.offset };
  const help = didYouMean(
    member.text,
    fields.map(({ name }) => name),
  );
  throw error(unknownField(spanText(base.span), member.text), member.span, { help });
}

function elementStep(type: FiniteType, select: OfKind<Expression, 'index'>, expressions: Expressions): Step {
  const { terms } = expressions;
  const row = indexable(type, select);
  const index = expressions.numberOf(expressions.selfDetermined(select.index, indexLiteralsOf(row)));
  const { position, inRange } = positionOf(terms, row, index);
  if (terms.valueOf(inRange) === 0n)
    throw error(outsideRange(spanText(select.base.span), row.left, row.right), select.index.span);
  const part = { type: elementOf(row), within: type.width };
  const fixed = terms.valueOf(inRange) === 1n ? terms.valueOf(position) : undefined;
  if (fixed === undefined) return { kind: 'symbolic', ...part, position, inRange };
  return { kind: 'fixed', ...part, offset: Number(fixed) * part.type.width };
}

function sliceStep(type: FiniteType, select: OfKind<Expression, 'slice'>, expressions: Expressions): Step {
  const row = indexable(type, select);
  const element = elementOf(row);
  const [start, second] = [expressions.constant(select.left), expressions.constant(select.right)];
  const other = { ':': second, '+:': start + second - 1, '-:': start - second + 1 }[select.mode];
  const positions = [start, other].map((index) => (row.left >= row.right ? index - row.right : row.right - index));
  const [high, low] = select.mode === ':' ? positions : positions.sort((a, b) => b - a);
  if (low < 0 || high < low || (high + 1) * element.width > row.width || (select.mode !== ':' && second <= 0))
    throw error(outsideRange(spanText(select.base.span), row.left, row.right), select.span);
  const part =
    row.kind === 'array' ? arrayType(row.name, { left: high - low, right: 0 }, element) : wordType(high - low + 1);
  return { kind: 'fixed', type: part, within: type.width, offset: low * element.width };
}

function stepOf(type: FiniteType, select: Select, expressions: Expressions): Step {
  switch (select.kind) {
    case 'member':
      return fieldStep(type, select);
    case 'index':
      return elementStep(type, select, expressions);
    case 'slice':
      return sliceStep(type, select, expressions);
  }
}

function widen(terms: Netlist, value: Term, step: Step): Term {
  if (step.kind === 'fixed') return terms.splice(terms.zeros(step.within), step.offset, value);
  return spread(terms, step.position, value, step.within);
}

export function placeOf(whole: FiniteType, selects: readonly Select[], expressions: Expressions): Place {
  const { terms } = expressions;
  const dynamic: Step[] = [];
  let [type, low, width] = [whole, 0, whole.width];
  for (const select of selects) {
    const step = stepOf(type, select, expressions);
    type = step.type;
    if (step.kind === 'fixed' && dynamic.length === 0) [low, width] = [low + step.offset, type.width];
    else dynamic.push(step);
  }
  const symbolic = dynamic.filter((step) => step.kind === 'symbolic');
  return {
    type,
    low,
    width,
    index: symbolic.at(0)?.position ?? terms.zeros(0),
    inRange: terms.all(symbolic.map(({ inRange }) => inRange)),
    position: (value) => dynamic.slice(1).reduceRight((inner, step) => widen(terms, inner, step), value),
  };
}
