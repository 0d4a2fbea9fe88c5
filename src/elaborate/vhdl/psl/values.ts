// VHDL's values, as PSL's built-in functions and parameters see them.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { varyingValue } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Values } from '../../psl/host.js';
import type { Machine } from '../execution/machine.js';
import type { Place } from '../execution/objects.js';
import { pack, unpack } from '../values/encoding.js';
import { fromObject, fromWord, objectOf } from '../values/integers.js';
import { merge } from '../values/merge.js';
import { BIT_VECTOR, BOOLEAN, BOOLEAN_VECTOR, INTEGER, STD_ULOGIC_VECTOR } from '../values/predefined.js';
import { listed } from '../values/rows.js';
import { fullSubtype, withLength, type Subtype } from '../values/subtypes.js';
import { isScalar, type Type } from '../values/types.js';
import { asInteger, isComposite, type Value } from '../values/value.js';

export interface Typed {
  readonly type: Type;
  readonly value: Value;
  /** Set for the name of a signal, which a formal must keep if it is to be a clock. */
  readonly signal?: Place;
}

export function subtypeOf({ type, value }: Typed): Subtype {
  if (isComposite(value)) return value.subtype;
  return isScalar(type) ? fullSubtype(type) : { kind: 'opaque', type };
}

/** An integer keeps the bits and the offset that it has, which are far fewer than its type's. */
const isCounted = ({ type }: Typed): boolean => type.kind === 'integer' || type.kind === 'physical';

export function valuesOf(machine: Machine): Values<Typed> {
  return {
    bits: (typed) =>
      isCounted(typed) ? objectOf(machine, asInteger(typed.value)).bits : pack(machine, typed.value, subtypeOf(typed)),
    withBits(model, bits) {
      if (!isCounted(model)) return { type: model.type, value: unpack(machine, bits, subtypeOf(model)) };
      const { low } = objectOf(machine, asInteger(model.value));
      return { type: model.type, value: fromObject(machine, machine.integers.fromCode(bits, low)) };
    },
    select(condition, a, b, span) {
      const alike = a.type === b.type || (isCounted(a) && a.type.kind === b.type.kind);
      const value = alike ? merge(machine, condition, a.value, b.value, a.type) : undefined;
      if (value === undefined) throw error(varyingValue('the type or the length of this value'), span);
      return { type: a.type, value };
    },
    boolean: (bit) => ({ type: BOOLEAN, value: machine.truth(bit) }),
    integer: (value) => ({ type: INTEGER, value }),
    natural: (word) => ({ type: INTEGER, value: fromWord(machine, word, false) }),
    vector(elements, span) {
      const vector = [BOOLEAN_VECTOR, BIT_VECTOR, STD_ULOGIC_VECTOR].find(
        ({ type }) => type.element === elements[0].type,
      );
      if (!vector) throw error(unsupported(`a \`nondet_vector\` of \`${elements[0].type.name}\``), span);
      const row = listed(elements.map(({ value }) => value));
      return { type: vector.type, value: { kind: 'array', subtype: withLength(vector, row.length), row } };
    },
  };
}
