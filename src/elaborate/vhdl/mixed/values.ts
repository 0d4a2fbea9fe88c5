// Generics and parameters across the language border, and from `-G`.
import { badGeneric } from '../../../diagnostics/catalogue/vhdl.js';
import { error, InputError } from '../../../diagnostics/diagnostic.js';
import { SourceFile, type Span } from '../../../diagnostics/source.js';
import { parseVhdlExpression } from '../../../hdl/vhdl/parse.js';
import { bitsFor } from '../../../types-to-bdd/type.js';
import type { ForeignValue } from '../../frontend.js';
import type { Formal } from '../declarations/interfaces.js';
import type { Frame } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import { analyse } from '../expressions/expression.js';
import type { Names } from '../scopes/names.js';
import { isKnown, itemsOf, stringValue, textOf } from '../values/arrays.js';
import { convert } from '../values/convert.js';
import { isBitLike, isSigned } from '../values/encoding.js';
import { scalarFromImage } from '../values/images.js';
import { zeroOf } from '../values/logical.js';
import { levelOf, Logic } from '../values/nine-values.js';
import { BIT, BOOLEAN, STD_ULOGIC, STRING } from '../values/predefined.js';
import { listed } from '../values/rows.js';
import { withLength, type ArraySubtype, type Subtype } from '../values/subtypes.js';
import { charactersOf, type Type } from '../values/types.js';
import { asArray, type Value } from '../values/value.js';

function digitOf(value: Value, type: Type): string {
  if (type !== STD_ULOGIC) return String(value);
  return String(levelOf(Number(value)) ?? (value === Logic.Z ? 'z' : 'x'));
}

/** `undefined` if Verilog has nothing like it. */
export function toForeign(machine: Machine, value: Value, type: Type): ForeignValue | undefined {
  if (!isKnown(machine, value)) return undefined;
  if (type === BOOLEAN) return { kind: 'boolean', value: value === 1 };
  if (type === STD_ULOGIC || type === BIT) return { kind: 'bits', digits: digitOf(value, type), signed: false };
  if (typeof value !== 'object')
    return type.kind === 'real' ? { kind: 'real', value: Number(value) } : { kind: 'integer', value: BigInt(value) };
  if (type === STRING.type) return { kind: 'string', value: textOf(machine, asArray(value)) };
  if (type.kind !== 'array' || !isBitLike(type.element)) return undefined;
  return {
    kind: 'bits',
    digits: itemsOf(machine, asArray(value))
      .map((item) => digitOf(item, type.element))
      .join(''),
    signed: isSigned(type),
  };
}

function integerOf(value: ForeignValue): bigint | undefined {
  if (value.kind === 'integer' || value.kind === 'boolean') return BigInt(value.value);
  if (value.kind === 'text') return /^-?\d+$/.test(value.text) ? BigInt(value.text) : undefined;
  if (value.kind !== 'bits' || !/^[01]+$/.test(value.digits)) return undefined;
  return value.signed ? BigInt.asIntN(value.digits.length, BigInt(`0b${value.digits}`)) : BigInt(`0b${value.digits}`);
}

/** Digits of the right length are the bits themselves; any other number is extended to the length, if it fits. */
function vectorFrom(value: ForeignValue, subtype: ArraySubtype): Value | undefined {
  const { type } = subtype.element;
  if (!isBitLike(type)) return undefined;
  let digits = value.kind === 'bits' ? value.digits : value.kind === 'text' ? value.text : undefined;
  const length = subtype.range?.length ?? digits?.length ?? 32;
  if (digits?.length !== length || /[^-01uxzwlh]/i.test(digits)) {
    const integer = integerOf(value);
    if (integer === undefined || bitsFor(integer < 0n ? -integer - 1n : integer) > length) return undefined;
    digits = BigInt.asUintN(length, integer).toString(2).padStart(length, '0');
  }
  const items = [...digits.toUpperCase()].map((digit) => charactersOf(type).get(digit));
  return items.every((item) => item !== undefined)
    ? { kind: 'array', subtype: withLength(subtype, length), row: listed(items) }
    : undefined;
}

function plainValue(value: ForeignValue, subtype: Subtype): Value | undefined {
  const { type } = subtype;
  const text = value.kind === 'text' ? value.text : value.kind === 'string' ? value.value : undefined;
  if (type === STRING.type) return text === undefined ? undefined : stringValue(text.replace(/^"(.*)"$/s, '$1'));
  if (subtype.kind === 'array') return vectorFrom(value, subtype);
  if (subtype.kind !== 'scalar') return undefined;
  const integer = integerOf(value);
  const named = text === undefined ? undefined : scalarFromImage(text, subtype.type);
  if (type.kind === 'real')
    return value.kind === 'real' ? value.value : integer === undefined ? named : Number(integer);
  if (type.kind !== 'enum' || integer === undefined) return integer ?? named;
  return integer >= 0n && integer < (isBitLike(type) ? 2 : type.literals.length)
    ? zeroOf(type) + Number(integer)
    : undefined;
}

/** The text of `-G` may also be any constant expression that the entity's packages allow. */
export function fromForeign(
  value: ForeignValue,
  formal: Formal,
  subtype: Subtype,
  names: Names,
  frame: Frame,
  span: Span = formal.name.span,
): Value {
  let converted = plainValue(value, subtype);
  try {
    if (converted === undefined && value.kind === 'text') {
      converted = analyse(parseVhdlExpression(new SourceFile('-G', value.text)), names, formal.type).evaluate(
        frame,
        subtype,
      );
    }
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
  }
  if (converted !== undefined) return convert(frame.machine, converted, subtype, span, formal.name.text);
  const shown = value.kind === 'text' ? value.text : value.kind === 'bits' ? `'b${value.digits}` : String(value.value);
  throw error(badGeneric(formal.name.text, subtype.type.name, `\`${shown}\``), span);
}
