// `ieee.fixed_float_types`, `ieee.fixed_generic_pkg` and its instance `ieee.fixed_pkg` [16.10].
import { runTimeError } from '../../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../../diagnostics/diagnostic.js';
import type { ShiftOperator } from '../../../../hdl/vhdl/syntax.js';
import { rangeText } from '../../values/images.js';
import { shiftRow } from '../../values/logical.js';
import { INTEGER, INTEGER_RANGE, STD_ULOGIC } from '../../values/predefined.js';
import { fullSubtype, unboundedArray } from '../../values/subtypes.js';
import type { ArrayValue, Integer } from '../../values/value.js';
import type { BuiltInPackage } from '../built-in.js';
import { declareFinds, type NumberType } from '../numeric.js';
import { declareStrippers } from '../std-logic-1164.js';
import { declareLogic, ownBounds, type Bounding } from '../vectors.js';
import { declareArithmetic } from './arithmetic.js';
import { declareComparisons } from './comparisons.js';
import { declareConversions } from './conversions.js';
import { formatOf, placed } from './numbers.js';
import { declareSizes } from './sizes.js';
import { declareText } from './text.js';

/** Only the generics need VHDL: each instance gets its declarations from `declareFixed`. */
export const FIXED_GENERIC_PKG = `library ieee;
use ieee.fixed_float_types.all;
package fixed_generic_pkg is
  generic (
    fixed_round_style : fixed_round_style_type := fixed_round;
    fixed_overflow_style : fixed_overflow_style_type := fixed_saturate;
    fixed_guard_bits : natural := 3;
    no_warning : boolean := false);
end package;`;

export function declareFixedFloatTypes(self: BuiltInPackage): void {
  for (const [name, literals] of Object.entries({
    fixed_round_style_type: ['fixed_round', 'fixed_truncate'],
    fixed_overflow_style_type: ['fixed_saturate', 'fixed_wrap'],
    round_type: ['round_nearest', 'round_inf', 'round_neginf', 'round_zero'],
  }))
    self.type(name, fullSubtype({ kind: 'enum', name, literals }));
}

/** The standard gives `'X'` for a logical operator on numbers whose points differ. */
const sharedBounds: Bounding = (call, row, first, second = first) => {
  const [a, b] = [first, second].map(({ subtype }) => rangeText(subtype.range, INTEGER));
  if (formatOf(first).low !== formatOf(second).low)
    throw error(runTimeError(`the operands must have the same range, but have ${a} and ${b}`), call.span);
  return ownBounds(call, row, first);
};

function declareShifts(self: BuiltInPackage, { vector, signed }: NumberType): void {
  const right = signed ? 'sra' : 'srl';
  const define = (name: string, count: string, operator: ShiftOperator, opposite?: ShiftOperator): void =>
    self.define(name, `(arg: ${vector}; count: ${count}) ${vector}`, (call, array: ArrayValue, by: Integer) =>
      placed(call, formatOf(array), shiftRow(call.machine, operator, array, by, call.span, opposite)),
    );
  for (const operator of ['sll', 'srl', 'rol', 'ror'] as const) define(`"${operator}"`, 'integer', operator);
  define('"sla"', 'integer', 'sll', right);
  define('"sra"', 'integer', right, 'sll');
  define('shift_left', 'natural', 'sll');
  define('shift_right', 'natural', right);
}

export function declareFixed(self: BuiltInPackage): void {
  const types = ['ufixed', 'sfixed'].map((vector) => ({ vector, element: STD_ULOGIC, signed: vector === 'sfixed' }));
  for (const type of types) {
    const { vector } = type;
    self.type(vector, unboundedArray(vector, INTEGER_RANGE, fullSubtype(STD_ULOGIC)));
    for (const prefix of ['unresolved_', 'u_']) self.subtype(prefix + vector, self.named(vector));
    for (const declare of [
      declareArithmetic,
      declareComparisons,
      declareConversions,
      declareSizes,
      declareShifts,
      declareFinds,
      declareText,
    ])
      declare(self, type);
    declareLogic(self, vector, 'std_ulogic', sharedBounds);
    declareStrippers(self, vector, ownBounds, ownBounds);
  }
}

export function declareFixedPkg(self: BuiltInPackage): void {
  self.constant('fixed_round_style', self.named('fixed_round_style_type'), 0);
  self.constant('fixed_overflow_style', self.named('fixed_overflow_style_type'), 0);
  self.constant('fixed_guard_bits', self.named('natural'), 3n);
  self.constant('no_warning', self.named('boolean'), 0);
  declareFixed(self);
}
