// Synopsys' `std_logic_misc`: reductions, and drive strengths.
import { known, rowsOf } from '../values/arrays.js';
import { codeOf, fromCode } from '../values/encoding.js';
import { logical, LOGICAL_OPERATORS, reduce } from '../values/logical.js';
import { levelOf, Logic, logicOperation } from '../values/nine-values.js';
import { BIT, POSITIVE, STD_ULOGIC } from '../values/predefined.js';
import { fullSubtype, rangeOf, unboundedArray, withRange } from '../values/subtypes.js';
import type { EnumType } from '../values/types.js';
import { asEnumerated, type ArrayValue, type Enumerated } from '../values/value.js';
import type { BuiltInPackage, NativeCall } from './built-in.js';
import { resolveTwo } from './std-logic-1164.js';
import { descending } from './vectors.js';

/** Each spells what it drives for an unknown, for 0 and for 1. */
const STRENGTHS = ['X01', 'X0H', 'XL1', 'X0Z', 'XZ1', 'WLH', 'WLZ', 'WZH', 'W0H', 'WL1'];

/** A function of known `std_ulogic` values, as a multiplexer over those inputs that depend on signals. */
function tabulate(call: NativeCall, inputs: readonly Enumerated[], work: (...values: number[]) => number): Enumerated {
  const { machine } = call;
  if (inputs.every((input) => typeof input === 'number')) return work(...inputs);
  const at = inputs.findIndex((input) => typeof input === 'object');
  const [select, whenOne, whenZero] = [
    inputs[at],
    ...[Logic.one, Logic.zero].map((level) => tabulate(call, inputs.with(at, level), work)),
  ].map((each) => codeOf(machine, STD_ULOGIC, each));
  return fromCode(machine, STD_ULOGIC, machine.words.ite(select, whenOne, whenZero));
}

function drive(input: number, strength: string): number {
  return input === Logic.U ? input : 'UX01ZWLH'.indexOf(strength[(levelOf(input) ?? -1) + 1]);
}

function buffer(input: number, enable: number, strength: string): number {
  if (enable === Logic.zero || enable === Logic.U) return enable === Logic.U ? enable : Logic.Z;
  const ignoresEnable = input === Logic.U || (input === Logic.one && strength.endsWith('Z'));
  return drive(enable === Logic.one || ignoresEnable ? input : Logic.X, strength);
}

function declareStrengths(self: BuiltInPackage): void {
  const literals = STRENGTHS.map((each) => `strn_${each.toLowerCase()}`);
  self.type('strength', fullSubtype({ kind: 'enum', name: 'strength', literals }));
  const define = (name: string, inputs: string, work: (strength: string, ...values: number[]) => number): void =>
    self.define(name, `(${inputs}; strn: strength) std_logic`, (call, ...args: Enumerated[]) => {
      const strength = STRENGTHS[Number(known(args[args.length - 1], 'a strength', call.span))];
      return tabulate(call, args.slice(0, -1), (...values) => work(strength, ...values));
    });
  define('strength_map', 'input: std_ulogic', (strength, input) => drive(input, strength));
  define('strength_map_z', 'input: std_ulogic', (strength, input) =>
    input === Logic.Z ? input : drive(input, strength),
  );
  define('fun_buf3s', 'input, enable: ux01', (strength, input, enable) => buffer(input, enable, strength));
  define('fun_buf3sl', 'input, enable: ux01', (strength, input, enable) =>
    buffer(input, logicOperation('xor', enable, Logic.one), strength),
  );
}

function declareGates(self: BuiltInPackage): void {
  const define = (name: string, signature: string, work: (...values: number[]) => number): void =>
    self.define(name, signature, (call, ...inputs: Enumerated[]) => tabulate(call, inputs, work));
  define('fun_mux2x1', '(input0, input1, sel: ux01) ux01', (first, second, select) => {
    if (select >= Logic.zero) return select === Logic.zero ? first : second;
    return first === second ? first : Math.min(first, second, select);
  });
  define('fun_maj23', '(input0, input1, input2: ux01) ux01', (a, b, c) =>
    [
      [a, b],
      [b, c],
      [a, c],
    ]
      .map(([x, y]) => logicOperation('and', x, y))
      .reduce((x, y) => logicOperation('or', x, y)),
  );
  define('fun_wiredx', '(input0, input1: std_ulogic) std_logic', resolveTwo);
}

/** Declares a conversion of one element and of a vector. `recode` converts what does not depend on a signal. */
function declareSensing(
  self: BuiltInPackage,
  [scalarName, vectorNames]: readonly [string, string],
  parameters: string,
  to: EnumType,
  recode: (call: NativeCall, value: number, rest: readonly Enumerated[]) => Enumerated,
): void {
  const sense = (call: NativeCall, value: Enumerated, rest: readonly Enumerated[]): Enumerated =>
    typeof value === 'object' ? value : recode(call, value, rest);
  self.define(
    scalarName,
    `(v: std_ulogic; ${parameters}) ${to.name}`,
    (call, value: Enumerated, ...rest: Enumerated[]) => sense(call, value, rest),
  );
  self.define(
    vectorNames,
    `(v: std_ulogic_vector; ${parameters}) ${to.name}_vector`,
    (call, array: ArrayValue, ...rest: Enumerated[]) =>
      descending(
        call,
        rowsOf(call.machine, array).map(array.row, (item) => sense(call, asEnumerated(item), rest)),
      ),
  );
}

/** The metavalues that have a stand-in, in the order of the parameters. `'X'` and `'W'` share one before them. */
const REPLACED: readonly number[] = [Logic.Z, Logic.U, Logic.dontCare];

/** A stand-in counts only if its flag is set. */
function toBit({ machine }: NativeCall, value: number, rest: readonly Enumerated[]): Enumerated {
  const at = REPLACED.indexOf(value) + 1;
  return levelOf(value) ?? logical(machine, 'and', rest[at], rest[at + rest.length / 2], BIT);
}

export function declareStdLogicMisc(self: BuiltInPackage): void {
  self.type('minomax', withRange(unboundedArray('minomax', POSITIVE, self.named('time')), rangeOf(1, 3, true)));
  for (const operator of LOGICAL_OPERATORS) {
    self.define(`${operator}_reduce`, '(arg: std_ulogic_vector) ux01', ({ machine }, array: ArrayValue) =>
      reduce(machine, operator, array),
    );
  }
  self.define('drive', '(v: std_ulogic_vector) std_ulogic_vector', (call, array: ArrayValue) =>
    descending(call, array.row),
  );
  declareSensing(
    self,
    ['sense', 'sense'],
    'vz, vu, vdc: std_ulogic',
    STD_ULOGIC,
    (_, value, rest) => rest[REPLACED.indexOf(value)] ?? value,
  );
  declareSensing(
    self,
    ['std_ulogictobit', 'std_logic_vectortobit_vector std_ulogic_vectortobit_vector'],
    "vx, vz, vu, vdc: bit := '0'; xflag, zflag, uflag, dcflag: boolean := false",
    BIT,
    toBit,
  );
  declareStrengths(self);
  declareGates(self);
}
