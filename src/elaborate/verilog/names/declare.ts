// Declarations that may stand both in a unit and among statements. Each only enters its names in the scope.
import { testBench, wrongKind } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type {
  Attribute,
  Declaration,
  Declarator,
  ImportDeclaration,
  VariableDeclaration,
} from '../../../hdl/verilog/syntax.js';
import { declareParameters } from '../hierarchy/parameters.js';
import { initialValue } from '../processes/initial.js';
import { declareEnumerators } from '../types/enumeration.js';
import { declaredType } from '../types/resolve.js';
import type { Type } from '../types/type.js';
import { Lazy } from './lazy.js';
import { packageMember } from './lookup.js';
import type { Scope } from './scope.js';
import { Variable } from './variable.js';

export function hasAttribute(attributes: readonly Attribute[], name: string): boolean {
  const attribute = attributes.find((each) => each.name.text === name);
  return attribute !== undefined && !(attribute.value?.kind === 'number' && attribute.value.value === 0n);
}

function declareImport({ names }: ImportDeclaration, scope: Scope): void {
  for (const { package: from, name } of names) {
    if (!name) scope.wildcards.push(from);
    else if (scope.entry(name.text)?.importedFrom !== from.text) {
      scope.declare(name, () => packageMember(from, name, scope)).importedFrom = from.text;
    }
  }
}

export function declare(declaration: Declaration, scope: Scope): void {
  switch (declaration.kind) {
    case 'variable':
      return declareVariables(declaration, scope);
    case 'parameter':
      return declareParameters(declaration, scope);
    case 'import':
      return declareImport(declaration, scope);
    case 'assertion-declaration':
      return scope.define(declaration.name, { kind: 'assertion-declaration', syntax: declaration, scope });
    case 'let':
      return scope.define(declaration.name, { kind: 'let', syntax: declaration, scope });
    case 'typedef': {
      const { name, type, dimensions } = declaration;
      if (!type) return;
      declareEnumerators(type, scope);
      const resolve = (): Type => ({ ...declaredType(type, dimensions, scope), name: name.text });
      return void scope.declare(name, () => ({ kind: 'type', type: resolve() }), declaration.span);
    }
    case 'opaque-declaration': {
      const { name, construct } = declaration;
      if (!name || scope.entry(name.text)) return;
      return void scope.declare(name, () => {
        throw error(testBench(`\`${name.text}\`, ${construct},`), name.span);
      });
    }
  }
}

function declareVariables(declaration: VariableDeclaration, scope: Scope): void {
  declareEnumerators(declaration.type, scope);
  const isAutomatic =
    scope.isInCall || (declaration.lifetime ? declaration.lifetime === 'automatic' : scope.isAutomatic);
  for (const declarator of declaration.declarators) {
    const { name, dimensions } = declarator;
    const resolve = (): Variable => {
      const type = declaredType(declaration.type, dimensions, scope);
      const variable = isAutomatic
        ? new Variable(name, type, 'automatic', scope)
        : staticVariable(declarator, type, scope);
      variable.isConstant = declaration.constant;
      return variable;
    };
    scope.declare(name, resolve, name.span);
  }
}

export function staticVariable({ name, value }: Declarator, type: Type, scope: Scope): Variable {
  const variable = new Variable(name, type, 'static', scope);
  if (value || hasMemberDefaults(type)) variable.initializer = new Lazy(name, () => initialValue(variable, value));
  return variable;
}

function hasMemberDefaults(type: Type): boolean {
  if (type.packed) return false;
  if (type.kind === 'array') return hasMemberDefaults(type.element);
  return type.kind === 'struct' && type.members.some((member) => member.start || hasMemberDefaults(member.type));
}

/** The variable that a declarator has put in the scope. */
export function declaredVariable({ name }: Pick<Declarator, 'name'>, scope: Scope): Variable {
  const symbol = scope.entry(name.text)?.symbol.get();
  if (symbol?.kind !== 'variable') throw error(wrongKind(name.text, 'a net or variable'), name.span);
  return symbol;
}
