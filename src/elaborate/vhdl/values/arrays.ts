// Arrays as whole values.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { notConstant } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { STRING } from './predefined.js';
import { listed, Rows, someIn } from './rows.js';
import { withLength, withRange, type ArraySubtype, type Range } from './subtypes.js';
import type { ArrayValue, Known, Row, Value } from './value.js';

export function rowsOf(machine: Machine, array: ArrayValue): Rows {
  return new Rows(machine, array.subtype.element);
}

export function itemsOf(machine: Machine, array: ArrayValue): readonly Value[] {
  return rowsOf(machine, array).items(array.row);
}

export function bitsOf(machine: Machine, array: ArrayValue): NodeId {
  return rowsOf(machine, array).pack(array.row);
}

export function hasMetavalue(machine: Machine, array: ArrayValue): boolean {
  return rowsOf(machine, array).hasMetavalue(array.row);
}

export function arrayOf(subtype: ArraySubtype, range: Range, row: Row): ArrayValue {
  return { kind: 'array', subtype: withRange(subtype, range), row };
}

/** Other elements under the same bounds. */
export function withRow({ subtype }: ArrayValue, row: Row): ArrayValue {
  return { kind: 'array', subtype, row };
}

/** Whether no part of the value depends on a signal. */
export function isKnown(machine: Machine, value: Value): boolean {
  if (typeof value !== 'object') return true;
  if (value.kind === 'record') return value.fields.every((field) => isKnown(machine, field));
  if (value.kind !== 'array') return value.kind !== 'coded' && value.kind !== 'integer';
  return !someIn(
    value.row,
    (item) => !isKnown(machine, item),
    (node) => machine.words.valueOf(node) === undefined,
  );
}

/** A scalar that must not depend on a signal; `what` names it in the error. */
export function known(value: Value, what: string, span: Span): Known {
  if (typeof value === 'object') throw error(notConstant(what), span);
  return value;
}

/** Stands for the text of a value that signals decide. A message may show it, but nothing may depend on it. */
export const UNKNOWN_TEXT = '\ufffd';
const UNKNOWN_CHARACTER = 256;

export function refuseUnknownText(value: Value, span?: Span): void {
  const isUnknown = (item: Value): boolean => item === UNKNOWN_CHARACTER;
  const isArray = typeof value === 'object' && value.kind === 'array';
  if (isArray ? someIn(value.row, isUnknown, () => false) : isUnknown(value)) {
    throw error(unsupported('using the text of a signal other than in a message'), span);
  }
}

export function stringValue(text: string): ArrayValue {
  const items = Array.from({ length: text.length }, (_, at) =>
    text[at] === UNKNOWN_TEXT ? UNKNOWN_CHARACTER : Math.min(text.charCodeAt(at), 255),
  );
  return { kind: 'array', subtype: withLength(STRING, text.length), row: listed(items) };
}

export function textOf(machine: Machine, string: ArrayValue): string {
  return itemsOf(machine, string)
    .map((item) => (typeof item === 'number' && item !== UNKNOWN_CHARACTER ? String.fromCharCode(item) : UNKNOWN_TEXT))
    .join('');
}
