// Lists of ports, formal arguments and parameters, in which an entry takes what it leaves out from the one before.
import { sourceToken } from '../../antlr/tokens.js';
import type * as P from '../../generated/verilog/VerilogParser.js';
import type {
  Attribute,
  DataType,
  Declarator,
  Direction,
  Expression,
  ListedPort,
  NetType,
  ParameterDeclaration,
  PortDeclaration,
  PortList,
} from '../syntax.js';
import { hasToken, identifier, optionalWord, refuse, spanOf, word } from './contexts.js';
import { attributes, optionalExpression } from './expressions.js';
import { braces } from './operands.js';
import { propertyAsExpression } from './properties.js';
import { declarator, declarators, declaredType, dimension, hasType, oneWordType } from './types.js';

export function portDeclaration(context: P.PortDeclarationContext, marks: readonly Attribute[]): PortDeclaration {
  return {
    kind: 'port',
    attributes: marks,
    direction: word<Direction>(context.start),
    netType: hasToken(context, 'var') ? 'var' : optionalWord<NetType>(context.netType()?.start),
    local: false,
    type: declaredType(context),
    declarators: declarators(context.declarators()),
    span: spanOf(context),
  };
}

function hasHeader(port: P.PortContext): boolean {
  return Boolean(port.direction() ?? port.netType() ?? port._variable ?? port._local) || hasType(port);
}

function portType(port: P.PortContext): DataType {
  const formal = port.formalType();
  if (!formal) return declaredType(port);
  if (word(formal.start) !== 'interface') return oneWordType(sourceToken(formal.start));
  return { kind: 'interface', modport: formal.member() ? identifier(formal.stop) : undefined, span: spanOf(formal) };
}

function portDeclarator(port: P.PortContext, isOfUnit: boolean): Declarator {
  if (!port.NAME() || (hasToken(port, '.') && !isOfUnit)) refuse('expected the name of a port', spanOf(port));
  if (hasToken(port, '.')) {
    return {
      name: identifier(port.NAME()),
      dimensions: [],
      explicit: { inner: optionalExpression(port.expression()) },
    };
  }
  const fallback = port.property();
  const value = fallback ? propertyAsExpression(fallback) : undefined;
  return { name: identifier(port.NAME()), dimensions: port.dimension().map(dimension), value };
}

const isEmpty = (port: P.PortContext): boolean => port.children.length === 1 && !hasType(port);

export function formals(context: P.PortsContext | null, isOfUnit = false): PortDeclaration[] {
  const ports = context?.port() ?? [];
  // A comma after the last port is no Verilog, but Yosys takes it, and so it is common in designs for SymbiYosys.
  if (ports.length > 0 && isEmpty(ports[ports.length - 1])) ports.pop();
  const declarations: (PortDeclaration & { declarators: Declarator[] })[] = [];
  for (const port of ports) {
    const last = declarations.at(-1);
    const marks = attributes(port.attributes());
    const declared = portDeclarator(port, isOfUnit);
    if (last && !hasHeader(port)) {
      if (marks.length === 0) last.declarators.push(declared);
      else declarations.push({ ...last, attributes: marks, declarators: [declared], span: spanOf(port) });
      continue;
    }
    declarations.push({
      kind: 'port',
      attributes: marks,
      direction: optionalWord<Direction>(port.direction()?.start) ?? last?.direction,
      netType: port._variable ? 'var' : optionalWord<NetType>(port.netType()?.start),
      local: Boolean(port._local),
      type: portType(port),
      declarators: [declared],
      span: spanOf(port),
    });
  }
  return declarations;
}

function listedPort(port: P.PortContext): ListedPort {
  const span = spanOf(port);
  const concatenation = port.braces();
  if (hasHeader(port) || port.property()) refuse('either every port in this list has a direction, or none has', span);
  if (concatenation) return { value: braces(concatenation), span };
  if (!port.NAME()) return { span };
  const name = identifier(port.NAME());
  if (hasToken(port, '.')) return { name, value: optionalExpression(port.expression()), span };
  let value: Expression = { kind: 'name', name: name.text, span: name.span };
  for (const select of port.dimension().map(dimension)) {
    if (select.kind === 'dynamic') refuse('expected an index or a range', select.span);
    value =
      select.kind === 'size'
        ? { kind: 'index', base: value, index: select.size, span }
        : { kind: 'slice', base: value, mode: ':', left: select.left, right: select.right, span };
  }
  return { name: value.kind === 'name' ? name : undefined, value, span };
}

/** The first port decides the style [23.2.2.3]. */
export function portList(context: P.PortsContext | null): PortList {
  const ports = context?.port() ?? [];
  if (ports.length > 0 && hasHeader(ports[0])) return { style: 'declared', declarations: formals(context, true) };
  return { style: 'listed', ports: ports.length === 1 && isEmpty(ports[0]) ? [] : ports.map(listedPort) };
}

export function parameterPorts(context: P.ParameterPortsContext): ParameterDeclaration[] {
  const declarations: (ParameterDeclaration & { declarators: Declarator[] })[] = [];
  for (const port of context.parameterPort()) {
    const last = declarations.at(-1);
    const declared = declarator(port.declarator());
    if (last && !port._keyword && !hasType(port)) {
      last.declarators.push(declared);
      continue;
    }
    declarations.push({
      kind: 'parameter',
      local: port._keyword ? word(port._keyword) === 'localparam' : (last?.local ?? false),
      type: hasToken(port, 'type') ? 'type' : declaredType(port),
      declarators: [declared],
      span: spanOf(port),
    });
  }
  return declarations;
}
