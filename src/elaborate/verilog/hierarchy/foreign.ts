// The language boundary: values and signals as each side sees those of the other.
import { typeMismatch } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { SourceFile, type Span } from '../../../diagnostics/source.js';
import { toPort } from '../../../types-to-bdd/encoding.js';
import { signedBitsFor } from '../../../types-to-bdd/type.js';
import type { Expression } from '../../../hdl/verilog/syntax.js';
import type { ForeignValue, Instance } from '../../frontend.js';
import type { Design } from '../design.js';
import { bind } from '../expressions/bind.js';
import { constantContext } from '../expressions/constant.js';
import { operand, requireKnown, type Operand } from '../expressions/operand.js';
import { Scope, type Entry } from '../names/scope.js';
import type { Symbol } from '../names/symbol.js';
import { foreignType } from '../types/finite.js';
import { REAL, typeName, vector, type Type } from '../types/type.js';
import {
  bool,
  digitsOf,
  fromDigits,
  fromReal,
  fromText,
  integerOf,
  isDefined,
  known,
  realOf,
  textOf,
  type Known,
} from '../values/known.js';
import type { Values } from '../values/value.js';

function typedConstant(foreign: ForeignValue): { readonly type: Type; readonly value: Known } {
  const bits = (value: Known, signed = false): { type: Type; value: Known } => ({
    type: vector(value.width, signed),
    value,
  });
  switch (foreign.kind) {
    case 'integer':
      return bits(known(foreign.value, Math.max(32, signedBitsFor(foreign.value, foreign.value))), true);
    case 'real':
      return { type: REAL, value: fromReal(foreign.value) };
    case 'boolean':
      return bits(bool(foreign.value));
    case 'bits':
      return bits(fromDigits(foreign.digits), foreign.signed);
    case 'string':
      return bits(fromText(foreign.value));
    case 'text':
      return bits(fromText(foreign.text));
  }
}

export function foreignOperand(foreign: ForeignValue, span: Span): Operand {
  const { type, value } = typedConstant(foreign);
  return operand(type, span, () => value);
}

export function toForeign(type: Type, value: Known, values: Values): ForeignValue | undefined {
  if (type.kind === 'real') return { kind: 'real', value: realOf(value) };
  if (type.kind === 'string') return { kind: 'string', value: values.stringOf(value) };
  if (!type.packed) return undefined;
  if (type.isText) return { kind: 'string', value: textOf(value) };
  if (type.signed && type.width === 32 && isDefined(value)) return { kind: 'integer', value: integerOf(value, true) };
  return { kind: 'bits', digits: digitsOf(value), signed: type.signed };
}

/** The actual of a VHDL generic. */
export function genericValue(expression: Expression, scope: Scope): ForeignValue {
  const source = bind(expression, constantContext(scope));
  const value = toForeign(source.type, requireKnown(source.value(), source.span), scope.design.values);
  if (!value)
    throw error(typeMismatch(typeName(source.type), 'a number, vector or string for a VHDL generic'), source.span);
  return value;
}

/** A VHDL instance as a scope, for hierarchical names and for `bind`. */
export function foreignScope(foreign: Instance, design: Design): Scope {
  let scope = design.foreignScopes.get(foreign.scope);
  if (!scope) {
    design.foreignScopes.set(foreign.scope, (scope = new Scope(design, design.unitScope, foreign.scope)));
    scope.instance = { unitName: foreign.scope.unit?.name ?? foreign.scope.name, foreign, overrides: new Map() };
    design.addInstance(scope, { file: new SourceFile(foreign.scope.name, ''), start: 0, end: 0 });
  }
  return scope;
}

/** The signals and constants of a VHDL instance enter its scope as they are asked for. They can be read, not assigned. */
export function foreignMember(scope: Scope, text: string, span: Span): Entry | undefined {
  const foreign = scope.instance?.foreign;
  if (!foreign) return undefined;
  const { design } = scope;
  const found = foreign.lookUp(text);
  let symbol: Symbol | undefined;
  if (found && 'constant' in found) symbol = { kind: 'value', ...typedConstant(found.constant) };
  else if (found) {
    const { type, node } = found.wire;
    symbol = { kind: 'value', type: foreignType(type), value: toPort(design.circuit.words, type, node) };
  } else {
    const child = design.instances.find(
      ({ path }) => path.parent === scope.path && path.name.toLowerCase() === text.toLowerCase(),
    );
    symbol = child && { kind: 'scope', scope: child };
  }
  return symbol && scope.declare({ text, span }, () => symbol);
}
