// `ieee.numeric_std` [16.8].
import { matchArrays, matchScalars } from '../values/compare.js';
import { Logic } from '../values/nine-values.js';
import { NATURAL, STD_ULOGIC } from '../values/predefined.js';
import { fullSubtype, unboundedArray } from '../values/subtypes.js';
import type { EnumType } from '../values/types.js';
import type { ArrayValue, Enumerated } from '../values/value.js';
import type { BuiltInPackage } from './built-in.js';
import { declareFromInteger, declareNumbers, declareShift } from './numeric.js';
import { declareStrippers } from './std-logic-1164.js';
import { declareVectorText } from './textio.js';
import { ascendingFromOne, declareLogic, declareRadixStrings, descending, ownBounds } from './vectors.js';

/** Declares `unsigned` and `signed` as vectors of the element type, with all that does not speak of metavalues. */
export function declareSignedAndUnsigned(self: BuiltInPackage, element: EnumType): void {
  for (const vector of ['unsigned', 'signed']) {
    const type = { vector, element, signed: vector === 'signed' };
    self.type(vector, unboundedArray(vector, NATURAL, fullSubtype(element)));
    declareNumbers(self, type);
    declareFromInteger(self, `to_${vector}`, type);
    declareLogic(self, vector, element.name, descending, element === STD_ULOGIC ? ascendingFromOne : ownBounds);
    for (const operator of ['sll', 'srl', 'rol', 'ror'] as const) declareShift(self, `"${operator}"`, vector, operator);
    declareRadixStrings(self, vector);
    declareVectorText(self, vector);
  }
}

export const isOne = (match: Enumerated): Enumerated =>
  typeof match === 'number' ? Number(match === Logic.one) : match;

export function declareNumericStd(self: BuiltInPackage): void {
  declareSignedAndUnsigned(self, STD_ULOGIC);
  for (const vector of ['unsigned', 'signed']) {
    for (const prefix of ['unresolved_', 'u_']) self.subtype(prefix + vector, self.named(vector));
    declareStrippers(self, vector, ascendingFromOne);
  }
  self.define('std_match', '(l, r: std_ulogic) boolean', ({ machine }, a: Enumerated, b: Enumerated) =>
    isOne(matchScalars(machine, '=', a, b, STD_ULOGIC)),
  );
  for (const vector of ['unsigned', 'signed', 'std_ulogic_vector']) {
    self.define('std_match', `(l, r: ${vector}) boolean`, ({ machine, span }, a: ArrayValue, b: ArrayValue) =>
      a.row.length === 0 || a.row.length !== b.row.length ? 0 : isOne(matchArrays(machine, a, b, STD_ULOGIC, span)),
    );
  }
}
