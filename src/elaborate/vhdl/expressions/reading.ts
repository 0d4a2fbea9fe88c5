// Overload resolution [12.5], in two passes. Bottom-up, each expression lists its readings: the types that it could
// have. Top-down, the context picks one, which then builds its code and picks among the readings of its operands.
import { ambiguous, needsContext, typeMismatch, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error, type InputError } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Mode, ObjectClass } from '../../../hdl/vhdl/syntax.js';
import type { Frame } from '../execution/frame.js';
import type { Place } from '../execution/objects.js';
import type { TypeMark } from '../scopes/denotation.js';
import { excerpt } from '../scopes/denote.js';
import type { Subtype } from '../values/subtypes.js';
import { isUniversal, NO_VALUE, type Type } from '../values/types.js';
import type { Value } from '../values/value.js';

/** What a name of an object, or of a part of one, has beyond a value. */
export interface Reference {
  readonly class: ObjectClass;
  readonly mode?: Mode;
  locate(frame: Frame): Place;
}

/** An analysed expression. */
export interface Code {
  readonly type: Type;
  readonly span: Span;
  /** `context` is the subtype that will take the value; an aggregate gets its bounds from it. */
  readonly evaluate: (frame: Frame, context?: Subtype) => Value;
  readonly reference?: Reference;
  /** The subtype that a qualified expression, a conversion or a call names. */
  readonly mark?: TypeMark;
}

export type Reading = {
  /** A predefined operation gives way to a declared one. */
  readonly predefined?: boolean;
  build(type: Type): Code;
} & (
  | { readonly type: Type }
  /** A literal, an aggregate or a concatenation, whose type comes from its context, or else is `fallback`. */
  | { readonly type?: undefined; readonly description: string; readonly fallback?: Type; accepts(type: Type): boolean }
);

/** An expression whose reading is not chosen yet. */
export interface Operand {
  readonly readings: readonly Reading[];
  readonly span: Span;
}

export function readingOf(code: Code): Reading {
  return { type: code.type, build: () => code };
}

export function operandOf(code: Code): Operand {
  return { readings: [readingOf(code)], span: code.span };
}

export function knownCode(type: Type, value: Value, span: Span): Code {
  return { type, span, evaluate: () => value };
}

function readingFits(reading: Reading, type: Type): boolean {
  if (reading.type === undefined) return reading.accepts(type);
  return reading.type === type || (isUniversal(reading.type) && reading.type.kind === type.kind);
}

export function fits({ readings }: Operand, type: Type): boolean {
  for (const reading of readings) if (readingFits(reading, type)) return true;
  return false;
}

/** The types that the operand names by itself. */
export function typesOf({ readings }: Operand): Type[] {
  return readings.length === 1 && readings[0].type
    ? [readings[0].type]
    : [...new Set(readings.flatMap(({ type }) => type ?? []))];
}

export function fallbacksOf({ readings }: Operand): Type[] {
  return [...new Set(readings.flatMap((reading) => (reading.type ? [] : (reading.fallback ?? []))))];
}

export function describe({ readings }: Operand): string {
  const each = new Set(readings.map((reading) => (reading.type ? typeText(reading.type) : reading.description)));
  return each.size > 3 ? 'of another type' : [...each].join(' or ');
}

function typeText(type: Type): string {
  if (type === NO_VALUE) return 'a procedure call';
  return isUniversal(type) ? `a${type.kind === 'integer' ? 'n integer' : ' real'}` : `\`${type.name}\``;
}

function prefer(readings: readonly Reading[], test: (reading: Reading) => boolean): readonly Reading[] {
  if (readings.length <= 1) return readings;
  const preferred = readings.filter(test);
  return preferred.length > 0 ? preferred : readings;
}

function ambiguity(operand: Operand): InputError {
  return error(ambiguous(excerpt(operand)), operand.span, { help: "name an operand's type, as in `unsigned'(…)`" });
}

/** The code of the operand as a value of the type. */
export function resolve(operand: Operand, type: Type): Code {
  const fitting = operand.readings.filter((reading) => readingFits(reading, type));
  if (fitting.length === 0) throw error(typeMismatch(typeText(type), describe(operand)), operand.span);
  const best = prefer(
    prefer(fitting, (each) => !each.predefined),
    (each) => each.type === type,
  );
  if (best.length > 1) throw ambiguity(operand);
  return best[0].build(type);
}

/** The code of an operand whose context gives no type, but may ask for a kind of type, which `wanted` describes. */
export function resolveAlone(operand: Operand, wanted = 'a value', test = (type: Type) => type !== NO_VALUE): Code {
  const typeOf = (reading: Reading): Type | undefined => (reading.type ? reading.type : reading.fallback);
  const fitting = operand.readings.filter((reading) => {
    const type = typeOf(reading);
    return type !== undefined && test(type);
  });
  if (fitting.length === 0) {
    const isOpen = operand.readings.some((reading) => typeOf(reading) === undefined);
    throw error(isOpen ? needsContext(excerpt(operand)) : wrongKind(excerpt(operand), wanted), operand.span);
  }
  const named = prefer(
    prefer(fitting, (each) => isUniversal(each.type)),
    (each) => each.type !== undefined,
  );
  const [best, ...others] = prefer(named, (each) => !each.predefined);
  const type = typeOf(best);
  if (others.length > 0 || !type) throw ambiguity(operand);
  return best.build(type);
}
