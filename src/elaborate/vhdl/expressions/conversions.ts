// Type conversions [9.3.6].
import { notHardware, typeMismatch } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Frame } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import { viewOf, type Place } from '../execution/objects.js';
import type { TypeMark } from '../scopes/denotation.js';
import { rowsOf } from '../values/arrays.js';
import { convert, shapedBy } from '../values/convert.js';
import { bounded } from '../values/encoding.js';
import { roundReal } from '../values/integers.js';
import { complete, sameEncoding, type Subtype } from '../values/subtypes.js';
import type { Type } from '../values/types.js';
import { asArray, type Value } from '../values/value.js';
import type { Argument } from './calls.js';
import { readingOf, resolveAlone, type Reading } from './reading.js';

function closelyRelated(from: Type, to: Type): boolean {
  const isAbstract = ({ kind }: Type): boolean => kind === 'integer' || kind === 'real';
  if (from === to || (isAbstract(from) && isAbstract(to))) return true;
  return (
    from.kind === 'array' &&
    to.kind === 'array' &&
    from.dimensions === to.dimensions &&
    closelyRelated(from.element, to.element)
  );
}

/** Whether values change, and not only their type. */
function changesKind(from: Type, to: Type): boolean {
  return from.kind === 'array' && to.kind === 'array' ? changesKind(from.element, to.element) : from.kind !== to.kind;
}

function convertType(machine: Machine, value: Value, from: Type, to: Subtype, span: Span): Value {
  if (!changesKind(from, to.type)) return convert(machine, value, to, span);
  if (from.kind === 'array') {
    const [array, subtype] = [asArray(value), shapedBy(to, value)];
    if (subtype.kind !== 'array') throw new Error(`${to.type.name} is not an array`);
    const row = rowsOf(machine, array).map(array.row, (item) =>
      convertType(machine, item, from.element, subtype.element, span),
    );
    return convert(
      machine,
      { kind: 'array', subtype: bounded({ ...subtype, range: array.subtype.range }), row },
      to,
      span,
    );
  }
  if (typeof value === 'object') throw error(notHardware(to.type.name), span);
  return convert(machine, typeof value === 'bigint' ? Number(value) : roundReal(value, span), to, span);
}

export function conversionReading(mark: TypeMark, args: readonly Argument[], span: Span): Reading {
  if (args.length !== 1 || args[0].formal !== undefined || args[0].range) {
    throw error(typeMismatch('one expression to convert', 'a constraint or a list'), span);
  }
  const code = resolveAlone(args[0].operand(), `convertible to \`${mark.type.name}\``, (type) =>
    closelyRelated(type, mark.type),
  );
  const { reference } = code;
  /** The actual of an `out` or `inout` formal may be converted, and is then the same bits under another type. */
  const locate = (frame: Frame, place: Place): Place => {
    const subtype = complete(mark.subtype(frame), place.subtype);
    if (!sameEncoding(place.subtype, subtype))
      throw error(typeMismatch('a conversion that keeps every bit', 'one that does not'), span);
    return viewOf(place, subtype);
  };
  return readingOf({
    type: mark.type,
    mark,
    span,
    evaluate: (frame) => convertType(frame.machine, code.evaluate(frame), code.type, mark.subtype(frame), span),
    reference:
      reference && mark.type.kind === 'array' && reference.mode !== 'in' && reference.class !== 'constant'
        ? { ...reference, locate: (frame) => locate(frame, reference.locate(frame)) }
        : undefined,
  });
}
