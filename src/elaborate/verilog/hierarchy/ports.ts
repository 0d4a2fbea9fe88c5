// The ports of a unit, as its inside declares them [23.2].
import { missingDirection, unlistedPort } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type {
  Declarator,
  Direction,
  Expression,
  Identifier,
  NetDeclaration,
  PortDeclaration,
  Unit,
  VariableDeclaration,
} from '../../../hdl/verilog/syntax.js';
import { declareAlias } from '../expressions/call.js';
import { declaredVariable, staticVariable } from '../names/declare.js';
import type { Scope, Scoped } from '../names/scope.js';
import { remembered, rootName } from '../names/search.js';
import type { Alias } from '../names/symbol.js';
import { Variable } from '../names/variable.js';
import { declareEnumerators } from '../types/enumeration.js';
import { declaredType, isUnranged, resolveType, typeOf, withDimensions } from '../types/resolve.js';
import { numberedAlike, type Type } from '../types/type.js';
import type { Site } from './instance.js';
import { declareInterfacePort, interfaceOf } from './interfaces.js';
import { netVariable } from './nets.js';

/** A port that carries a value. */
export interface Port {
  readonly direction: Direction;
  readonly variable: Variable;
  /** For a port that is not simply a variable of the unit, as `.a(b[3:0])`: what `variable` is joined to inside. */
  readonly inner?: Scoped<Expression>;
  /** What an input that is left out takes. */
  readonly fallback?: Expression;
}

export interface DeclaredPort {
  readonly port: PortDeclaration;
  readonly declarator: Declarator;
}

/** In the old style, a second declaration may give a port its type: `output q; reg q;`. */
export interface Redeclaration {
  readonly declaration: VariableDeclaration | NetDeclaration;
  readonly declarator: Declarator;
}

/** By name, whether the header or the items declare them. */
export const declaredPorts = remembered(({ ports, items }: Unit): Map<string, DeclaredPort> => {
  const declarations = ports.style === 'declared' ? ports.declarations : items.filter((item) => item.kind === 'port');
  return new Map(
    declarations.flatMap((port) => port.declarators.map((declarator) => [declarator.name.text, { port, declarator }])),
  );
});

/** In order. */
export const portNames = remembered(({ ports }: Unit): (string | undefined)[] =>
  ports.style === 'listed'
    ? ports.ports.map(({ name }) => name?.text)
    : ports.declarations.flatMap(({ declarators }) => declarators.map(({ name }) => name.text)),
);

export const redeclarations = remembered((unit: Unit): Map<string, Redeclaration> => {
  const found = new Map<string, Redeclaration>();
  for (const declaration of unit.items) {
    if (declaration.kind !== 'net' && declaration.kind !== 'variable') continue;
    for (const declarator of declaration.declarators) {
      const { text } = declarator.name;
      const port = declaredPorts(unit).get(text);
      if (port && !port.declarator.explicit && !found.has(text)) found.set(text, { declaration, declarator });
    }
  }
  return found;
});

/** Either declaration may give the range, and either may say `signed` [23.2.2.1]. */
export function portDataType(
  port: PortDeclaration,
  declarator: Declarator,
  again: Redeclaration | undefined,
  scope: Scope,
): Type {
  if (!again) return declaredType(port.type, declarator.dimensions, scope);
  const second = again.declaration.type;
  const isBare = isUnranged(second) || (second.kind === 'vector' && second.dimensions.length === 0);
  const type = resolveType(isBare && !isUnranged(port.type) ? port.type : second, scope);
  const isSigned = [port.type, second].some((each) => 'signing' in each && each.signing === 'signed');
  const dimensions = again.declarator.dimensions.length > 0 ? again.declarator.dimensions : declarator.dimensions;
  return withDimensions(isSigned ? { ...type, signed: true } : type, dimensions, scope, false);
}

function portVariable({ port, declarator }: DeclaredPort, unit: Unit, scope: Scope): Variable {
  const again = redeclarations(unit).get(declarator.name.text);
  const type = portDataType(port, declarator, again, scope);
  const isInput = port.direction === 'input';
  const isVariable = port.netType === 'var' || (!port.netType && port.type.kind !== 'implicit');
  let variable: Variable;
  if (again?.declaration.kind === 'net')
    variable = netVariable(declarator.name, type, again.declaration.netType, scope);
  else if (again) variable = staticVariable(again.declarator, type, scope);
  else if (isVariable || unit.keyword === 'checker')
    variable = staticVariable(isInput ? { ...declarator, value: undefined } : declarator, type, scope);
  else variable = netVariable(declarator.name, type, port.netType ?? 'wire', scope);
  variable.isPort = true;
  return variable;
}

/** A `ref` port is its actual under another name, so that an `initial` block inside can reach it [23.3.3.2]. */
function referenceTo(
  expression: Expression | undefined,
  { type }: Variable,
  { container, element }: Site,
): Alias | undefined {
  if (!expression || !container || element) return undefined;
  return numberedAlike(typeOf(expression, container), type)
    ? { kind: 'alias', expression, scope: container }
    : undefined;
}

const isCheckerInput = ({ keyword }: Unit, { direction }: PortDeclaration): boolean =>
  keyword === 'checker' && direction !== 'output';

export function declarePorts(unit: Unit, scope: Scope, site: Site): void {
  const names = portNames(unit);
  const declarations =
    unit.ports.style === 'declared' ? unit.ports.declarations : unit.items.filter((item) => item.kind === 'port');
  for (const port of declarations) {
    declareEnumerators(port.type, scope);
    const wanted = interfaceOf(port, scope);
    for (const declarator of port.declarators) {
      if (declarator.explicit) continue;
      const actual = (): Expression | undefined => site.actuals?.[names.indexOf(declarator.name.text)];
      if (wanted) declareInterfacePort(wanted, declarator, actual(), scope, site);
      else if (isCheckerInput(unit, port) && site.container)
        declareAlias({ port, declarator }, scope, actual(), site.container, site.span);
      else {
        scope.declare(declarator.name, () => {
          const variable = portVariable({ port, declarator }, unit, scope);
          return (port.direction === 'ref' ? referenceTo(actual(), variable, site) : undefined) ?? variable;
        });
      }
    }
  }
}

function namesIn(expression: Expression | undefined): (string | undefined)[] {
  return expression?.kind === 'concatenation'
    ? expression.parts.flatMap(namesIn)
    : [expression && rootName(expression)];
}

/** In the order of `portNames`. An interface, an argument of a checker and an empty port are `undefined`. */
export function resolvePorts(unit: Unit, scope: Scope): (Port | undefined)[] {
  const declared = declaredPorts(unit);
  const plain = ({ port, declarator }: DeclaredPort): Port | undefined => {
    const { name, explicit } = declarator;
    const direction = port.direction ?? (unit.keyword === 'checker' ? 'input' : 'inout');
    if (explicit) return explicit.inner && joinedPort(name, direction, { syntax: explicit.inner, scope }, scope);
    if (scope.entry(name.text)?.symbol.get()?.kind !== 'variable') return undefined;
    return {
      direction,
      variable: declaredVariable(declarator, scope),
      fallback: direction === 'input' ? declarator.value : undefined,
    };
  };
  if (unit.ports.style === 'declared') return [...declared.values()].map(plain);
  const listed = new Set(unit.ports.ports.flatMap(({ value }) => namesIn(value)));
  for (const [name, { declarator }] of declared)
    if (!listed.has(name)) throw error(unlistedPort(name), declarator.name.span);
  const declaredAs = (name: string, span: Span): DeclaredPort => {
    const found = declared.get(name);
    if (!found) throw error(missingDirection(name), span);
    return found;
  };
  return unit.ports.ports.map(({ name, value, span }, at) => {
    if (!value) return undefined;
    if (value.kind === 'name' && value.name === name?.text) return plain(declaredAs(value.name, span));
    const directions = new Set(namesIn(value).map((each) => declaredAs(each ?? '', span).port.direction));
    const [direction = 'inout'] = directions.size === 1 ? directions : [];
    return joinedPort(name ?? { text: `$port${at + 1}`, span }, direction, { syntax: value, scope }, scope);
  });
}

export function joinedPort(name: Identifier, direction: Direction, inner: Scoped<Expression>, owner: Scope): Port {
  const variable = new Variable(name, typeOf(inner.syntax, inner.scope), 'net', owner);
  variable.role = 'variable';
  return { direction, variable, inner };
}
