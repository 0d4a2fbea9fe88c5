// A free signal stays within its subtype. Its encoding sees to that, but for a subrange of an enumeration.
import type { Span } from '../../../diagnostics/source.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { read, type Place } from '../execution/objects.js';
import { itemsOf } from '../values/arrays.js';
import { positionOf, within } from '../values/integers.js';
import { STD_ULOGIC } from '../values/predefined.js';
import type { Subtype } from '../values/subtypes.js';
import { asArray, asRecord, asScalar, type Value } from '../values/value.js';

export function hasSubrange(subtype: Subtype): boolean {
  if (subtype.kind === 'array') return hasSubrange(subtype.element);
  if (subtype.kind === 'record') return subtype.fields.some(hasSubrange);
  const { type } = subtype;
  return (
    subtype.kind === 'scalar' &&
    type.kind === 'enum' &&
    type !== STD_ULOGIC &&
    Number(subtype.high) - Number(subtype.low) + 1 < type.literals.length
  );
}

function isMember(machine: Machine, value: Value, subtype: Subtype): NodeId {
  const { words } = machine;
  if (subtype.kind === 'opaque' || !hasSubrange(subtype)) return words.bool(true);
  if (subtype.kind === 'array')
    return words.all(itemsOf(machine, asArray(value)).map((item) => isMember(machine, item, subtype.element)));
  if (subtype.kind === 'record')
    return words.all(asRecord(value).fields.map((field, at) => isMember(machine, field, subtype.fields[at])));
  return within(machine, positionOf(machine, asScalar(value), subtype.type), BigInt(subtype.low), BigInt(subtype.high));
}

export function assumeWithinSubtype(machine: Machine, signal: Place, span: Span): void {
  machine.circuit.assume(machine.words.not(isMember(machine, read(machine, signal, span), signal.subtype)));
}
