// Assignment patterns [10.9].
import {
  badPatternKey,
  elementCount,
  notPositive,
  typeMismatch,
  uncoveredElement,
} from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Expression, OfKind } from '../../../hdl/verilog/syntax.js';
import { findEntry } from '../names/lookup.js';
import { namedType } from '../types/resolve.js';
import { asArray, indicesOf, lengthOf, sameShape, typeName, typesMatch, type Type } from '../types/type.js';
import type { Value } from '../values/value.js';
import { bind } from './bind.js';
import { constantInteger } from './constant.js';
import { convert, untyped, type Context, type Operand } from './operand.js';

interface Part {
  readonly key: string | number;
  readonly type: Type;
}

/** The members or elements that a pattern fills, from left to right. */
function partsOf(type: Type, span: Span): Part[] {
  if (type.kind === 'struct' && !type.union) return type.members.map(({ name, type }) => ({ key: name, type }));
  const array = asArray(type);
  if (!array) throw error(typeMismatch('a pattern', `\`${typeName(type)}\``), span);
  return indicesOf(array).map((key) => ({ key, type: array.element }));
}

export function bindPattern({ count, parts, span }: OfKind<Expression, 'pattern'>, context: Context): Operand {
  const { values } = context;
  const operands = parts.map((part) => bind(part, context));
  const times = count ? constantInteger(count, context) : 1;
  return untyped('a pattern', span, (type) => {
    if (times <= 0) throw error(notPositive('the count of a replication', times), span);
    const wanted = partsOf(type, span);
    if (wanted.length !== times * operands.length)
      throw error(elementCount(times * operands.length, wanted.length), span);
    return values.concat(wanted.map((part, at) => convert(operands[at % operands.length], part.type, values)));
  });
}

/** What a pattern gives to the parts that it does not name. */
interface Fallbacks {
  readonly byType: { readonly type: Type; readonly value: Operand }[];
  otherwise?: Operand;
}

export function bindKeyedPattern({ entries, span }: OfKind<Expression, 'keyed-pattern'>, context: Context): Operand {
  const operands = entries.map(({ value }) => bind(value, context));
  return untyped('a pattern', span, (type) => {
    const [{ key: only }] = entries;
    const member =
      type.kind === 'struct' && type.union && entries.length === 1 && only !== 'default' && only.kind === 'name'
        ? type.members.find(({ name }) => name === only.name)
        : undefined;
    if (member) return context.values.resize(convert(operands[0], member.type, context.values), type.width, false);
    const parts = partsOf(type, span);
    const keys = new Set(parts.map(({ key }) => key));
    const named = new Map<string | number, Operand>();
    const fallbacks: Fallbacks = { byType: [] };
    entries.forEach(({ key }, at) => {
      const meaning = key === 'default' ? undefined : resolveKey(key, type, keys, context);
      if (meaning === undefined) fallbacks.otherwise = operands[at];
      else if (typeof meaning === 'object') fallbacks.byType.unshift({ type: meaning, value: operands[at] });
      else named.set(meaning, operands[at]);
    });
    return context.values.concat(
      parts.map((part) => {
        const given = named.get(part.key);
        const value = given ? convert(given, part.type, context.values) : fallback(part.type, fallbacks, context);
        if (value === undefined) throw error(uncoveredElement(`\`${part.key}\``), span);
        return value;
      }),
    );
  });
}

function resolveKey(
  key: Expression,
  type: Type,
  keys: ReadonlySet<string | number>,
  context: Context,
): string | number | Type {
  const name = key.kind === 'name' && !key.package ? key.name : undefined;
  if (name !== undefined && keys.has(name)) return name;
  const isStruct = type.kind === 'struct';
  if (!isStruct || name === undefined || findEntry(context.scope, name, key.span)) {
    const meaning = namedType(key, context.scope) ?? (isStruct ? undefined : constantInteger(key, context));
    if (meaning !== undefined && (typeof meaning === 'object' || keys.has(meaning))) return meaning;
  }
  const help = name === undefined ? undefined : didYouMean(name, [...keys].map(String));
  throw error(badPatternKey(spanText(key.span), typeName(type)), key.span, { help });
}

/** Type keys and `default` reach into structs and unpacked arrays, until they meet a type that the value fits [10.9.2]. */
function fallback(type: Type, fallbacks: Fallbacks, context: Context): Value | undefined {
  const { values } = context;
  const { byType, otherwise } = fallbacks;
  const typed = byType.find((each) => typesMatch(each.type, type));
  if (typed) return convert(typed.value, type, values);
  const isComposite = type.kind === 'struct' ? !type.union : type.kind === 'array' && !type.packed;
  const fits =
    otherwise && (otherwise.type.kind === 'untyped' || (type.packed ? typesMatch : sameShape)(otherwise.type, type));
  if (!isComposite || fits) return otherwise && convert(otherwise, type, values);
  if (type.kind === 'array') {
    const element = fallback(type.element, fallbacks, context);
    return element === undefined ? undefined : values.repeat(element, lengthOf(type));
  }
  const members = type.kind === 'struct' ? type.members.map((member) => fallback(member.type, fallbacks, context)) : [];
  return members.every((member) => member !== undefined) ? values.concat(members) : undefined;
}
