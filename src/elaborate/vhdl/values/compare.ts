// The predefined relations [9.2.3]. Each gives a one-bit node, which is a constant for known operands.
import { metavalueComparison, unequalOperands } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Machine } from '../execution/machine.js';
import { bitsOf, hasMetavalue, itemsOf, refuseUnknownText, rowsOf } from './arrays.js';
import { relabel } from './convert.js';
import { codeOf, isBitLike } from './encoding.js';
import { objectOf, positionOf } from './integers.js';
import { logical, logicalNot } from './logical.js';
import { levelOf, Logic } from './nine-values.js';
import { CHARACTER, STD_ULOGIC } from './predefined.js';
import { sameEncoding } from './subtypes.js';
import type { EnumType, Type } from './types.js';
import { asAccess, asArray, asEnumerated, asInteger, asRecord, asScalar } from './value.js';
import type { ArrayValue, Enumerated, Value } from './value.js';

export type Relation = '=' | '/=' | '<' | '<=' | '>' | '>=';
export const RELATIONS: readonly Relation[] = ['=', '/=', '<', '<=', '>', '>='];

/** Any relation, from `=` and `<`. */
export function relate<T>(
  machine: Machine,
  relation: Relation,
  a: T,
  b: T,
  isEqual: (a: T, b: T) => NodeId,
  isLess: (a: T, b: T) => NodeId,
): NodeId {
  switch (relation) {
    case '=':
      return isEqual(a, b);
    case '/=':
      return machine.words.not(isEqual(a, b));
    case '<':
      return isLess(a, b);
    case '>':
      return isLess(b, a);
    case '<=':
      return machine.words.not(isLess(b, a));
    case '>=':
      return machine.words.not(isLess(a, b));
  }
}

/** Once for each literal: a design that guards against X does so in hundreds of places. */
export function warnOfMetavalue(machine: Machine, literal: string, span: Span): void {
  const { diagnostics } = machine;
  const message = metavalueComparison(literal);
  if (diagnostics.warnings.some(({ text }) => text === message.text)) return;
  diagnostics.warn(message, span, { notes: [{ text: 'the same goes for every later test of this kind' }] });
}

function equalEnumerated(machine: Machine, a: Enumerated, b: Enumerated, type: EnumType, span: Span): NodeId {
  const literal = typeof a === 'number' ? a : b;
  if (type === STD_ULOGIC && typeof literal === 'number' && levelOf(literal) === undefined) {
    warnOfMetavalue(machine, type.literals[literal], span);
    return machine.words.bool(false);
  }
  return machine.words.eq(codeOf(machine, type, a), codeOf(machine, type, b));
}

function equalArrays(machine: Machine, a: ArrayValue, b: ArrayValue, span: Span): NodeId {
  const { words } = machine;
  if (a.row.length !== b.row.length) return words.bool(false);
  const { element } = a.subtype;
  const asWords = isBitLike(element.type)
    ? !hasMetavalue(machine, a) && !hasMetavalue(machine, b)
    : a.row.kind === 'word' && b.row.kind === 'word' && sameEncoding(element, b.subtype.element);
  if (asWords) return words.eq(bitsOf(machine, a), bitsOf(machine, b));
  const others = itemsOf(machine, b);
  return words.all(itemsOf(machine, a).map((item, at) => equal(machine, item, others[at], element.type, span)));
}

function checkText(a: Value, b: Value, type: Type, span: Span): void {
  if ((type.kind === 'array' ? type.element : type) !== CHARACTER) return;
  refuseUnknownText(a, span);
  refuseUnknownText(b, span);
}

export function equal(machine: Machine, a: Value, b: Value, type: Type, span: Span): NodeId {
  const { words, integers } = machine;
  checkText(a, b, type, span);
  if (typeof a !== 'object' && typeof b !== 'object') return words.bool(a === b);
  switch (type.kind) {
    case 'enum':
      return equalEnumerated(machine, asEnumerated(a), asEnumerated(b), type, span);
    case 'array':
      return equalArrays(machine, asArray(a), asArray(b), span);
    case 'record': {
      const fieldOf = (record: Value, at: number): Value =>
        relabel(asRecord(record).fields[at], asRecord(record).subtype.fields[at]);
      return words.all(
        type.fields.map((field, at) => equal(machine, fieldOf(a, at), fieldOf(b, at), field.type, span)),
      );
    }
    case 'access':
      return words.bool(asAccess(a).target === asAccess(b).target);
    default:
      return integers.equal(objectOf(machine, asInteger(a)), objectOf(machine, asInteger(b)));
  }
}

/** As words in a dictionary: the first difference decides, and else the shorter array is the lesser. */
function lessArrays(machine: Machine, a: ArrayValue, b: ArrayValue, span: Span): NodeId {
  const { words } = machine;
  const common = Math.min(a.row.length, b.row.length);
  const isShorter = a.row.length < b.row.length;
  const { type } = a.subtype.element;
  const rows = rowsOf(machine, a);
  const [first, second] = [rows.slice(a.row, 0, common), rowsOf(machine, b).slice(b.row, 0, common)];
  if (isBitLike(type) && !rows.hasMetavalue(first) && !rows.hasMetavalue(second)) {
    const [left, right] = [rows.pack(first), rows.pack(second)];
    return isShorter ? words.not(words.binary('ult', right, left)) : words.binary('ult', left, right);
  }
  const others = rowsOf(machine, b).items(second);
  return rows
    .items(first)
    .reduceRight<NodeId>(
      (rest, item, at) =>
        words.ite(equal(machine, item, others[at], type, span), rest, less(machine, item, others[at], type, span)),
      words.bool(isShorter),
    );
}

export function less(machine: Machine, a: Value, b: Value, type: Type, span: Span): NodeId {
  checkText(a, b, type, span);
  if (typeof a !== 'object' && typeof b !== 'object') return machine.words.bool(a < b);
  if (type.kind === 'array') return lessArrays(machine, asArray(a), asArray(b), span);
  const [left, right] = [a, b].map((each) => objectOf(machine, positionOf(machine, asScalar(each), type)));
  return machine.integers.less(left, right);
}

export function compare(machine: Machine, relation: Relation, a: Value, b: Value, type: Type, span: Span): NodeId {
  return relate(
    machine,
    relation,
    a,
    b,
    (left, right) => equal(machine, left, right, type, span),
    (left, right) => less(machine, left, right, type, span),
  );
}

/** `?=` and its kin on `bit` or `std_ulogic`; `'-'` equals anything. */
export function matchScalars(
  machine: Machine,
  relation: Relation,
  a: Enumerated,
  b: Enumerated,
  type: EnumType,
): Enumerated {
  const isEquality = relation === '=' || relation === '/=';
  if (type === STD_ULOGIC && isEquality && (a === Logic.dontCare || b === Logic.dontCare)) {
    return relation === '=' ? Logic.one : Logic.zero;
  }
  if (isEquality) return logical(machine, relation === '=' ? 'xnor' : 'xor', a, b, type);
  const metavalues = [a, b].filter(
    (each) => type === STD_ULOGIC && typeof each === 'number' && levelOf(each) === undefined,
  );
  if (metavalues.length > 0) return metavalues.includes(Logic.U) ? Logic.U : Logic.X;
  const [lesser, greater] = relation.startsWith('<') ? [a, b] : [b, a];
  return logical(machine, relation.endsWith('=') ? 'or' : 'and', logicalNot(machine, lesser, type), greater, type);
}

/** `?=` on arrays of `bit` or `std_ulogic`. */
export function matchArrays(machine: Machine, a: ArrayValue, b: ArrayValue, type: EnumType, span: Span): Enumerated {
  if (a.row.length !== b.row.length) throw error(unequalOperands('?=', a.row.length, b.row.length), span);
  if (!hasMetavalue(machine, a) && !hasMetavalue(machine, b))
    return machine.truth(equalArrays(machine, a, b, span), type);
  const others = itemsOf(machine, b);
  return itemsOf(machine, a)
    .map((item, at) => matchScalars(machine, '=', asEnumerated(item), asEnumerated(others[at]), type))
    .reduce((all, each) => logical(machine, 'and', all, each, type), Logic.one);
}
