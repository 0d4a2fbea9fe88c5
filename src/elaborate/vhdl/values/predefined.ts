// The types of `std.standard` and `ieee.std_logic_1164` that the language's own rules speak of.
import { fullSubtype, scalarSubtype, unboundedArray } from './subtypes.js';
import type { EnumType, NumericType } from './types.js';

const CONTROL_CHARACTERS =
  'nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fsp gsp rsp usp';

function latin1(): string[] {
  const controls = CONTROL_CHARACTERS.split(' ');
  return Array.from({ length: 256 }, (_, code) => {
    if (code < 32) return controls[code];
    if (code === 127) return 'del';
    return code > 127 && code < 160 ? `c${code}` : `'${String.fromCharCode(code)}'`;
  });
}

export const BOOLEAN: EnumType = { kind: 'enum', name: 'boolean', literals: ['false', 'true'] };
export const BIT: EnumType = { kind: 'enum', name: 'bit', literals: ["'0'", "'1'"] };
export const CHARACTER: EnumType = { kind: 'enum', name: 'character', literals: latin1() };
export const SEVERITY_LEVEL: EnumType = {
  kind: 'enum',
  name: 'severity_level',
  literals: ['note', 'warning', 'error', 'failure'],
};
export const FILE_OPEN_KIND: EnumType = {
  kind: 'enum',
  name: 'file_open_kind',
  literals: ['read_mode', 'write_mode', 'append_mode'],
};
export const FILE_OPEN_STATUS: EnumType = {
  kind: 'enum',
  name: 'file_open_status',
  literals: ['open_ok', 'status_error', 'name_error', 'mode_error'],
};
export const STD_ULOGIC: EnumType = {
  kind: 'enum',
  name: 'std_ulogic',
  literals: [...'UX01ZWLH-'].map((character) => `'${character}'`),
};

export const INTEGER: NumericType = { kind: 'integer', name: 'integer' };
export const REAL: NumericType = { kind: 'real', name: 'real' };
export const TIME: NumericType = {
  kind: 'physical',
  name: 'time',
  units: new Map([
    ...['fs', 'ps', 'ns', 'us', 'ms', 'sec'].map((unit, at) => [unit, 1000n ** BigInt(at)] as const),
    ['min', 60n * 10n ** 15n],
    ['hr', 3600n * 10n ** 15n],
  ]),
};

const INTEGER_HIGH = 2n ** 31n - 1n;
export const INTEGER_RANGE = scalarSubtype(INTEGER, -INTEGER_HIGH - 1n, INTEGER_HIGH, true, 'integer');
export const NATURAL = scalarSubtype(INTEGER, 0n, INTEGER_HIGH, true, 'natural');
export const POSITIVE = scalarSubtype(INTEGER, 1n, INTEGER_HIGH, true, 'positive');

export const STRING = unboundedArray('string', POSITIVE, fullSubtype(CHARACTER));
export const BIT_VECTOR = unboundedArray('bit_vector', NATURAL, fullSubtype(BIT));
export const BOOLEAN_VECTOR = unboundedArray('boolean_vector', NATURAL, fullSubtype(BOOLEAN));
export const STD_ULOGIC_VECTOR = unboundedArray('std_ulogic_vector', NATURAL, fullSubtype(STD_ULOGIC));
