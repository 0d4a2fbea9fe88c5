// Putting a value into a subtype: bounds slide, lengths must agree, and scalars are checked [14.7.3.4].
import { lengthMismatch, unconstrained } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Machine } from '../execution/machine.js';
import { rowsOf } from './arrays.js';
import { bounded, isBitLike, pack, unpack, widthOf } from './encoding.js';
import { scalarImage, scalarRangeText, subtypeText } from './images.js';
import { positionOf, within } from './integers.js';
import { STD_ULOGIC } from './predefined.js';
import { filled } from './rows.js';
import { complete, leftOf, sameEncoding, type ScalarSubtype, type Subtype } from './subtypes.js';
import { asArray, asRecord, asScalar, isComposite, NULL, type Scalar, type Value } from './value.js';

/** The value under the bounds of a subtype that has its encoding. */
export function relabel(value: Value, subtype: Subtype): Value {
  if (!isComposite(value) || value.subtype === subtype) return value;
  if (subtype.kind === 'array') return { kind: 'array', subtype: bounded(subtype), row: asArray(value).row };
  return subtype.kind === 'record' ? { kind: 'record', subtype, fields: asRecord(value).fields } : value;
}

/** `declared`, with each bound that it leaves open taken from the value. */
export function shapedBy(declared: Subtype, value: Value): Subtype {
  return isComposite(value) ? complete(declared, value.subtype) : declared;
}

/** A value outside the subtype is a run-time error. As in synthesis, it lives on in as many bits as the subtype has. */
function convertScalar(machine: Machine, value: Scalar, subtype: ScalarSubtype, span: Span, target?: string): Value {
  const { type, low, high } = subtype;
  if (typeof value !== 'object') {
    if (low <= value && value <= high) return value;
    const of = target === undefined ? '' : ` of \`${target}\``;
    machine.fail('range', span, `${scalarImage(value, type)} is outside the range ${scalarRangeText(subtype)}${of}`);
    return typeof value === 'bigint' ? unpack(machine, pack(machine, value, subtype), subtype) : value;
  }
  if (type === STD_ULOGIC || (type.kind === 'enum' && low === 0 && high === type.literals.length - 1)) return value;
  const inRange = within(machine, positionOf(machine, value, type), BigInt(low), BigInt(high));
  if (machine.words.valueOf(inRange) === 1n) return value;
  machine.check('range', inRange, span, () => `${targetText(target)} can leave its range ${scalarRangeText(subtype)}`);
  if (value.kind === 'coded') return value;
  const hasCode = value.object.low >= low && value.object.high < BigInt(low) + (1n << BigInt(widthOf(subtype)));
  return hasCode ? value : unpack(machine, pack(machine, value, subtype), subtype);
}

function targetText(target: string | undefined): string {
  return target === undefined ? 'the target' : `\`${target}\``;
}

/** `target` names, in messages, the object that takes the value. */
export function convert(machine: Machine, value: Value, declared: Subtype, span: Span, target?: string): Value {
  if (declared.kind === 'scalar') return convertScalar(machine, asScalar(value), declared, span, target);
  if (!isComposite(value) || value.subtype === declared) return value;
  const subtype = complete(declared, value.subtype);
  if (sameEncoding(value.subtype, subtype)) return relabel(value, subtype);
  if (subtype.kind === 'record') {
    const { fields, subtype: own } = asRecord(value);
    const converted = fields.map((field, at) =>
      convert(
        machine,
        relabel(field, own.fields[at]),
        subtype.fields[at],
        span,
        target && `${target}.${subtype.type.fields[at].text}`,
      ),
    );
    return { kind: 'record', subtype, fields: converted };
  }
  if (subtype.kind !== 'array') return value;
  const [array, wanted] = [asArray(value), bounded(subtype)];
  if (array.row.length !== wanted.range.length) {
    const unit = isBitLike(wanted.element.type) ? 'bit' : 'element';
    throw error(lengthMismatch(targetText(target), wanted.range.length, array.row.length, unit), span);
  }
  const row = rowsOf(machine, array).map(array.row, (item) =>
    convert(machine, item, wanted.element, span, target && `${target}(…)`),
  );
  return { kind: 'array', subtype: wanted, row };
}

/** The value of an object that is declared without one: the left bound of each scalar in it. */
export function defaultValue(subtype: Subtype, span: Span): Value {
  switch (subtype.kind) {
    case 'scalar':
      return leftOf(subtype);
    case 'array':
      if (!subtype.range) throw error(unconstrained(`this \`${subtypeText(subtype)}\``), span);
      return {
        kind: 'array',
        subtype: bounded(subtype),
        row: filled(defaultValue(subtype.element, span), subtype.range.length),
      };
    case 'record':
      return { kind: 'record', subtype, fields: subtype.fields.map((field) => defaultValue(field, span)) };
    case 'opaque':
      return NULL;
  }
}
