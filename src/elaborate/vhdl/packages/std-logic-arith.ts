// Synopsys' `std_logic_arith`, `std_logic_unsigned` and `std_logic_signed`. They part from `numeric_std` in three ways:
// signed and unsigned operands mix, a number that shrinks loses its sign, and an integer is cut to the length of the
// vector even in a comparison.
import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { bitsOf, isKnown, itemsOf } from '../values/arrays.js';
import { relate, RELATIONS, warnOfMetavalue, type Relation } from '../values/compare.js';
import { fromWord } from '../values/integers.js';
import { shiftRow } from '../values/logical.js';
import { levelOf, Logic } from '../values/nine-values.js';
import { INTEGER, NATURAL, STD_ULOGIC, STD_ULOGIC_VECTOR } from '../values/predefined.js';
import { filled } from '../values/rows.js';
import { fullSubtype, scalarSubtype, unboundedArray } from '../values/subtypes.js';
import type { ArrayValue, Integer, Value } from '../values/value.js';
import type { BuiltInPackage, NativeCall } from './built-in.js';
import { isUndefined, isVector, lengthFrom, wordOf, type NumberType, type Operand } from './numeric.js';
import { descending, ownBounds, wordResult } from './vectors.js';

/** `vector` names the operand's type, which may also be a scalar one. */
const reading = (vector: string, signed: boolean): NumberType => ({ vector, signed, element: STD_ULOGIC });

const isPlain = ({ subtype }: ArrayValue): boolean => subtype.type === STD_ULOGIC_VECTOR.type;

interface Term {
  readonly value: Operand;
  readonly type: NumberType;
}

/** Beside a signed operand, an unsigned vector gains a sign bit. A scalar has no length of its own. */
function lengthsOf(terms: readonly Term[]): number[] {
  const signed = terms.some(({ type }) => type.signed);
  return terms.map(({ value, type }) => (isVector(value) ? value.row.length + Number(signed && !type.signed) : 0));
}

/** One metavalue in a constant operand makes every bit of the result `'X'`. */
function compute(
  call: NativeCall,
  terms: readonly Term[],
  width: number,
  work: (...words: NodeId[]) => NodeId,
): ArrayValue {
  const { machine } = call;
  if (width <= 0 || terms.some(({ value, type }) => isUndefined(machine, value, type)))
    return descending(call, filled(Logic.X, Math.max(width, 0)));
  return wordResult(call, work(...terms.map(({ value, type }) => wordOf(machine, value, width, type))));
}

/** In `std_logic_unsigned` and `std_logic_signed`, what comes of only one vector has its bounds. */
function rebound(call: NativeCall, terms: readonly Term[], result: ArrayValue): ArrayValue {
  const vectors = terms.map(({ value }) => value).filter(isVector);
  return vectors.length === 1 && isPlain(vectors[0]) ? ownBounds(call, result.row, vectors[0]) : result;
}

/** An operand that spells no number is all `'X'`, and the packages take `'X'` for whichever level is not the lesser. */
function lessWithMetavalue(
  machine: Machine,
  orEqual: boolean,
  signed: boolean,
  width: number,
  a?: NodeId,
  b?: NodeId,
): NodeId {
  const { words } = machine;
  if (signed && a !== undefined) return words.bit(a, width - 1);
  if (signed) return words.bool(orEqual && b === undefined && width === 1);
  return orEqual ? words.eq(a ?? words.ones(width), b ?? words.zeros(width)) : words.bool(false);
}

function compareTerms({ machine, span }: NativeCall, relation: Relation, terms: readonly Term[]): NodeId {
  const { words } = machine;
  const signed = terms.some(({ type }) => type.signed);
  const width = Math.max(...lengthsOf(terms));
  const [a, b] = terms.map(({ value, type }) =>
    isUndefined(machine, value, type) ? undefined : wordOf(machine, value, width, type),
  );
  if (a !== undefined && b !== undefined) {
    const less = (x: NodeId, y: NodeId): NodeId => words.binary(signed ? 'slt' : 'ult', x, y);
    return relate(machine, relation, a, b, (x, y) => words.eq(x, y), less);
  }
  if (!terms.every(({ value }) => isKnown(machine, value))) warnOfMetavalue(machine, 'a metavalue', span);
  if (relation === '=' || relation === '/=') return words.bool((a === b) === (relation === '='));
  const [lesser, greater] = relation.startsWith('<') ? [a, b] : [b, a];
  return lessWithMetavalue(machine, relation.endsWith('='), signed, width, lesser, greater);
}

/** The operators between two types; the arithmetic ones once for each type of result. */
function declareBinary(self: BuiltInPackage, left: NumberType, right: NumberType, results: readonly string[]): void {
  const operands = `(l: ${left.vector}; r: ${right.vector})`;
  const has = (name: string): boolean => left.vector === name || right.vector === name;
  const define = (operator: string, result: string, work: (call: NativeCall, terms: Term[]) => Value): void =>
    self.define(`"${operator}"`, `${operands} ${result}`, (call, a: Operand, b: Operand) =>
      work(call, [
        { value: a, type: left },
        { value: b, type: right },
      ]),
    );
  for (const result of results) {
    for (const [operator, operation] of [
      ['+', 'add'],
      ['-', 'sub'],
    ] as const) {
      define(operator, result, (call, terms) => {
        const lengths = has('integer') ? terms.map((term) => lengthsOf([term])[0]) : lengthsOf(terms);
        return rebound(
          call,
          terms,
          compute(call, terms, Math.max(...lengths), (a, b) => call.machine.words.binary(operation, a, b)),
        );
      });
    }
    if (has('integer') || has('std_ulogic')) continue;
    define('*', result, (call, terms) => {
      const [first, second] = lengthsOf(terms);
      return compute(call, terms, first + second, (a, b) => call.machine.words.binary('mul', a, b));
    });
  }
  if (has('std_ulogic')) return;
  for (const relation of RELATIONS)
    define(relation, 'boolean', (call, terms) => call.machine.truth(compareTerms(call, relation, terms)));
}

function declareUnary(self: BuiltInPackage, type: NumberType, result: string): void {
  const signature = `(l: ${type.vector}) ${result}`;
  self.define('"+"', signature, (call, array: ArrayValue) => ownBounds(call, array.row, array));
  if (!type.signed) return;
  const apply = (call: NativeCall, value: ArrayValue, negates: (word: NodeId) => NodeId): ArrayValue => {
    const { words } = call.machine;
    const terms = [{ value, type }];
    return rebound(
      call,
      terms,
      compute(call, terms, value.row.length, (word) => words.ite(negates(word), words.negate(word), word)),
    );
  };
  self.define('"-"', signature, (call, value: ArrayValue) => apply(call, value, () => call.machine.words.bool(true)));
  self.define('"abs"', signature, (call, value: ArrayValue) => {
    const { machine } = call;
    const sign = itemsOf(machine, value).at(0);
    if (typeof sign === 'number' && levelOf(sign) === 0) return ownBounds(call, value.row, value);
    return apply(call, value, (word) => machine.words.bit(word, value.row.length - 1));
  });
}

/** In a constant, a metavalue counts as 0. */
function toInteger({ machine }: NativeCall, value: Operand, type: NumberType): Integer {
  if (!isUndefined(machine, value, type))
    return fromWord(machine, wordOf(machine, value, isVector(value) ? value.row.length : 1, type), type.signed);
  const items = isVector(value) ? itemsOf(machine, value) : [value];
  const number = BigInt(`0b${items.map((item) => levelOf(Number(item)) ?? 0).join('')}`);
  return type.signed ? BigInt.asIntN(items.length, number) : number;
}

/** All that one vector type has by itself. `count` is the type of a shift's distance. */
function declareVector(self: BuiltInPackage, type: NumberType, count: string, results: readonly string[]): void {
  const { vector, signed } = type;
  declareBinary(self, type, type, results);
  for (const scalar of [reading('integer', true), reading('std_ulogic', false)]) {
    declareBinary(self, type, scalar, results);
    declareBinary(self, scalar, type, results);
  }
  for (const result of results) declareUnary(self, type, result);
  for (const [name, operator] of [
    ['shl', 'sll'],
    ['shr', signed ? 'sra' : 'srl'],
  ] as const) {
    self.define(name, `(arg: ${vector}; count: ${count}) ${vector}`, (call, array: ArrayValue, by: ArrayValue) => {
      const { machine, span } = call;
      if (isUndefined(machine, by, type)) return descending(call, filled(Logic.X, array.row.length));
      return descending(call, shiftRow(machine, operator, array, fromWord(machine, bitsOf(machine, by), false), span));
    });
  }
  self.define('conv_integer', `(arg: ${vector}) integer`, (call, array: ArrayValue) => toInteger(call, array, type));
}

function declareResize(self: BuiltInPackage, name: string, type: NumberType, result: string): void {
  self.define(name, `(arg: ${type.vector}; size: integer) ${result}`, (call, value: Operand, size: Integer) =>
    compute(call, [{ value, type }], lengthFrom(call, size), (word) => word),
  );
}

export function declareStdLogicArith(self: BuiltInPackage): void {
  const [unsigned, signed] = [reading('unsigned', false), reading('signed', true)];
  const bit = reading('std_ulogic', false);
  self.subtype('small_int', scalarSubtype(INTEGER, 0n, 1n, true));
  for (const type of [unsigned, signed]) {
    self.type(type.vector, unboundedArray(type.vector, NATURAL, fullSubtype(STD_ULOGIC)));
    declareVector(self, type, 'unsigned', [type.vector, 'std_logic_vector']);
  }
  declareBinary(self, unsigned, signed, ['signed', 'std_logic_vector']);
  declareBinary(self, signed, unsigned, ['signed', 'std_logic_vector']);
  self.define('conv_integer', '(arg: integer) integer', (_, value: Integer) => value);
  self.define('conv_integer', '(arg: std_ulogic) small_int', (call, value: Operand) => toInteger(call, value, bit));
  for (const result of ['unsigned', 'signed', 'std_logic_vector'])
    for (const type of [reading('integer', true), unsigned, signed, bit])
      declareResize(self, `conv_${result}`, type, result);
  declareResize(self, 'ext', reading('std_logic_vector', false), 'std_logic_vector');
  declareResize(self, 'sxt', reading('std_logic_vector', true), 'std_logic_vector');
}

export function declareStdLogicUnsigned(self: BuiltInPackage): void {
  declareVector(self, reading('std_logic_vector', false), 'std_logic_vector', ['std_logic_vector']);
}

export function declareStdLogicSigned(self: BuiltInPackage): void {
  declareVector(self, reading('std_logic_vector', true), 'std_logic_vector', ['std_logic_vector']);
}
