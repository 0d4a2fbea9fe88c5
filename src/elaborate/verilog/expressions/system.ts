// System functions [clause 20], and those that formal tools add.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import {
  notConstant,
  notPositive,
  testBench,
  tooFew,
  tooMany,
  twoValued,
} from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Expression, OfKind } from '../../../hdl/verilog/syntax.js';
import { bitsFor, wordType } from '../../../types-to-bdd/type.js';
import { typeOf } from '../types/resolve.js';
import { asArray, BIT, INT, INTEGER, lengthOf, REAL, STRING, vector, type Range, type Type } from '../types/type.js';
import { bool, digitsOf, FALSE, filled, fromReal, isDefined, known, TRUE, undefinedBits } from '../values/known.js';
import { bitwise, equal, less } from '../values/operators.js';
import { checkedWidth, isKnown, type Value } from '../values/value.js';
import { bindTarget, store } from './assignment.js';
import { asCondition, bind } from './bind.js';
import { bindSignCast } from './cast.js';
import { evaluatedOnce, isUnbounded } from './comparison.js';
import { constantInteger } from './constant.js';
import { formatArguments, resolvedName } from './format.js';
import { integerOperand } from './methods.js';
import { comparedType, contextual, convert, operand, propagate, realValue, requireIntegral } from './operand.js';
import { requireKnown, roundReal, type Context, type Operand } from './operand.js';

export type SystemCall = OfKind<Expression, 'system-call'>;

interface SystemFunction {
  readonly arity: readonly [least: number, most: number];
  bind(args: readonly Expression[], call: SystemCall, context: Context): Operand;
}

function ofOperand(make: (source: Operand, call: SystemCall, context: Context) => Operand): SystemFunction {
  return { arity: [1, 1], bind: ([only], call, context) => make(bind(only, context), call, context) };
}

/** `compute` gets the argument's self-determined value. */
function ofBits(type: Type, compute: (value: Value, call: SystemCall, context: Context) => Value): SystemFunction {
  return ofOperand((source, call, context) => operand(type, call.span, () => compute(source.value(), call, context)));
}

function ofType(make: (type: Type, call: SystemCall, context: Context) => Operand): SystemFunction {
  return { arity: [1, 1], bind: ([only], call, context) => make(typeOf(only, context.scope, context), call, context) };
}

function ofReals(compute: (...reals: number[]) => number, count = 1): SystemFunction {
  return {
    arity: [count, count],
    bind: (args, { span }, context) => {
      const sources = args.map((each) => bind(each, context));
      return operand(REAL, span, () => fromReal(compute(...sources.map(realValue))));
    },
  };
}

/** From the slowest to the fastest, as [20.7] numbers them. */
function dimensionsOf(type: Type): (Range & { readonly packed: boolean })[] {
  const array = type.kind === 'scalar' ? undefined : asArray(type);
  return array ? [array, ...dimensionsOf(array.element)] : [];
}

function ofDimension(query: (range: Range) => number): SystemFunction {
  return {
    arity: [1, 2],
    bind: ([array, which], { span }, context) => {
      const type = typeOf(array, context.scope, context);
      const dimensions = type.kind === 'scalar' ? [vector(1)] : dimensionsOf(type);
      const number = which ? requireIntegral(bind(which, context)) : integerOperand(1, span);
      const { values } = context;
      return operand(INTEGER, span, () => {
        const wanted = convert(number, INTEGER, values);
        return dimensions.reduce<Value>(
          (rest, range, at) =>
            values.choose(equal(values, wanted, known(BigInt(at + 1), 32)), known(BigInt(query(range)), 32), rest),
          filled('x', 32),
        );
      });
    },
  };
}

function countDigits(value: Value, digits: string, { values }: Context): Value {
  const { words } = values;
  if (isKnown(value)) return known(BigInt([...digitsOf(value)].filter((each) => digits.includes(each)).length), 32);
  const counts = [...new Set(digits)].map((digit) =>
    digit === '1' || digit === '0' ? words.countOnes(digit === '1' ? value : words.not(value), 32) : words.zeros(32),
  );
  return values.of(counts.reduce((a, b) => words.binary('add', a, b)));
}

function oneHot(value: Value, orNone: boolean, { values }: Context): Value {
  const { words } = values;
  const word = isKnown(value) ? words.constant(value.value, value.width) : value;
  return values.of(words.and(words.atMostOne(word), orNone ? words.bool(true) : words.unary('reduceOr', word)));
}

function isUnknown(value: Value, { span }: SystemCall, { scope }: Context): Value {
  if (isKnown(value)) return bool(undefinedBits(value) !== 0n);
  scope.design.diagnostics.warn(twoValued(), span);
  return FALSE;
}

function ceilingLog2(value: Value, { values }: Context): Value {
  if (isKnown(value)) return isDefined(value) ? known(BigInt(bitsFor(value.value - 1n)), 32) : filled('x', 32);
  const width = values.width(value);
  let result: Value = known(0n, 32);
  for (let at = 0; at < width; at++) {
    result = values.choose(
      less(values, known(1n << BigInt(at), width), value, false),
      known(BigInt(at + 1), 32),
      result,
    );
  }
  return result;
}

function requireHardware({ name, span }: SystemCall, { process }: Context): void {
  if (process.mode === 'constant') throw error(notConstant(name), span);
}

/** `$anyconst` and its kin are as wide as their context, unless an argument gives a width. */
function freeValue(kind: 'anyConst' | 'anySeq' | 'forAll'): SystemFunction {
  return {
    arity: [0, 1],
    bind: ([size], call, context) => {
      const { name, span } = call;
      const make = ({ width }: Type): Value => {
        requireHardware(call, context);
        return context.values.circuit[kind]({ name, span, scope: context.scope.path }, wordType(width));
      };
      if (!size) return contextual(BIT, span, make);
      const width = constantInteger(size, context);
      if (width <= 0) throw error(notPositive(`the width of \`${name}\``, width), size.span);
      const type = vector(checkedWidth(width, span));
      return operand(type, span, () => make(type));
    },
  };
}

/** `$cast` assigns unless the target is an enumeration and the value is none of its members [6.24.2]. */
function dynamicCast([to, from]: readonly Expression[], { span }: SystemCall, context: Context): Operand {
  const { values, process } = context;
  const target = bindTarget(to, context);
  const bound = bind(from, context);
  process.effects++;
  return operand(INT, span, () => {
    const source = evaluatedOnce(bound);
    let fits: Value = TRUE;
    if (target.type.kind === 'enum') {
      const members = [...target.type.members.values()].map((member) => operand(target.type, span, () => member));
      const type = comparedType([source, ...members]);
      fits = members
        .map((member) => equal(values, propagate(source, type, values), propagate(member, type, values)))
        .reduce((a, b) => bitwise(values, 'or', a, b));
    }
    process.paths.branch(asCondition(fits, context), () => store(target, target.take(source), true, context));
    return values.resize(fits, 32, false);
  });
}

const MATHS = [
  'log10',
  'exp',
  'sqrt',
  'floor',
  'ceil',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
] as const;

function systemFunctions(): Record<string, SystemFunction | undefined> {
  return {
    $signed: ofOperand((source, { span }) => bindSignCast(source, true, span)),
    $unsigned: ofOperand((source, { span }) => bindSignCast(source, false, span)),
    $cast: { arity: [2, 2], bind: dynamicCast },
    $bits: ofType((type, { span }) => integerOperand(type.width, span)),
    $typename: ofType((type, { span }, { values }) =>
      operand(STRING, span, () => values.fromString(resolvedName(type))),
    ),
    $isunbounded: {
      arity: [1, 1],
      bind: ([only], { span }, { scope }) => operand(BIT, span, () => bool(isUnbounded(only, scope))),
    },
    $dimensions: ofType((type, { span }) =>
      integerOperand(dimensionsOf(type).length || Number(type.packed || type.kind === 'string'), span),
    ),
    $unpacked_dimensions: ofType((type, { span }) =>
      integerOperand(dimensionsOf(type).filter(({ packed }) => !packed).length, span),
    ),
    $left: ofDimension(({ left }) => left),
    $right: ofDimension(({ right }) => right),
    $low: ofDimension(({ left, right }) => Math.min(left, right)),
    $high: ofDimension(({ left, right }) => Math.max(left, right)),
    $increment: ofDimension(({ left, right }) => (left >= right ? 1 : -1)),
    $size: ofDimension(lengthOf),
    $countones: ofBits(INT, (value, _, context) => countDigits(value, '1', context)),
    $countbits: {
      arity: [2, Infinity],
      bind: (args, { span }, context) => {
        const [source, ...controls] = args.map((each) => bind(each, context));
        const digit = (control: Operand): string => digitsOf(requireKnown(control.value(), control.span)).slice(-1);
        return operand(INT, span, () => countDigits(source.value(), controls.map(digit).join(''), context));
      },
    },
    $onehot: ofBits(BIT, (value, _, context) => oneHot(value, false, context)),
    $onehot0: ofBits(BIT, (value, _, context) => oneHot(value, true, context)),
    $isunknown: ofBits(BIT, isUnknown),
    $clog2: ofOperand((source, { span }, context) =>
      operand(INTEGER, span, () =>
        ceilingLog2(source.type.packed ? source.value() : convert(source, vector(64), context.values), context),
      ),
    ),
    $rtoi: ofOperand((source, { span }) => operand(INTEGER, span, () => roundReal(Math.trunc(realValue(source)), 32))),
    $itor: ofReals((real) => Math.sign(real) * Math.round(Math.abs(real))),
    $realtobits: ofOperand((source, { span }, { values }) =>
      operand(vector(64), span, () => convert(source, REAL, values)),
    ),
    $bitstoreal: ofOperand((source, { span }, { values }) =>
      operand(REAL, span, () => convert(source, vector(64), values)),
    ),
    $shortrealtobits: ofOperand((source, { span }) =>
      operand(vector(32), span, () => known(BigInt(new Uint32Array(Float32Array.of(realValue(source)).buffer)[0]), 32)),
    ),
    $bitstoshortreal: ofReals((bits) => new Float32Array(Uint32Array.of(bits).buffer)[0]),
    $ln: ofReals(Math.log),
    $pow: ofReals(Math.pow, 2),
    $atan2: ofReals(Math.atan2, 2),
    $hypot: ofReals(Math.hypot, 2),
    ...Object.fromEntries(MATHS.map((name) => [`$${name}`, ofReals(Math[name])])),
    $sformatf: {
      arity: [1, Infinity],
      bind: (_, { args, span }, context) =>
        operand(STRING, span, () => context.values.fromString(formatArguments(args, context))),
    },
    // A run has no plusargs, so neither finds one.
    $test$plusargs: { arity: [1, 1], bind: (_, { span }) => integerOperand(0, span) },
    $value$plusargs: { arity: [2, 2], bind: (_, { span }) => integerOperand(0, span) },
    $anyconst: freeValue('anyConst'),
    $anyseq: freeValue('anySeq'),
    $allconst: freeValue('forAll'),
    $allseq: freeValue('forAll'),
    $initstate: {
      arity: [0, 0],
      bind: (_, call, context) =>
        operand(BIT, call.span, () => {
          requireHardware(call, context);
          return context.values.circuit.firstCycle;
        }),
    },
  };
}

let table: Record<string, SystemFunction | undefined> | undefined;

const TEST_BENCH = /^\$(u?random|dist_|s?time$|realtime|f(open|get|scanf|read|eof)|sscanf|system)/;

export function bindSystemCall(call: SystemCall, context: Context): Operand {
  const { name, span } = call;
  const definition = (table ??= systemFunctions())[name];
  if (!definition) {
    const help = name.includes('random')
      ? 'for a free value, use `$anyseq` or `$anyconst`'
      : didYouMean(name, Object.keys(table));
    throw error(TEST_BENCH.test(name) ? testBench(`\`${name}\``) : unsupported(`\`${name}\``), span, { help });
  }
  return definition.bind(systemArguments(call, ...definition.arity), call, context);
}

export function systemArguments({ name, args, span }: SystemCall, least: number, most: number): Expression[] {
  const given = args.flatMap(({ value }) => value ?? []);
  if (given.length < least) throw error(tooFew(name, 'argument', least), span);
  if (given.length > most) throw error(tooMany(name, 'argument', most), span);
  return given;
}
