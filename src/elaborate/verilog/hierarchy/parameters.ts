// Parameters [6.20], their overrides [23.10], and `defparam`.
import {
  lateDefparam,
  missingActual,
  unknownFormal,
  wrongKind,
} from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { SourceFile, spanText, type Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { DataType, Declarator, Expression, ParameterDeclaration, Unit } from '../../../hdl/verilog/syntax.js';
import type { ForeignValue } from '../../frontend.js';
import { bind } from '../expressions/bind.js';
import { isUnbounded } from '../expressions/comparison.js';
import { constantContext } from '../expressions/constant.js';
import { showConstant } from '../expressions/format.js';
import { convert, requireKnown, type Operand } from '../expressions/operand.js';
import { denote } from '../expressions/reference.js';
import type { Scope, Scoped } from '../names/scope.js';
import { remembered } from '../names/search.js';
import type { Symbol } from '../names/symbol.js';
import { declareEnumerators } from '../types/enumeration.js';
import { declaredType, expectType, isUnranged } from '../types/resolve.js';
import { typeName, vector, type Type } from '../types/type.js';
import { foreignOperand } from './foreign.js';

/** From Verilog; or from VHDL or the command line. */
export type Override = Scoped<Expression> | { readonly foreign: ForeignValue; readonly span?: Span };

/** In order. With a parameter port list, those among the items are local [6.20.1]. */
export const overridableNames = remembered(({ parameters, items }: Unit): string[] =>
  (parameters?.length ? parameters : items.filter((item) => item.kind === 'parameter'))
    .filter(({ local }) => !local)
    .flatMap(({ declarators }) => declarators.map(({ name }) => name.text)),
);

export function declareParameters({ type, declarators }: ParameterDeclaration, scope: Scope): void {
  if (type !== 'type') declareEnumerators(type, scope);
  for (const declarator of declarators) {
    const { name, value } = declarator;
    if (type === 'type' && value?.kind === 'type') declareEnumerators(value.type, scope);
    scope.declare(name, () => resolveParameter(type, declarator, scope), value?.span ?? name.span);
  }
}

function resolveParameter(syntax: DataType | 'type', declarator: Declarator, scope: Scope): Symbol {
  const { name, value } = declarator;
  const override = scope.instance?.overrides.get(name.text) ?? (value && { syntax: value, scope });
  if (!override) throw error(missingActual('parameter', name.text), name.span);
  const given =
    'foreign' in override && override.foreign.kind === 'text'
      ? readText(override.foreign.text, syntax, declarator, scope)
      : override;
  if (syntax === 'type') {
    if ('foreign' in given)
      throw error(wrongKind(name.text, 'a parameter that takes a value'), given.span ?? name.span);
    return { kind: 'type', type: expectType(given.syntax, given.scope) };
  }
  if ('syntax' in given && isUnbounded(given.syntax, given.scope))
    return { kind: 'alias', expression: given.syntax, scope: given.scope };
  const source =
    'foreign' in given
      ? foreignOperand(given.foreign, given.span ?? name.span)
      : bind(given.syntax, constantContext(given.scope));
  const type = parameterType(syntax, declarator, source, scope);
  return { kind: 'value', type, value: requireKnown(convert(source, type, scope.design.values), source.span) };
}

/** The VALUE of `-G`: an expression, or bare text for a parameter that holds a string. */
function readText(text: string, syntax: DataType | 'type', { name, value }: Declarator, scope: Scope): Override {
  const holdsText =
    value?.kind === 'string' || (syntax !== 'type' && syntax.kind === 'simple' && syntax.keyword === 'string');
  if (holdsText && !text.startsWith('"')) return { foreign: { kind: 'string', value: text } };
  if (/^(true|false)$/i.test(text)) return { foreign: { kind: 'boolean', value: /^t/i.test(text) } };
  return { syntax: scope.design.reader.expression(new SourceFile(`-G ${name.text}`, text)), scope };
}

/** With no type and no range, a parameter has the type of its final value [6.20.2]. */
function parameterType(syntax: DataType, { dimensions }: Declarator, { type }: Operand, scope: Scope): Type {
  if (!isUnranged(syntax) || dimensions.length > 0) return declaredType(syntax, dimensions, scope);
  const signing = syntax.kind === 'implicit' ? syntax.signing : undefined;
  if (signing) return vector(type.packed ? type.width : 32, signing === 'signed');
  return type.packed && !type.isText && type.kind !== 'enum' && type.kind !== 'struct'
    ? vector(type.width, type.signed)
    : type;
}

/** As `WIDTH = 8`. */
export function describeParameter(name: string, scope: Scope): string {
  const symbol = scope.entry(name)?.symbol.get();
  if (symbol?.kind === 'type') return `${name} = ${typeName(symbol.type)}`;
  if (symbol?.kind !== 'value' || typeof symbol.value === 'number') return `${name} = $`;
  return `${name} = ${showConstant(symbol.value, symbol.type, scope.design.values)}`;
}

export function applyDefparam(target: Expression, value: Expression, scope: Scope): void {
  const { span } = target;
  const owner =
    target.kind === 'member' ? denote(target.base, constantContext(scope)) : { kind: 'scope' as const, scope };
  const name = target.kind === 'member' ? target.member.text : spanText(span);
  const instance = owner.kind === 'scope' ? owner.scope.instance : undefined;
  if (owner.kind !== 'scope' || !instance?.unit)
    throw error(wrongKind(spanText(span), 'a parameter of a Verilog instance'), span);
  const { overrides, unitName } = instance;
  if (!overrides.has(name))
    throw error(unknownFormal(unitName, 'parameter', name), span, { help: didYouMean(name, overrides.keys()) });
  if (owner.scope.entry(name)?.symbol.isStarted) throw error(lateDefparam(name), span);
  overrides.set(name, { syntax: value, scope });
}
