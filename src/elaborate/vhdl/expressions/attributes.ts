// Predefined attributes [16.2], and those that the design declares.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { noSuchMember, runTimeError, unconstrained, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { AttributeName, Expression } from '../../../hdl/vhdl/syntax.js';
import { scopePath } from '../../../netlist/design.js';
import { typeMarkIfAny } from '../declarations/subtype-indications.js';
import type { Frame } from '../execution/frame.js';
import type { TypeMark } from '../scopes/denotation.js';
import { containerOf, excerpt } from '../scopes/denote.js';
import { sound, type Names } from '../scopes/names.js';
import { stringValue, textOf, UNKNOWN_TEXT } from '../values/arrays.js';
import { convert } from '../values/convert.js';
import { codeOf, isBitLike } from '../values/encoding.js';
import { scalarFromImage, scalarImage } from '../values/images.js';
import { arithmetic, literalAt, positionOf, within } from '../values/integers.js';
import { logicalNot } from '../values/logical.js';
import { BOOLEAN, INTEGER, INTEGER_RANGE, STRING } from '../values/predefined.js';
import type { Bounds } from '../values/select.js';
import { fullSubtype, type ScalarSubtype, type Subtype } from '../values/subtypes.js';
import { isScalar, UNIVERSAL_INTEGER, type ScalarType, type Type } from '../values/types.js';
import { asArray, asEnumerated, asInteger, asScalar, isComposite, type Integer, type Value } from '../values/value.js';
import { dereference } from './access.js';
import type { Argument } from './calls.js';
import { analyse } from './expression.js';
import { dimensionsOf, indexReadings, objectCode } from './object-names.js';
import { boundsOf } from './ranges.js';
import { knownCode, readingOf, resolve, resolveAlone, type Code, type Operand, type Reading } from './reading.js';

const BOUND_ATTRIBUTES = ['left', 'right', 'low', 'high', 'length', 'ascending'];
const FUNCTION_ATTRIBUTES = ['image', 'value', 'pos', 'val', 'succ', 'pred', 'leftof', 'rightof'];
const EVENT_ATTRIBUTES = ['event', 'stable', 'last_value'];
const NAME_ATTRIBUTES = ['simple_name', 'path_name', 'instance_name'];
const SIMULATION_ATTRIBUTES = [
  'delayed',
  'quiet',
  'transaction',
  'active',
  'last_event',
  'last_active',
  'driving',
  'driving_value',
];

/** The subtype of an expression. An object is not read for it. */
export function markOfCode(code: Code): TypeMark {
  const { type, reference } = code;
  const subtype = (frame: Frame): Subtype => {
    if (reference) return reference.locate(frame).subtype;
    const value = code.evaluate(frame);
    if (isComposite(value)) return value.subtype;
    return type === INTEGER ? INTEGER_RANGE : isScalar(type) ? fullSubtype(type) : { kind: 'opaque', type };
  };
  return { kind: 'type', type, subtype };
}

/** The prefix of an attribute may be a type mark or an object. */
export function markOfPrefix(prefix: Expression, names: Names): TypeMark {
  return typeMarkIfAny(prefix, names) ?? markOfCode(dereference(analyse(prefix, names)));
}

/** The range of a scalar prefix, or of one dimension of an array. */
export function boundsOfPrefix(
  prefix: Expression,
  dimension: Operand | undefined,
  names: Names,
): { type: ScalarType; bounds: (frame: Frame) => Bounds } {
  const mark = markOfPrefix(prefix, names);
  if (isScalar(mark.type)) return { type: mark.type, bounds: (frame) => boundsOf(scalarSubtypeOf(mark, frame)) };
  if (mark.type.kind !== 'array') throw error(wrongKind(excerpt(prefix), 'a scalar or an array'), prefix.span);
  const dimensions = dimensionsOf(mark.type);
  const which = dimension ? resolve(dimension, INTEGER) : knownCode(INTEGER, 1n, prefix.span);
  // Only a literal tells the type before any frame exists; else all dimensions are taken to have the first's.
  const { index: type } = dimensions.at(Number(excerpt(which)) - 1 || 0) ?? dimensions[0];
  const scalar = (index: number): number | bigint => (type.kind === 'enum' ? index : BigInt(index));
  const bounds = (frame: Frame): Bounds => {
    const depth = Number(which.evaluate(frame));
    if (!(depth >= 1 && depth <= dimensions.length))
      throw error(noSuchMember(`\`${excerpt(prefix)}\``, 'dimension', excerpt(which)), which.span);
    let subtype = mark.subtype(frame);
    for (let at = 1; at < depth && subtype.kind === 'array'; at++) subtype = subtype.element;
    if (subtype.kind !== 'array' || !subtype.range) throw error(unconstrained(`\`${excerpt(prefix)}\``), prefix.span);
    return { left: scalar(subtype.range.left), right: scalar(subtype.range.right), ascending: subtype.range.ascending };
  };
  return { type, bounds };
}

function scalarSubtypeOf(mark: TypeMark, frame: Frame): ScalarSubtype {
  const subtype = mark.subtype(frame);
  if (subtype.kind !== 'scalar') throw new Error(`${subtype.type.name} is not a scalar`);
  return subtype;
}

function boundCode(
  { prefix, attribute: { key } }: AttributeName,
  dimension: Operand | undefined,
  names: Names,
  span: Span,
): Code {
  const { type, bounds } = boundsOfPrefix(prefix, dimension, names);
  const evaluate = (frame: Frame): Value => {
    const { left, right, ascending } = bounds(frame);
    const [low, high] = ascending ? [left, right] : [right, left];
    if (key === 'ascending') return Number(ascending);
    if (key === 'length') return BigInt(Math.max(0, Number(high) - Number(low) + 1));
    return key === 'left' ? left : key === 'right' ? right : key === 'low' ? low : high;
  };
  return { type: key === 'length' ? UNIVERSAL_INTEGER : key === 'ascending' ? BOOLEAN : type, span, evaluate };
}

function functionCode(
  { prefix, attribute: { key } }: AttributeName,
  argument: Operand | undefined,
  names: Names,
  span: Span,
): Code {
  const mark = markOfPrefix(prefix, names);
  const { type } = mark;
  if (!isScalar(type)) throw error(wrongKind(excerpt(prefix), 'a scalar type'), prefix.span);
  const parameter = key === 'value' ? STRING.type : type;
  const { evaluate } = !argument
    ? analyse(prefix, names, parameter)
    : key === 'val'
      ? resolveAlone(argument, 'an integer', ({ kind }) => kind === 'integer')
      : resolve(argument, parameter);
  const code = (result: Type, apply: (frame: Frame, value: Value) => Value): Code => ({
    type: result,
    span,
    evaluate: (frame) => apply(frame, evaluate(frame)),
  });
  const valueAt = (frame: Frame, position: Integer): Value => {
    const { machine } = frame;
    const subtype = scalarSubtypeOf(mark, frame);
    if (type.kind !== 'enum') return convert(machine, position, subtype, span);
    const inRange = within(machine, position, BigInt(subtype.low), BigInt(subtype.high));
    machine.check(
      'range',
      inRange,
      span,
      (always) => `\`'${key}\` ${always ? 'leaves' : 'can leave'} the type \`${excerpt(prefix)}\``,
    );
    return literalAt(machine, position, type, span);
  };
  switch (key) {
    case 'image':
      return code(STRING.type, (_, value) =>
        stringValue(typeof value === 'object' ? UNKNOWN_TEXT : scalarImage(value, type)),
      );
    case 'value':
      return code(type, (frame, value) => {
        const text = textOf(frame.machine, asArray(value));
        const scalar = scalarFromImage(text, type);
        if (scalar === undefined) throw error(runTimeError(`"${text}" is not a value of \`${type.name}\``), span);
        return convert(frame.machine, scalar, mark.subtype(frame), span);
      });
    case 'pos':
      return code(UNIVERSAL_INTEGER, ({ machine }, value) => positionOf(machine, asScalar(value), type));
    case 'val':
      return code(type, (frame, value) => valueAt(frame, asInteger(value)));
    default:
      return code(type, (frame, value) => {
        const rises =
          key === 'succ' || (key !== 'pred' && (key === 'rightof') === scalarSubtypeOf(mark, frame).ascending);
        return valueAt(
          frame,
          arithmetic(frame.machine, rises ? '+' : '-', positionOf(frame.machine, asScalar(value), type), 1n, span),
        );
      });
  }
}

function eventCode({ prefix, attribute: { key } }: AttributeName, names: Names, span: Span): Code {
  const signal = analyse(prefix, names);
  const { type } = signal;
  if (!isBitLike(type)) throw error(unsupported(`\`'${key}\` of a signal wider than one bit`), span);
  const evaluate = (frame: Frame): Value => {
    const { machine } = frame;
    const level = asEnumerated(signal.evaluate(frame));
    if (key === 'last_value') {
      if (!machine.clocked) throw error(unsupported("`'last_value` other than after `'event`"), span);
      return logicalNot(machine, level, type);
    }
    const event = machine.clocks.event(codeOf(machine, type, level), span);
    return machine.truth(key === 'event' ? event : machine.words.not(event));
  };
  return { type: key === 'last_value' ? type : BOOLEAN, span, evaluate };
}

function nameCode({ prefix, attribute: { key } }: AttributeName, span: Span): Code {
  const name = (prefix.kind === 'selected' ? prefix.suffix.text : excerpt(prefix)).toLowerCase();
  const evaluate = ({ machine }: Frame): Value =>
    stringValue(key === 'simple_name' ? name : ['', ...scopePath(machine.scope), name].join(':').toLowerCase());
  return { type: STRING.type, span, evaluate };
}

/** The value of a user-defined attribute is a constant under the name `item'attribute`. */
function declaredCode({ prefix, attribute }: AttributeName, names: Names, span: Span): Code {
  const item = prefix.kind === 'selected' ? prefix.suffix.key : prefix.kind === 'name' ? prefix.key : '';
  const container = prefix.kind === 'selected' ? containerOf(prefix.prefix, names) : undefined;
  const key = `${item}'${attribute.key}`;
  const [found] = sound(container?.own(key) ?? names.lookUp({ ...attribute, key }));
  if (found?.kind === 'object') return objectCode(found, span);
  if (SIMULATION_ATTRIBUTES.includes(attribute.key))
    throw error(unsupported(`the attribute \`'${attribute.key}\`, which only a simulator can give,`), span);
  const help = didYouMean(attribute.key, [...BOUND_ATTRIBUTES, ...FUNCTION_ATTRIBUTES, ...EVENT_ATTRIBUTES, 'range']);
  throw error(noSuchMember(`\`${excerpt(prefix)}\``, 'value attribute', attribute.text), attribute.span, { help });
}

/** `args` are those in parentheses after the attribute, if any. */
export function attributeReadings(
  name: AttributeName,
  args: readonly Argument[] | undefined,
  names: Names,
  span: Span,
): readonly Reading[] {
  const { key } = name.attribute;
  if (BOUND_ATTRIBUTES.includes(key)) return [readingOf(boundCode(name, args?.[0].operand(), names, span))];
  if (FUNCTION_ATTRIBUTES.includes(key)) return [readingOf(functionCode(name, args?.[0].operand(), names, span))];
  if (EVENT_ATTRIBUTES.includes(key)) {
    if (args) throw error(unsupported(`\`'${key}\` with a time`), span);
    return [readingOf(eventCode(name, names, span))];
  }
  const reading = readingOf(NAME_ATTRIBUTES.includes(key) ? nameCode(name, span) : declaredCode(name, names, span));
  const readings = args ? indexReadings({ readings: [reading], span }, args, names, span) : [reading];
  if (readings.length === 0) throw error(wrongKind(excerpt(name), 'an array with these indices'), span);
  return readings;
}
