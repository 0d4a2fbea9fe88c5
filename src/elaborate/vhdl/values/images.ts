// Values and subtypes as text, for `'image`, `to_string` and messages.
import type { Machine } from '../execution/machine.js';
import { itemsOf, UNKNOWN_TEXT } from './arrays.js';
import { CHARACTER } from './predefined.js';
import { leftOf, rightOf, type Range, type ScalarSubtype, type Subtype } from './subtypes.js';
import { charactersOf, type ScalarType, type Type } from './types.js';
import type { ArrayValue, Known, Value } from './value.js';

function realImage(value: number): string {
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}${exponent === '+0' ? '' : `e${Number(exponent)}`}`;
}

export function scalarImage(value: Known, type: ScalarType): string {
  switch (type.kind) {
    case 'enum': {
      const literal = type.literals[Number(value)] ?? String(value);
      return /^['\\]/.test(literal) ? literal : literal.toLowerCase();
    }
    case 'integer':
      return String(value);
    case 'real':
      return realImage(Number(value));
    case 'physical':
      return `${value} ${[...(type.units?.keys() ?? [])][0]}`;
  }
}

/** `'value`: the scalar that has this image, if there is one. */
export function scalarFromImage(image: string, type: ScalarType): Known | undefined {
  const text = image.trim();
  const number = text.replaceAll('_', '');
  switch (type.kind) {
    case 'enum': {
      const key = text.startsWith("'") ? text : text.toLowerCase();
      const position = type.literals.findIndex((_, at) => scalarImage(at, type) === key);
      return position < 0 ? undefined : position;
    }
    case 'integer':
      return /^[-+]?\d+$/.test(number) ? BigInt(number) : undefined;
    case 'real':
      return /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(number) ? Number(number) : undefined;
    case 'physical': {
      const [, amount, unit] = /^([-+]?\d+(?:\.\d+)?)\s*(\w+)$/.exec(number.toLowerCase()) ?? [];
      const scale = type.units?.get(unit);
      if (scale === undefined) return undefined;
      return amount.includes('.') ? BigInt(Math.round(Number(amount) * Number(scale))) : BigInt(amount) * scale;
    }
  }
}

/** `to_string` of a scalar: a character has no quotes. */
export function scalarString(value: Value, type: ScalarType): string {
  if (typeof value === 'object') return UNKNOWN_TEXT;
  if (type === CHARACTER) return String.fromCharCode(Number(value));
  const image = scalarImage(value, type);
  return /^['\\]/.test(image) ? image.slice(1, -1) : image;
}

/** `to_string` of an array of characters. */
export function arrayString(machine: Machine, array: ArrayValue): string {
  const { element } = array.subtype;
  return element.kind === 'scalar'
    ? itemsOf(machine, array)
        .map((item) => scalarString(item, element.type))
        .join('')
    : '';
}

const LONGEST_SHOWN = 40;

/** A short form of a value, for a message. */
export function valueText(machine: Machine, value: Value, type: Type): string {
  if (type.kind === 'array' && typeof value === 'object' && value.kind === 'array') {
    const isText = type.element.kind === 'enum' && charactersOf(type.element).size > 0;
    return isText && value.row.length <= LONGEST_SHOWN ? `"${arrayString(machine, value)}"` : '(…)';
  }
  const isShown = type.kind === 'enum' || type.kind === 'integer' || type.kind === 'real' || type.kind === 'physical';
  return isShown && typeof value !== 'object' ? scalarImage(value, type) : '(…)';
}

export function rangeText(
  { left, right, ascending }: Pick<Range, 'ascending'> & Record<'left' | 'right', Known>,
  type: ScalarType,
): string {
  return `${scalarImage(left, type)} ${ascending ? 'to' : 'downto'} ${scalarImage(right, type)}`;
}

export function scalarRangeText(subtype: ScalarSubtype): string {
  return rangeText({ left: leftOf(subtype), right: rightOf(subtype), ascending: subtype.ascending }, subtype.type);
}

/** The constraints that turn what a name denotes into the subtype. */
function constraintText(subtype: Subtype, denoted: Subtype | undefined): string {
  if (subtype.kind === 'record' && denoted?.kind === 'record') {
    const fields = subtype.fields.flatMap((field, at) => {
      const text = constraintText(field, denoted.fields[at]);
      return text ? subtype.type.fields[at].text + text : [];
    });
    return fields.length > 0 ? `(${fields.join(', ')})` : '';
  }
  if (subtype.kind !== 'array') return '';
  const { range, element, type } = subtype;
  const declared = denoted?.kind === 'array' ? denoted : undefined;
  const inner = constraintText(element, declared?.element ?? (type.dimensions > 1 ? undefined : element));
  if (!range || declared?.range) return type.dimensions > 1 ? inner : inner && `(open)${inner}`;
  return `(${rangeText(range, type.index)}${type.dimensions > 1 ? `, ${inner.slice(1)}` : `)${inner}`}`;
}

/** A subtype indication for it, which could declare a signal. */
export function subtypeText(subtype: Subtype): string {
  const name = subtype.name ?? subtype.type.name;
  if (subtype.kind === 'scalar') return subtype.name ?? `${name} range ${scalarRangeText(subtype)}`;
  return subtype.kind === 'opaque' ? name : name + constraintText(subtype, subtype.denoted);
}
