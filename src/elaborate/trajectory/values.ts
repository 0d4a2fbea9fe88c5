// The value of `given` or `expect`, in the encoding of its node's type.
import { badPattern, outsideType, tooWide, unknownField } from '../../diagnostics/catalogue/ste.js';
import { error } from '../../diagnostics/diagnostic.js';
import { spanText } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Expression, OfKind } from '../../hdl/verilog/syntax.js';
import type { Term } from '../../netlist/trajectory.js';
import { validity } from '../../types-to-bdd/encoding.js';
import { Integers } from '../../types-to-bdd/integers.js';
import { partsOf, type Field, type FiniteType } from '../../types-to-bdd/type.js';
import type { Expressions } from './expressions.js';
import { literalsOf } from './literals.js';

export interface Encoded {
  readonly bits: Term;
  /** Whether the value is a member of the type. */
  readonly valid: Term;
}

type Pattern = OfKind<Expression, 'pattern' | 'keyed-pattern'>;

/** An exact match, or else one in another letter case. */
export function partNamed(parts: readonly Field[], name: string): Field | undefined {
  return (
    parts.find((part) => part.name === name) ?? parts.find((part) => part.name.toLowerCase() === name.toLowerCase())
  );
}

/** The expression for each part. */
function distribute(pattern: Pattern, parts: readonly Field[], name: string): Expression[] {
  if (pattern.kind === 'pattern') {
    if (!pattern.count && pattern.parts.length === parts.length) return [...pattern.parts];
    throw error(badPattern(name, `must list ${parts.length} values`), pattern.span);
  }
  const chosen = new Map<Field | 'default', Expression>();
  for (const { key, value } of pattern.entries) {
    const text = key === 'default' ? key : spanText(key.span);
    const part = text === 'default' ? text : partNamed(parts, text);
    if (!part) {
      const help = didYouMean(
        text,
        parts.map((each) => each.name),
      );
      throw error(unknownField(name, text), key === 'default' ? value.span : key.span, { help });
    }
    if (chosen.has(part)) throw error(badPattern(name, `names \`${text}\` twice`), value.span);
    chosen.set(part, value);
  }
  return parts.map((part) => {
    const value = chosen.get(part) ?? chosen.get('default');
    if (value) return value;
    throw error(badPattern(name, `leaves out \`${part.name}\``), pattern.span, {
      help: 'to leave a part X, name each other part as a node',
    });
  });
}

function encodePattern(pattern: Pattern, type: FiniteType, name: string, expressions: Expressions): Encoded {
  const { terms } = expressions;
  const parts = type.kind === 'record' || type.kind === 'array' ? partsOf(type) : [];
  if (parts.reduce((width, part) => width + part.type.width, 0) !== type.width)
    throw error(badPattern(name, 'needs a record or an array'), pattern.span);
  const encoded = distribute(pattern, parts, name)
    .map((value, at) => {
      const { name: step, type: own, offset } = parts[at];
      return {
        offset,
        ...encode(value, own, type.kind === 'record' ? `${name}.${step}` : `${name}[${step}]`, expressions),
      };
    })
    .sort((a, b) => a.offset - b.offset);
  return { bits: terms.join(encoded.map(({ bits }) => bits)), valid: terms.all(encoded.map(({ valid }) => valid)) };
}

function encodePlain(expression: Expression, type: FiniteType, name: string, expressions: Expressions): Encoded {
  const { terms } = expressions;
  if (type.kind === 'range') {
    const { bits, inRange } = new Integers(terms).toRange(expressions.integer(expression), type);
    return { bits, valid: inRange };
  }
  const preferred = literalsOf(type);
  const needed = expressions.neededWidth(expression, preferred);
  if (needed > type.width) {
    const help = `select the bits that you mean, or drop the high ones with ${type.width}'(…)`;
    throw error(tooWide(name, type.width, needed), expression.span, { help });
  }
  const bits = expressions.assigned(expression, type.width, preferred);
  return { bits, valid: validity(terms, type, bits) };
}

export function encode(expression: Expression, type: FiniteType, name: string, expressions: Expressions): Encoded {
  const isPattern = expression.kind === 'pattern' || expression.kind === 'keyed-pattern';
  const encoded = isPattern
    ? encodePattern(expression, type, name, expressions)
    : encodePlain(expression, type, name, expressions);
  if (expressions.terms.valueOf(encoded.valid) === 0n) throw error(outsideType(name, type.name), expression.span);
  return encoded;
}
