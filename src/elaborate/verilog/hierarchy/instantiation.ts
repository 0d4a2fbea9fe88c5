// An instantiation in Verilog text: of one instance or an array, of a unit in either language.
import { missingActual, unknownUnit } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Identifier, Instance, Instantiation } from '../../../hdl/verilog/syntax.js';
import type { Instance as ForeignInstance, Unit as ForeignUnit } from '../../frontend.js';
import { associate } from '../names/associate.js';
import { packageMember } from '../names/lookup.js';
import type { Scope } from '../names/scope.js';
import type { Symbol, UnitSymbol } from '../names/symbol.js';
import { resolveRange, typeOf } from '../types/resolve.js';
import { lengthOf, type Range } from '../types/type.js';
import { filled } from '../values/known.js';
import { connect, foreignTerminal, matchActuals, terminalOf } from './connections.js';
import { foreignScope, genericValue } from './foreign.js';
import { arrayOfScopes, createInstance, type UnitInstance } from './instance.js';
import { assignToNet, driveVariable } from './nets.js';
import { declaredPorts, portNames } from './ports.js';

export interface Instances {
  readonly symbol: Symbol;
  /** Those in Verilog. */
  readonly instances: readonly UnitInstance[];
  connect(): void;
}

/** One name of an instantiation. */
interface Request {
  readonly statement: Instantiation;
  readonly syntax: Instance;
  readonly name: Identifier;
  readonly ranges: readonly Range[];
  readonly scope: Scope;
}

export function instantiate(statement: Instantiation, syntax: Instance, scope: Scope): Instances {
  const { design } = scope;
  const { name: unitName, package: from, span } = statement.unit;
  const name = syntax.name ?? { text: unitName, span: syntax.span };
  const request = {
    statement,
    syntax,
    name,
    scope,
    ranges: syntax.dimensions.map((each) => resolveRange(each, scope)),
  };
  const own = from ? packageMember(from, { text: unitName, span }, scope) : design.findUnit(unitName, scope);
  if (own?.kind === 'unit') return instantiateOwn(own, request);
  const foreign = design.elaboration.foreignUnit('verilog', unitName);
  if (foreign) return instantiateForeign(foreign, request);
  const help = design.elaboration.isBlackbox(unitName)
    ? 'a black box still needs a declaration, for the directions and widths of its ports'
    : (didYouMean(unitName, design.units.keys()) ?? 'is its file among the sources?');
  throw error(unknownUnit('module', unitName), span, { help });
}

const countOf = ({ ranges }: Request): number => ranges.reduce((count, range) => count * lengthOf(range), 1);

function instantiateOwn(unit: UnitSymbol, request: Request): Instances {
  const { statement, syntax, scope } = request;
  const owner = unit.syntax.name.text;
  const hasDefault = (name: string): boolean => declaredPorts(unit.syntax).get(name)?.declarator.value !== undefined;
  const actuals = matchActuals(syntax, { owner, names: portNames(unit.syntax) }, scope, hasDefault);
  const instances: UnitInstance[] = [];
  const count = countOf(request);
  const symbol = arrayOfScopes(request.name, request.ranges, (name) => {
    const instance = createInstance(unit, {
      name,
      span: syntax.name?.span ?? syntax.span,
      parent: scope.path,
      container: scope,
      overrides: (names) =>
        associate({ owner, noun: 'parameter', names }, statement.parameters).map(
          (given) => given?.value && { syntax: given.value, scope },
        ),
      actuals: actuals.map((actual) => (actual === 'open' ? undefined : actual)),
      element: count > 1 ? { place: instances.length, count } : undefined,
    });
    instances.push(instance);
    return { kind: 'scope', scope: instance.scope };
  });
  const connectPort = (at: number): void => {
    const ports = instances.flatMap((instance) => instance.ports.get()[at] ?? []);
    const actual = actuals[at];
    if (ports.length > 0 && typeof actual === 'object') return connect(ports.map(terminalOf), actual, scope);
    const pull = unit.syntax.unconnectedDrive;
    for (const { direction, variable, fallback } of ports) {
      if (fallback && !actual) assignToNet(variable, fallback, variable.scope);
      else if (pull && direction === 'input')
        driveVariable(variable, filled(pull === 'pull0' ? '0' : '1', variable.type.width), syntax.span);
    }
  };
  return {
    symbol,
    instances,
    connect: () => actuals.forEach((_, at) => scope.design.attempt(scope, () => connectPort(at))),
  };
}

function instantiateForeign(unit: ForeignUnit, request: Request): Instances {
  const { statement, syntax, scope } = request;
  const { design } = scope;
  const parameters = statement.parameters.flatMap(({ name, value, span }) => {
    if (!value && !name) throw error(missingActual('a generic of', unit.name), span);
    return value ? [{ name: name?.text, value: genericValue(value, scope), span }] : [];
  });
  const portWidths = syntax.connections.flatMap(({ name, value, span }) =>
    value || !name ? [{ name: name?.text, value: value ? typeOf(value, scope).width : 0, span }] : [],
  );
  const made: ForeignInstance[] = [];
  const symbol = arrayOfScopes(request.name, request.ranges, (name) => {
    const instance = unit.instantiate({ parent: scope.path, name, span: syntax.span, parameters, portWidths });
    made.push(instance);
    return { kind: 'scope', scope: foreignScope(instance, design) };
  });
  const connectPorts = (): void => {
    const names = made[0].ports.map(({ wire }) => wire.name);
    matchActuals(syntax, { owner: unit.name, names, anyCase: true }, scope).forEach((actual, at) => {
      const terminals = made.map(({ ports }) => foreignTerminal(ports[at], design.values));
      if (typeof actual === 'object') design.attempt(scope, () => connect(terminals, actual, scope));
    });
  };
  return { symbol, instances: [], connect: connectPorts };
}
