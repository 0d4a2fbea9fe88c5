// `&` [9.2.5]. A chain is flattened, so a table written as thousands of joined literals needs no deep recursion.
import type { Span } from '../../../diagnostics/source.js';
import type { Frame } from '../execution/frame.js';
import { convert, shapedBy } from '../values/convert.js';
import { BIT_VECTOR, BOOLEAN_VECTOR, STD_ULOGIC_VECTOR, STRING } from '../values/predefined.js';
import { listed, Rows } from '../values/rows.js';
import { complete, withLength, withRange } from '../values/subtypes.js';
import { isVector, type ArrayType, type Type } from '../values/types.js';
import { asArray, type Value } from '../values/value.js';
import { fits, resolve, typesOf, type Code, type Operand, type Reading } from './reading.js';

const FALLBACKS = [STD_ULOGIC_VECTOR, BIT_VECTOR, STRING, BOOLEAN_VECTOR].map(({ type }) => type);

/** The operands that a reading of `&` joins. */
const joined = new WeakMap<Reading, readonly [Operand, Operand]>();

interface Piece {
  readonly code: Code;
  readonly isElement: boolean;
}

function piecesOf(left: Operand, right: Operand, type: ArrayType): Piece[] {
  const reversed = [right];
  for (;;) {
    const [only, ...others] = left.readings.filter((reading) => fits({ readings: [reading], span: left.span }, type));
    const inner = others.length === 0 ? joined.get(only) : undefined;
    if (!inner) break;
    [left] = inner;
    reversed.push(inner[1]);
  }
  return [left, ...reversed.reverse()].map((operand) => {
    // An aggregate could be either; beside a composite element type, it is taken for an element.
    const isOpen = operand.readings.every(
      (reading) => !reading.type && reading.fallback === undefined && !joined.has(reading),
    );
    const isElement = !fits(operand, type) || (isOpen && fits(operand, type.element));
    return { code: resolve(operand, isElement ? type.element : type), isElement };
  });
}

function concatenate(frame: Frame, pieces: readonly Piece[], type: ArrayType): Value {
  const { machine } = frame;
  const declared = type.declared(frame);
  const values = pieces.map(({ code, isElement }) => code.evaluate(frame, isElement ? declared.element : undefined));
  const model = Math.max(
    0,
    values.findIndex((value, at) => pieces[at].isElement || asArray(value).row.length > 0),
  );
  const element = pieces[model].isElement
    ? shapedBy(declared.element, values[model])
    : complete(declared.element, asArray(values[model]).subtype.element);
  const rows = values.map((value, at) => {
    const { code, isElement } = pieces[at];
    if (isElement) return listed([convert(machine, value, element, code.span)]);
    const array = asArray(value);
    return array.subtype.element === element
      ? array.row
      : asArray(convert(machine, array, withRange(declared, array.subtype.range, element), code.span)).row;
  });
  const row = new Rows(machine, element).join(rows);
  return row.length === 0
    ? values[values.length - 1]
    : { kind: 'array', subtype: withLength(declared, row.length, element), row };
}

export function concatenationReadings(left: Operand, right: Operand, span: Span): Reading[] {
  const answers = new Map<Type, boolean>();
  const accepts = (type: Type): boolean => {
    let answer = answers.get(type);
    if (answer === undefined) {
      answer = isVector(type) && [right, left].every((each) => fits(each, type.element) || fits(each, type));
      answers.set(type, answer);
    }
    return answer;
  };
  const build = (type: Type): Code => {
    if (type.kind !== 'array') throw new Error(`a concatenation is no ${type.name}`);
    const pieces = piecesOf(left, right, type);
    return { type, span, evaluate: (frame) => concatenate(frame, pieces, type) };
  };
  const named = [...new Set([...typesOf(left), ...typesOf(right)])].filter(accepts);
  const readings: Reading[] = named.map((type) => ({ type, predefined: true, build }));
  // Elements alone, even if they are arrays themselves, make whichever array of them the context wants.
  const fallback = FALLBACKS.filter(accepts).find(() => named.length === 0);
  readings.push({
    description: 'a concatenation',
    predefined: true,
    fallback,
    build,
    accepts: (type) => !named.includes(type) && accepts(type),
  });
  for (const reading of readings) joined.set(reading, [left, right]);
  return readings;
}
