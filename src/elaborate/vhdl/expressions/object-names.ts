// Names of objects and of their parts [8.2 to 8.5].
import { wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { SelectedName, SimpleName } from '../../../hdl/vhdl/syntax.js';
import type { Frame } from '../execution/frame.js';
import { partOf, read } from '../execution/objects.js';
import { endpointReading } from '../psl/modelling.js';
import type { ObjectName } from '../scopes/denotation.js';
import { denote, excerpt, unknownMember } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { bounded } from '../values/encoding.js';
import { elementStep, fieldStep, select, sliceStep, type Step } from '../values/select.js';
import type { BoundedArray, Subtype } from '../values/subtypes.js';
import type { ArrayType, Type } from '../values/types.js';
import { asScalar, isComposite } from '../values/value.js';
import { dereference } from './access.js';
import { methodsOf, subprogramReadings, type Argument } from './calls.js';
import { operand } from './expression.js';
import { analyseRange } from './ranges.js';
import { fits, knownCode, readingOf, resolve, type Code, type Operand, type Reading } from './reading.js';

export function objectCode(object: ObjectName, span: Span): Code {
  const { slot } = object;
  return {
    type: object.type,
    span,
    evaluate: (frame) => read(frame.machine, slot.get(frame), span),
    reference: { class: object.class, mode: object.mode, locate: (frame) => slot.get(frame) },
  };
}

function partCode(prefix: Code, type: Type, span: Span, stepFrom: (frame: Frame, whole: Subtype) => Step): Code {
  const { reference } = prefix;
  return {
    type,
    span,
    evaluate: (frame) => {
      const whole = prefix.evaluate(frame);
      if (!isComposite(whole)) throw new Error('a scalar has no parts');
      return select(frame.machine, whole, stepFrom(frame, whole.subtype));
    },
    reference: reference && {
      ...reference,
      locate: (frame) => {
        const whole = reference.locate(frame);
        return partOf(whole, stepFrom(frame, whole.subtype));
      },
    },
  };
}

export function arraySubtype(subtype: Subtype): BoundedArray {
  if (subtype.kind !== 'array') throw new Error(`${subtype.type.name} is not an array`);
  return bounded(subtype);
}

/** The readings of a prefix, each seen through an access value. */
function prefixReadings({ readings }: Operand): { readonly type: Type; build(): Code }[] {
  return readings.flatMap((reading) => {
    const own = reading.type ? reading.type : reading.fallback;
    if (!own) return [];
    return { type: own.kind === 'access' ? own.designated().type : own, build: () => dereference(reading.build(own)) };
  });
}

function fieldReadings({ prefix, suffix, span }: SelectedName, names: Names): Reading[] {
  const whole = operand(prefix, names);
  const candidates = prefixReadings(whole);
  if (suffix.key === 'all' && whole.readings.some(({ type }) => type?.kind === 'access')) return candidates;
  const readings = candidates.flatMap(({ type, build }): Reading[] => {
    const at = type.kind === 'record' ? type.fields.findIndex(({ key }) => key === suffix.key) : -1;
    if (type.kind !== 'record' || at < 0) return [];
    const stepFrom = (_: Frame, record: Subtype): Step => {
      if (record.kind !== 'record') throw new Error(`${record.type.name} is not a record`);
      return fieldStep(record, at);
    };
    return [{ type: type.fields[at].type, build: (field) => partCode(build(), field, span, stepFrom) }];
  });
  if (readings.length > 0) return readings;
  const record = candidates.map(({ type }) => type).find((type) => type.kind === 'record');
  if (!record) throw error(wrongKind(excerpt(prefix), 'a record'), prefix.span);
  throw unknownMember(
    `\`${record.name}\``,
    'field',
    suffix,
    record.fields.map(({ key }) => key),
  );
}

export function nameReadings(name: SimpleName | SelectedName, names: Names): readonly Reading[] {
  const { span } = name;
  const denotations = denote(name, names) ?? methodsOf(name, names);
  if (!denotations) return name.kind === 'selected' ? fieldReadings(name, names) : [];
  const [first] = denotations;
  if (first.kind === 'object') return [readingOf(objectCode(first, span))];
  if (first.kind === 'psl') return [endpointReading(first, span)];
  const readings = subprogramReadings(denotations, [], names, span);
  for (const each of denotations)
    if (each.kind === 'literal') readings.push(readingOf(knownCode(each.type, each.value, span)));
  if (readings.length > 0) return readings;
  throw error(wrongKind(excerpt(name), first.kind === 'subprogram' ? 'callable without arguments' : 'a value'), span);
}

/** The array types that each index of a name selects from. */
export function dimensionsOf(type: ArrayType): ArrayType[] {
  return type.dimensions > 1 && type.element.kind === 'array' ? [type, ...dimensionsOf(type.element)] : [type];
}

/** `prefix(args)` as an element or a slice. */
export function indexReadings(prefix: Operand, args: readonly Argument[], names: Names, span: Span): Reading[] {
  if (args.some(({ formal }) => formal)) return [];
  const candidates = prefixReadings(prefix);
  return candidates.flatMap(({ type, build }): Reading[] => {
    if (type.kind !== 'array' || type.dimensions !== args.length) return [];
    const range = args.length === 1 ? args[0].range : undefined;
    if (range) {
      const slice = (): Code => {
        const { bounds } = analyseRange(range, names, type.index);
        return partCode(build(), type, span, (frame, whole) =>
          sliceStep(frame.machine, arraySubtype(whole), bounds(frame), range.span),
        );
      };
      return [{ type, build: slice }];
    }
    const dimensions = dimensionsOf(type);
    const indices = args.map((arg) => arg.operand());
    if (candidates.length > 1 && !indices.every((index, at) => fits(index, dimensions[at].index))) return [];
    const element = (): Code =>
      dimensions.reduce((row, { index, element }, at) => {
        const code = resolve(indices[at], index);
        return partCode(row, element, span, (frame, whole) =>
          elementStep(frame.machine, arraySubtype(whole), asScalar(code.evaluate(frame)), code.span),
        );
      }, build());
    return [{ type: dimensions[dimensions.length - 1].element, build: element }];
  });
}
