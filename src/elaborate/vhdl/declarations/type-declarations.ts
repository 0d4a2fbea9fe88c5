// Type and subtype declarations [5, 6.2, 6.3].
import { missingBody, typeMismatch, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Declaration, Range, TypeDeclaration, TypeDefinition } from '../../../hdl/vhdl/syntax.js';
import { Frame, Layout, once, Slot, type Action } from '../execution/frame.js';
import { operand } from '../expressions/expression.js';
import { analyseRange, indexRangeOf, knownSubtype, type RangeCode } from '../expressions/ranges.js';
import { resolveAlone } from '../expressions/reading.js';
import { fixedMark, type TypeMark } from '../scopes/denotation.js';
import { excerpt } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { fullSubtype, named, type ArraySubtype, type RecordSubtype, type Subtype } from '../values/subtypes.js';
import {
  isDiscrete,
  type ArrayType,
  type EnumType,
  type NumericType,
  type RecordType,
  type Type,
} from '../values/types.js';
import { asScalar } from '../values/value.js';
import { declareAll } from './declarations.js';
import { analyseSubtype, typeMark } from './subtype-indications.js';

type Definition<Kind extends TypeDefinition['kind']> = TypeDefinition & { readonly kind: Kind };

/** Declares a type whose subtype each frame works out once. */
function declareMark(name: Identifier, type: Type, names: Names, elaborate: (frame: Frame) => Subtype): Action {
  const slot = new Slot<Subtype>(names.layout, name, (frame) => named(elaborate(frame), name.text));
  names.declare(name, { kind: 'type', type, subtype: (frame) => slot.get(frame) });
  return (frame) => void slot.get(frame);
}

function declareEnumeration(name: Identifier, { literals }: Definition<'enumeration'>, names: Names): undefined {
  const type: EnumType = { kind: 'enum', name: name.text, literals: literals.map(({ text }) => text) };
  names.declare(name, fixedMark(fullSubtype(type)));
  literals.forEach((literal, value) => names.declare(literal, { kind: 'literal', type, value }));
}

/** The two bounds of a new type need not be of one type [5.2.3.1]. */
function definingRange(range: Range, names: Names): RangeCode {
  if (range.kind !== 'range') return analyseRange(range, names);
  const [left, right] = [range.left, range.right].map((bound) =>
    resolveAlone(operand(bound, names), 'a number', ({ kind }) => kind === 'integer' || kind === 'real'),
  );
  const { type } = left;
  if ((type.kind !== 'integer' && type.kind !== 'real') || type.kind !== right.type.kind)
    throw error(typeMismatch('two integers or two reals', 'one of each'), range.span);
  const ascending = range.direction === 'to';
  return {
    type,
    span: range.span,
    bounds: (frame) => ({ left: asScalar(left.evaluate(frame)), right: asScalar(right.evaluate(frame)), ascending }),
  };
}

function unitsOf({ primary, secondaries }: Definition<'physical'>): Map<string, bigint> {
  const units = new Map([[primary.key, 1n]]);
  for (const { name, value } of secondaries) {
    const scale = units.get(value.kind === 'physical' ? value.unit.key : value.kind === 'name' ? value.key : '');
    if (scale === undefined) throw error(wrongKind(excerpt(value), 'a multiple of an earlier unit'), value.span);
    const amount = value.kind === 'physical' ? value.amount.value : 1n;
    units.set(name.key, typeof amount === 'bigint' ? amount * scale : BigInt(Math.round(amount * Number(scale))));
  }
  return units;
}

function declareNumeric(name: Identifier, definition: Definition<'numeric' | 'physical'>, names: Names): Action {
  const range = definingRange(definition.range, names);
  const units = definition.kind === 'physical' ? unitsOf(definition) : undefined;
  const type: NumericType = {
    kind: units ? 'physical' : range.type.kind === 'real' ? 'real' : 'integer',
    name: name.text,
    units,
  };
  if (definition.kind === 'physical') {
    for (const unit of [definition.primary, ...definition.secondaries.map((each) => each.name)]) {
      names.declare(unit, { kind: 'literal', type, value: units?.get(unit.key) ?? 1n });
    }
  }
  return declareMark(name, type, names, (frame) => ({ ...knownSubtype(range, frame), type }));
}

/** The mark of an array from its first index on; `element` is that of the later dimensions, or the true element. */
function arrayMark(
  name: Identifier,
  index: Definition<'array'>['indices'][number],
  element: TypeMark,
  dimensions: number,
  names: Names,
): TypeMark {
  const range = analyseRange(index.kind === 'unbounded' ? index.mark : index, names);
  if (!isDiscrete(range.type)) throw error(wrongKind(excerpt(index), 'a discrete range'), index.span);
  const slot = new Slot<{ first: ArraySubtype; declared: ArraySubtype }>(names.layout, name, (frame) => {
    const indices = knownSubtype(range, frame);
    const declared: ArraySubtype = { kind: 'array', type, index: indices, element: element.subtype(frame) };
    const first = named(
      index.kind === 'unbounded' ? declared : { ...declared, range: indexRangeOf(indices) },
      name.text,
    );
    return { declared, first };
  });
  const type: ArrayType = {
    kind: 'array',
    name: name.text,
    dimensions,
    index: range.type,
    element: element.type,
    declared: (frame) => slot.get(frame).declared,
  };
  return { kind: 'type', type, subtype: (frame) => slot.get(frame).first };
}

function declareArray(name: Identifier, { indices, element }: Definition<'array'>, names: Names): Action {
  const mark = indices.reduceRight(
    (inner, index, at) => arrayMark(name, index, inner, indices.length - at, names),
    analyseSubtype(element, names),
  );
  names.declare(name, mark);
  return (frame) => void mark.subtype(frame);
}

function declareRecord(name: Identifier, definition: Definition<'record'>, names: Names): Action {
  const fields = definition.fields.flatMap((field) => {
    const mark = analyseSubtype(field.subtype, names);
    return field.names.map(({ key, text }) => ({ key, text, type: mark.type, mark }));
  });
  const slot = new Slot<RecordSubtype>(names.layout, name, (frame) =>
    named({ kind: 'record', type, fields: fields.map(({ mark }) => mark.subtype(frame)) }, name.text),
  );
  const type: RecordType = { kind: 'record', name: name.text, fields, declared: (frame) => slot.get(frame) };
  names.declare(name, { kind: 'type', type, subtype: type.declared });
  return (frame) => void slot.get(frame);
}

function declareOpaque(name: Identifier, type: Type, names: Names): undefined {
  names.declare(name, fixedMark({ kind: 'opaque', type }));
}

function declareProtectedBody(
  name: Identifier,
  { declarations }: Definition<'protected' | 'protected-body'>,
  names: Names,
): undefined {
  const mark = names.lookUp(name).at(0);
  if (mark?.kind !== 'type' || mark.type.kind !== 'protected')
    throw error(missingBody('protected type declaration', name.text), name.span);
  const { layout } = names;
  const inside = names.inner(name.key, new Layout());
  inside.use(mark.type.methods);
  const actions = declareAll(declarations, inside, { completes: mark.type.methods });
  mark.type.create = (from) => {
    const frame = new Frame(from.machine, inside.layout, from.enclosing(layout));
    for (const action of actions) action(frame);
    return frame;
  };
}

export function declareType({ name, definition }: TypeDeclaration, names: Names): Action | undefined {
  switch (definition.kind) {
    case 'enumeration':
      return declareEnumeration(name, definition, names);
    case 'numeric':
    case 'physical':
      return declareNumeric(name, definition, names);
    case 'array':
      return declareArray(name, definition, names);
    case 'record':
      return declareRecord(name, definition, names);
    case 'access':
      return declareOpaque(
        name,
        { kind: 'access', name: name.text, designated: once(() => analyseSubtype(definition.designated, names)) },
        names,
      );
    case 'file':
      return declareOpaque(
        name,
        { kind: 'file', name: name.text, element: typeMark(definition.mark, names).type },
        names,
      );
    case 'protected': {
      const methods = names.inner(name.key);
      declareAll(definition.declarations, methods);
      return declareOpaque(name, { kind: 'protected', name: name.text, methods }, names);
    }
    case 'protected-body':
      return declareProtectedBody(name, definition, names);
    case 'incomplete':
      return undefined;
  }
}

export function declareSubtype({ name, subtype }: Declaration & { kind: 'subtype-declaration' }, names: Names): Action {
  const mark = analyseSubtype(subtype, names);
  return declareMark(name, mark.type, names, mark.subtype);
}
