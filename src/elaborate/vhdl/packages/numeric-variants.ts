// `numeric_bit`, `numeric_std_unsigned` and `numeric_bit_unsigned` [16.8]: the arithmetic of `numeric_std` on other types.
import { BIT, STD_ULOGIC } from '../values/predefined.js';
import type { BuiltInPackage } from './built-in.js';
import { declareSignedAndUnsigned } from './numeric-std.js';
import { declareFromInteger, declareNumbers, declareShift } from './numeric.js';

export function declareNumericBit(self: BuiltInPackage, standard: BuiltInPackage): void {
  declareSignedAndUnsigned(self, BIT);
  for (const name of ['rising_edge', 'falling_edge']) self.reexport(name, standard);
}

export function declareNumericStdUnsigned(self: BuiltInPackage): void {
  const type = { vector: 'std_ulogic_vector', element: STD_ULOGIC, signed: false };
  declareNumbers(self, type);
  declareFromInteger(
    self,
    'to_stdlogicvector to_std_logic_vector to_slv to_stdulogicvector to_std_ulogic_vector to_sulv',
    type,
  );
}

export function declareNumericBitUnsigned(self: BuiltInPackage): void {
  const type = { vector: 'bit_vector', element: BIT, signed: false };
  declareNumbers(self, type);
  declareFromInteger(self, 'to_bitvector to_bit_vector to_bv', type);
  for (const operator of ['sll', 'srl', 'rol', 'ror'] as const)
    declareShift(self, `"${operator}"`, type.vector, operator);
}
