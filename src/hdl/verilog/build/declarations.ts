import { TerminalNode } from 'antlr4ng';
import * as P from '../../generated/verilog/VerilogParser.js';
import type {
  Attribute,
  Declaration,
  ImportDeclaration,
  ImportedName,
  Instance,
  Instantiation,
  Lifetime,
  NetDeclaration,
  NetType,
  Statement,
  Subroutine,
} from '../syntax.js';
import {
  checkEndKeyword,
  checkEndName,
  chosen,
  hasToken,
  identifier,
  optionalWord,
  refuse,
  required,
  spanOf,
  word,
} from './contexts.js';
import { expression } from './expressions.js';
import { argumentList, connections, path } from './operands.js';
import { formals, portDeclaration } from './ports.js';
import { assertionDeclaration } from './properties.js';
import { delay, statement } from './statements.js';
import { dataType, declarators, declaredType, dimension, typeName, voidType, interfaceElementType } from './types.js';
import type { VariableDeclaration } from '../syntax.js';

export function variableDeclaration(
  context: P.DataDeclarationContext,
  marks: readonly Attribute[],
): VariableDeclaration {
  const qualifiers = context.qualifier().map(({ start }) => word(start));
  return {
    kind: 'variable',
    attributes: marks,
    constant: qualifiers.includes('const'),
    random: qualifiers.includes('rand'),
    lifetime: qualifiers.find((each) => each === 'static' || each === 'automatic'),
    type: declaredType(context),
    declarators: declarators(context.declarators()),
    span: spanOf(context),
  };
}

export function instance(context: P.DeclaratorContext | P.InstanceContext): Instance {
  const name = context.NAME();
  const list = context.argumentList();
  const span = spanOf(context);
  if (!list) refuse('an instance needs parentheses, even with no connections', span);
  const dimensions = context.dimension().map(dimension);
  return { name: name ? identifier(name) : undefined, dimensions, ...connections(list), span };
}

export function instantiation(context: P.DataDeclarationContext, marks: readonly Attribute[]): Instantiation {
  const type = context.dataType()?.namedType();
  const span = spanOf(context);
  const unit = type && typeName(type);
  if (!type || unit?.kind !== 'name' || type.dimension(0) || context.qualifier(0)) {
    refuse('expected the name of a unit, and then its instances', span);
  }
  const parameters = type.parameterValues().flatMap((values) => {
    const list = values.argumentList();
    return list ? argumentList(list) : [{ value: path(required(values.delayValue())), span: spanOf(values) }];
  });
  const instances = context.declarators().declarator().map(instance);
  return { kind: 'instantiation', attributes: marks, unit, parameters, instances, span };
}

export function strength(context: P.StrengthContext | null): string[] {
  return context?.strengthWord().map(({ start }) => word(start)) ?? [];
}

export function netDeclaration(context: P.NetDeclarationContext, marks: readonly Attribute[]): NetDeclaration {
  return {
    kind: 'net',
    attributes: marks,
    netType: word<NetType>(context.start),
    strength: strength(context.strength()),
    type: declaredType(context),
    delay: delay(context.delay()),
    declarators: declarators(context.declarators()),
    span: spanOf(context),
  };
}

export function importedNames(context: P.ImportDeclarationContext | P.ExportDeclarationContext): ImportedName[] {
  return context.importedName().map(({ _scope, _name }) => ({
    package: identifier(_scope),
    name: word(_name) === '*' ? undefined : identifier(_name),
  }));
}

export function importDeclaration(context: P.ImportDeclarationContext): ImportDeclaration {
  return { kind: 'import', names: importedNames(context), span: spanOf(context) };
}

/** Of a construct whose tokens were skipped, finds the name: the last one before the first of `ends`. */
function opaqueDeclaration(construct: string, context: P.DeclarationContext, ends: RegExp): Declaration {
  let owner = required(chosen(context));
  if (owner instanceof P.CoarseDeclarationContext) owner = owner.classDeclaration() ?? owner;
  const tokens = owner.children.filter((child) => child instanceof TerminalNode).slice(1);
  const end = tokens.findIndex((token, at) => at > 0 && ends.test(token.getText()));
  const name = end > 0 ? identifier(tokens[end - 1]) : undefined;
  return { kind: 'opaque-declaration', construct, name, span: spanOf(context) };
}

function typedef(context: P.TypedefContext): Declaration {
  const [plain, ofElement] = [context.dataType(), context.interfaceElementType()];
  const type = plain ? dataType(plain) : ofElement ? interfaceElementType(ofElement) : undefined;
  const name = identifier(context.NAME());
  const dimensions = context.dimension().map(dimension);
  return { kind: 'typedef', name, type, dimensions, span: spanOf(context) };
}

export function declaration(context: P.DeclarationContext, marks: readonly Attribute[]): Declaration | Instantiation {
  const node = chosen(context);
  const span = spanOf(context);
  if (node instanceof P.DataDeclarationContext) {
    const isInstance = node.declarators().declarator(0)?.argumentList() && node.dataType()?.namedType();
    return isInstance ? instantiation(node, marks) : variableDeclaration(node, marks);
  }
  if (node instanceof P.ParameterDeclarationContext) {
    const [local, type] = [
      word(node.start) !== 'parameter',
      hasToken(node, 'type') ? 'type' : declaredType(node),
    ] as const;
    return { kind: 'parameter', local, type, declarators: declarators(node.declarators()), span };
  }
  if (node instanceof P.TypedefContext) return typedef(node);
  if (node instanceof P.AssertionDeclarationContext) return assertionDeclaration(node);
  if (node instanceof P.LetDeclarationContext) {
    const name = identifier(node.NAME());
    const ports = formals(node.ports());
    return { kind: 'let', name, ports, value: expression(node.expression()), span };
  }
  if (node instanceof P.ImportDeclarationContext) {
    return node.STRING() ? opaqueDeclaration('a DPI import', context, /^[(;]$/) : importDeclaration(node);
  }
  return opaqueDeclaration(`a ${word(context.start)}`, context, /^([(;#@]|with|extends|implements)$/);
}

export function subroutine(context: P.SubroutineContext): Subroutine | Declaration {
  const header = context.subroutineHeader();
  const span = spanOf(context);
  if (header.scoped() ?? header.member()) return { kind: 'opaque-declaration', construct: 'a method', span };
  const keyword = word<Subroutine['keyword']>(header.start);
  const name = identifier(header.NAME());
  checkEndKeyword(keyword, context._closer);
  checkEndName(name, context.blockName());
  const ports = formals(header.ports());
  const body: Statement[] = [];
  for (const child of context.children) {
    if (child instanceof P.PortDeclarationContext) ports.push(portDeclaration(child, []));
    else if (child instanceof P.StatementContext) body.push(statement(child));
  }
  const returnType = keyword === 'task' ? voidType(name.span) : declaredType(header);
  const lifetime = optionalWord<Lifetime>(header._lifetime);
  return { kind: 'subroutine', keyword, lifetime, returnType, name, ports, body, span };
}
