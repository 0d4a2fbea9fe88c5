// `std.standard` [16.3], with the subprograms that type declarations imply; and `std.env`.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { notHardware } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Machine } from '../execution/machine.js';
import type { Argument } from '../expressions/calls.js';
import { binaryReading, commonTypes, ownTypes, unaryReading } from '../expressions/operand-types.js';
import type { Reading } from '../expressions/reading.js';
import { itemsOf, stringValue } from '../values/arrays.js';
import { less } from '../values/compare.js';
import { arrayString, scalarString } from '../values/images.js';
import { merge } from '../values/merge.js';
import {
  BIT,
  BIT_VECTOR,
  BOOLEAN,
  BOOLEAN_VECTOR,
  CHARACTER,
  FILE_OPEN_KIND,
  FILE_OPEN_STATUS,
  INTEGER_RANGE,
  NATURAL,
  POSITIVE,
  REAL,
  SEVERITY_LEVEL,
  STRING,
  TIME,
} from '../values/predefined.js';
import { fullSubtype, scalarSubtype, unboundedArray } from '../values/subtypes.js';
import { charactersOf, isScalar, isVector, type Type } from '../values/types.js';
import { asArray, type Value } from '../values/value.js';
import type { BuiltInPackage } from './built-in.js';
import { declareFileOperations } from './file-operations.js';
import { declareEdges, declareRadixStrings } from './vectors.js';

function extreme(machine: Machine, wantsLeast: boolean, a: Value, b: Value, type: Type, span: Span): Value {
  const takesFirst = wantsLeast ? less(machine, a, b, type, span) : less(machine, b, a, type, span);
  const known = machine.words.valueOf(takesFirst);
  const result = known === undefined ? merge(machine, takesFirst, a, b, type) : known ? a : b;
  if (result === undefined) throw error(notHardware(type.name), span);
  return result;
}

function extremeReadings(wantsLeast: boolean, args: readonly Argument[], span: Span): Reading[] {
  if (args.length > 2 || args.length === 0 || args.some(({ range, isOpen }) => range || isOpen)) return [];
  const [left, right] = args.map((arg) => arg.operand());
  if (args.length === 2) {
    return commonTypes(left, right)
      .filter((type) => isScalar(type) || (isVector(type) && isScalar(type.element)))
      .map((type) =>
        binaryReading(type, left, type, right, type, span, ({ machine }, a, b) =>
          extreme(machine, wantsLeast, a, b, type, span),
        ),
      );
  }
  return ownTypes(left)
    .filter(isVector)
    .flatMap((type) =>
      unaryReading(type.element, left, type, span, ({ machine }, value) => {
        const array = asArray(value);
        const { element } = array.subtype;
        const items = itemsOf(machine, array);
        if (items.length === 0 && element.kind === 'scalar') return wantsLeast ? element.high : element.low;
        return items.reduce((a, b) => extreme(machine, wantsLeast, a, b, type.element, span));
      }),
    );
}

function toStringReadings(args: readonly Argument[], span: Span): Reading[] {
  if (args.length !== 1 || args[0].range || args[0].isOpen) return [];
  const only = args[0].operand();
  return ownTypes(only).flatMap((type) => {
    if (isScalar(type))
      return unaryReading(STRING.type, only, type, span, (_, value) => stringValue(scalarString(value, type)));
    const isText = isVector(type) && type.element.kind === 'enum' && charactersOf(type.element).size > 0;
    return isText
      ? unaryReading(STRING.type, only, type, span, ({ machine }, value) =>
          stringValue(arrayString(machine, asArray(value))),
        )
      : [];
  });
}

export function declareStandard(self: BuiltInPackage): void {
  for (const type of [BOOLEAN, BIT, CHARACTER, SEVERITY_LEVEL, FILE_OPEN_KIND, FILE_OPEN_STATUS, REAL, TIME])
    self.type(type.name, fullSubtype(type));
  for (const subtype of [INTEGER_RANGE, NATURAL, POSITIVE, STRING, BIT_VECTOR, BOOLEAN_VECTOR])
    self.subtype(subtype.name ?? subtype.type.name, subtype);
  for (const element of ['integer', 'real', 'time'])
    self.subtype(`${element}_vector`, unboundedArray(`${element}_vector`, NATURAL, self.named(element)));
  self.subtype('delay_length', scalarSubtype(TIME, 0n, fullSubtype(TIME).high, true, 'delay_length'));
  self.attribute('foreign', STRING);
  self.define('now', '() delay_length', ({ machine, span }) => {
    if (machine.process) throw error(unsupported('`now` in a process'), span);
    return 0n;
  });
  self.intrinsic('minimum', (args, _, span) => extremeReadings(true, args, span));
  self.intrinsic('maximum', (args, _, span) => extremeReadings(false, args, span));
  self.intrinsic('to_string', (args, _, span) => toStringReadings(args, span));
  self.define('to_string', '(value: real; digits: natural) string', (_, value: number, digits: bigint) =>
    stringValue(value.toFixed(Number(digits))),
  );
  self.define('to_string', '(value, unit: time) string', (_, value: bigint, unit: bigint) =>
    stringValue(`${Number(value) / Number(unit)} ${[...(TIME.units ?? [])].find(([, scale]) => scale === unit)?.[0]}`),
  );
  declareEdges(self, BIT);
  declareEdges(self, BOOLEAN);
  declareRadixStrings(self, 'bit_vector');
  declareFileOperations(self);
}

export function declareEnv(self: BuiltInPackage): void {
  self.define('stop finish', '(status: integer := 0)', ({ span }) => {
    throw error(unsupported('ending a simulation'), span);
  });
  self.define('resolution_limit', '() delay_length', () => 1n);
}
