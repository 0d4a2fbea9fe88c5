// `ieee.std_logic_1164` [16.7]. As in VHDL-2008, `std_logic_vector` is a subtype of `std_ulogic_vector`.
import type { Machine } from '../execution/machine.js';
import { bitsOf, hasMetavalue, isKnown, itemsOf, rowsOf } from '../values/arrays.js';
import { warnOfMetavalue } from '../values/compare.js';
import { codeOf, fromCode } from '../values/encoding.js';
import { bitTypeOf, logical, LOGICAL_OPERATORS, logicalNot, shiftRow, zeroOf } from '../values/logical.js';
import { levelOf, Logic, toUX01 } from '../values/nine-values.js';
import { BIT, STD_ULOGIC, STD_ULOGIC_VECTOR } from '../values/predefined.js';
import { filled, worded } from '../values/rows.js';
import { fullSubtype, scalarSubtype } from '../values/subtypes.js';
import type { EnumType } from '../values/types.js';
import { asEnumerated, type ArrayValue, type Enumerated, type Integer, type Row, type Value } from '../values/value.js';
import type { BuiltInPackage, NativeCall } from './built-in.js';
import { declareBitText, declareVectorText } from './textio.js';
import {
  ascendingFromOne,
  declareEdges,
  declareLogic,
  declareRadixStrings,
  descending,
  type Bounding,
} from './vectors.js';

/** What each strength stripper makes of a known value. A signal is 0 or 1 already. */
const STRIPPERS: Record<string, (value: number) => number> = {
  to_x01: (value) => Math.max(toUX01(value), Logic.X),
  to_x01z: (value) => (value === Logic.Z ? value : Math.max(toUX01(value), Logic.X)),
  to_ux01: toUX01,
};

const isMetavalue = (value: Value): boolean => typeof value === 'number' && levelOf(value) === undefined;

/** The same level in another type of bits; `xmap` for a metavalue. */
function recode(
  machine: Machine,
  value: Enumerated,
  from: EnumType,
  to: EnumType,
  xmap: Enumerated = zeroOf(to),
): Enumerated {
  return from === STD_ULOGIC && isMetavalue(value) ? xmap : fromCode(machine, to, codeOf(machine, from, value));
}

function recodeRow(machine: Machine, array: ArrayValue, to: EnumType, xmap?: Enumerated): Row {
  if (!hasMetavalue(machine, array)) return worded(bitsOf(machine, array), array.row.length);
  return rowsOf(machine, array).map(array.row, (item) =>
    recode(machine, asEnumerated(item), bitTypeOf(array), to, xmap),
  );
}

function isX({ machine, span }: NativeCall, value: Value, items: readonly Value[]): number {
  if (items.some(isMetavalue)) return 1;
  if (!isKnown(machine, value)) warnOfMetavalue(machine, 'a metavalue', span);
  return 0;
}

/** `to_01`, `to_x01` and their kin, and `is_x`, on a vector type. */
export function declareStrippers(
  self: BuiltInPackage,
  vector: string,
  bounding: Bounding,
  boundingOf01: Bounding = descending,
): void {
  for (const [name, strip] of Object.entries(STRIPPERS)) {
    self.define(name, `(s: ${vector}) ${vector}`, (call, array: ArrayValue) =>
      bounding(
        call,
        hasMetavalue(call.machine, array)
          ? rowsOf(call.machine, array).map(array.row, (item) => (typeof item === 'number' ? strip(item) : item))
          : array.row,
        array,
      ),
    );
  }
  self.define(
    'to_01',
    `(s: ${vector}; xmap: std_ulogic := '0') ${vector}`,
    (call, array: ArrayValue, xmap: Enumerated) => {
      const isBad = hasMetavalue(call.machine, array) && itemsOf(call.machine, array).some(isMetavalue);
      return boundingOf01(
        call,
        isBad ? filled(xmap, array.row.length) : recodeRow(call.machine, array, STD_ULOGIC),
        array,
      );
    },
  );
  self.define('is_x', `(s: ${vector}) boolean`, (call, array: ArrayValue) =>
    isX(call, array, hasMetavalue(call.machine, array) ? itemsOf(call.machine, array) : []),
  );
}

export function resolveTwo(a: number, b: number): number {
  if (a === Logic.U || b === Logic.U) return Logic.U;
  const strength = (value: number): number => (value === Logic.Z ? 0 : value >= Logic.W && value <= Logic.H ? 1 : 2);
  const [first, second] = [a, b].map((value) => (value === Logic.dontCare ? Logic.X : value));
  if (strength(first) !== strength(second)) return strength(first) > strength(second) ? first : second;
  return first === second ? first : strength(first) === 1 ? Logic.W : Logic.X;
}

/** Signals that disagree give an unknown. */
function resolved({ machine }: NativeCall, drivers: ArrayValue): Value {
  const { words, circuit } = machine;
  const items = itemsOf(machine, drivers).map(asEnumerated);
  if (items.length === 0) return Logic.Z;
  return items.reduce((a, b) => {
    if (typeof a === 'number' && typeof b === 'number') return resolveTwo(a, b);
    const isWeak = (value: Enumerated): boolean => typeof value === 'number' && value >= Logic.Z && value <= Logic.H;
    if (isWeak(a) || isWeak(b)) return isWeak(a) ? b : a;
    const [first, second] = [a, b].map((value) => codeOf(machine, STD_ULOGIC, value));
    return fromCode(machine, STD_ULOGIC, words.ite(words.eq(first, second), first, circuit.unknown(1)));
  });
}

function declareConversions(self: BuiltInPackage): void {
  const toLogic = ({ machine }: NativeCall, bit: Enumerated): Value => recode(machine, bit, BIT, STD_ULOGIC);
  const toLogicVector = (bounding: Bounding) => (call: NativeCall, bits: ArrayValue) =>
    bounding(call, recodeRow(call.machine, bits, STD_ULOGIC), bits);
  const vectorNames = 'to_stdlogicvector to_std_logic_vector to_slv to_stdulogicvector to_std_ulogic_vector to_sulv';
  self.define('to_bit', "(s: std_ulogic; xmap: bit := '0') bit", ({ machine }, value: Enumerated, xmap: Enumerated) =>
    recode(machine, value, STD_ULOGIC, BIT, xmap),
  );
  self.define(
    'to_bitvector to_bit_vector to_bv',
    "(s: std_ulogic_vector; xmap: bit := '0') bit_vector",
    (call, array: ArrayValue, xmap: Enumerated) => descending(call, recodeRow(call.machine, array, BIT, xmap)),
  );
  self.define('to_stdulogic to_x01 to_x01z to_ux01', '(b: bit) std_ulogic', toLogic);
  self.define('to_01', "(s: bit; xmap: std_ulogic := '0') std_ulogic", toLogic);
  self.define(vectorNames, '(b: bit_vector) std_ulogic_vector', toLogicVector(descending));
  self.define('to_x01 to_x01z to_ux01', '(b: bit_vector) std_ulogic_vector', toLogicVector(ascendingFromOne));
  self.define('to_01', "(s: bit_vector; xmap: std_ulogic := '0') std_ulogic_vector", toLogicVector(descending));
  self.define(vectorNames, '(s: std_ulogic_vector) std_ulogic_vector', (call, array: ArrayValue) =>
    descending(call, array.row),
  );
  self.define(
    'to_01',
    "(s: std_ulogic; xmap: std_ulogic := '0') std_ulogic",
    ({ machine }, value: Enumerated, xmap: Enumerated) => recode(machine, value, STD_ULOGIC, STD_ULOGIC, xmap),
  );
  for (const [name, strip] of Object.entries(STRIPPERS)) {
    self.define(name, '(s: std_ulogic) std_ulogic', (_, value: Enumerated) =>
      typeof value === 'number' ? strip(value) : value,
    );
  }
  self.define('is_x', '(s: std_ulogic) boolean', (call, value: Enumerated) => isX(call, value, [value]));
  declareStrippers(self, 'std_ulogic_vector', ascendingFromOne);
}

export function declareStdLogic1164(self: BuiltInPackage): void {
  self.type('std_ulogic', STD_ULOGIC_VECTOR.element);
  self.subtype('std_logic', fullSubtype(STD_ULOGIC));
  self.subtype('std_ulogic_vector', STD_ULOGIC_VECTOR);
  self.subtype('std_logic_vector', STD_ULOGIC_VECTOR);
  for (const name of ['x01', 'x01z', 'ux01', 'ux01z']) {
    self.subtype(
      name,
      scalarSubtype(
        STD_ULOGIC,
        name.startsWith('u') ? Logic.U : Logic.X,
        name.endsWith('z') ? Logic.Z : Logic.one,
        true,
      ),
    );
  }
  self.define('resolved', '(s: std_ulogic_vector) std_ulogic', resolved);
  for (const operator of LOGICAL_OPERATORS) {
    self.define(`"${operator}"`, '(l, r: std_ulogic) std_ulogic', ({ machine }, a: Enumerated, b: Enumerated) =>
      logical(machine, operator, a, b, STD_ULOGIC),
    );
  }
  self.define('"not"', '(l: std_ulogic) std_ulogic', ({ machine }, value: Enumerated) =>
    logicalNot(machine, value, STD_ULOGIC),
  );
  declareLogic(self, 'std_ulogic_vector', 'std_ulogic', ascendingFromOne);
  for (const operator of ['sll', 'srl', 'rol', 'ror'] as const) {
    self.define(
      `"${operator}"`,
      '(l: std_ulogic_vector; r: integer) std_ulogic_vector',
      (call, array: ArrayValue, amount: Integer) =>
        ascendingFromOne(call, shiftRow(call.machine, operator, array, amount, call.span)),
    );
  }
  declareConversions(self);
  declareEdges(self, STD_ULOGIC);
  declareRadixStrings(self, 'std_ulogic_vector');
  declareBitText(self, STD_ULOGIC);
  declareVectorText(self, 'std_ulogic_vector');
}
