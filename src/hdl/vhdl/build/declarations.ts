import {
  AliasContext,
  AttributeContext,
  ComponentContext,
  ConfigurationSpecificationContext,
  type DeclarationContext,
  type DeclarationsContext,
  FileDeclarationContext,
  GroupContext,
  ObjectDeclarationContext,
  PackageUnitContext,
  PslDeclarationContext,
  SubprogramContext,
  SubtypeDeclarationContext,
  TypeDeclarationContext,
  UseClauseContext,
} from '../../generated/vhdl/VhdlParser.js';
import type {
  AliasDeclaration,
  ComponentDeclaration,
  Declaration,
  FileDeclaration,
  ObjectDeclaration,
  PackageBody,
  PackageDeclaration,
  PackageInstantiation,
  SimpleName,
  UseClause,
} from '../syntax.js';
import { map, subtypeIndication } from './associations.js';
import { configurationSpecification } from './configurations.js';
import { clause, expression } from './expressions.js';
import { generics, ports, specification } from './interfaces.js';
import { name, names, signedName } from './names.js';
import { checkClosingName, identifier, identifiers, keyword, optional, present, spanOf, vhdlToken } from './nodes.js';
import { sequentialStatements } from './sequential.js';
import { pslDeclaration } from './temporal.js';
import { typeDeclaration } from './types.js';

function objectDeclaration(node: ObjectDeclarationContext): ObjectDeclaration {
  return {
    kind: 'object',
    class: keyword(node.objectClass()),
    shared: Boolean(node._shared),
    guard: optional(node.signalKind(), keyword<'register' | 'bus'>),
    names: identifiers(node.identifiers()),
    subtype: subtypeIndication(node.subtypeIndication()),
    initial: clause(node),
    span: spanOf(node),
  };
}

function fileDeclaration(node: FileDeclarationContext): FileDeclaration {
  const mode = optional(node.portMode(), (word): SimpleName => {
    const key = keyword(word) === 'in' ? 'read_mode' : 'write_mode';
    return { kind: 'name', key, text: key, span: spanOf(word) };
  });
  return {
    kind: 'file',
    names: identifiers(node.identifiers()),
    subtype: subtypeIndication(node.subtypeIndication()),
    openKind: clause(node.openKind()) ?? mode,
    path: clause(node),
    span: spanOf(node),
  };
}

function subprogram(node: SubprogramContext): Declaration {
  const [head, instance, span] = [node.subprogramSpecification(), node.instantiation(), spanOf(node)];
  if (instance) {
    const { name: uninstantiated, signature } = signedName(instance.name());
    const genericMap = map(instance.genericMap()) ?? [];
    return {
      kind: 'subprogram-instantiation',
      class: keyword(head.subprogramClass()),
      name: identifier(head.designator()),
      uninstantiated,
      signature,
      genericMap,
      span,
    };
  }
  const specified = specification(head);
  const body = optional(node.subprogramBody(), (inside) => {
    checkClosingName(inside, specified.name);
    return {
      declarations: declarations(inside.declarations()),
      statements: sequentialStatements(inside.sequentialStatements()),
    };
  });
  return { kind: 'subprogram', specification: specified, body, span };
}

export function packageUnit(node: PackageUnitContext): PackageDeclaration | PackageBody | PackageInstantiation {
  const [body, instance, span] = [node.packageBody(), node.instantiation(), spanOf(node)];
  const declared = identifier(body?.identifier() ?? present(node.identifier()));
  if (instance) {
    const genericMap = map(instance.genericMap()) ?? [];
    return { kind: 'package-instantiation', name: declared, uninstantiated: name(instance.name()), genericMap, span };
  }
  if (body) {
    checkClosingName(body, declared);
    return { kind: 'package-body', name: declared, declarations: declarations(body.declarations()), span };
  }
  const contents = present(node.packageContents());
  checkClosingName(contents, declared);
  return {
    kind: 'package',
    name: declared,
    generics: generics(contents.generics()),
    genericMap: map(contents.genericMap()),
    declarations: declarations(contents.declarations()),
    span,
  };
}

function component(node: ComponentContext): ComponentDeclaration {
  const declared = identifier(node.identifier());
  checkClosingName(node, declared);
  return {
    kind: 'component',
    name: declared,
    generics: generics(node.generics()),
    ports: ports(node.ports()),
    span: spanOf(node),
  };
}

function alias(node: AliasContext): AliasDeclaration {
  const { name: target, signature } = signedName(node.name());
  const subtype = optional(node.subtypeIndication(), subtypeIndication);
  return { kind: 'alias', name: identifier(node.designator()), subtype, target, signature, span: spanOf(node) };
}

function attribute(node: AttributeContext): Declaration {
  const [declared, given, span] = [identifier(node.identifier()), node.attributeValue(), spanOf(node)];
  if (!given) return { kind: 'attribute-declaration', name: declared, mark: name(present(node.name())), span };
  const every = given._every && (vhdlToken(given._every).key === 'all' ? 'all' : 'others');
  const targets = every ?? given.designator().map(identifier);
  return {
    kind: 'attribute-specification',
    attribute: declared,
    targets,
    class: keyword(given.entityClass()),
    value: expression(given.expression()),
    span,
  };
}

export function useClause(node: UseClauseContext): UseClause {
  return { kind: 'use', names: names(node.names()), span: spanOf(node) };
}

/** A use clause, an attribute or a group: all that a configuration may declare. */
export function configurationDeclaration(node: UseClauseContext | AttributeContext | GroupContext): Declaration {
  if (node instanceof UseClauseContext) return useClause(node);
  return node instanceof AttributeContext
    ? attribute(node)
    : { kind: 'group', name: identifier(node.identifier()), span: spanOf(node) };
}

export function isConfigurationDeclaration(node: unknown): node is UseClauseContext | AttributeContext | GroupContext {
  return node instanceof UseClauseContext || node instanceof AttributeContext || node instanceof GroupContext;
}

export function declaration(wrapper: DeclarationContext): Declaration {
  const [node] = wrapper.children;
  if (node instanceof ObjectDeclarationContext) return objectDeclaration(node);
  if (node instanceof TypeDeclarationContext) return typeDeclaration(node);
  if (node instanceof SubtypeDeclarationContext) {
    return {
      kind: 'subtype-declaration',
      name: identifier(node.identifier()),
      subtype: subtypeIndication(node.subtypeIndication()),
      span: spanOf(node),
    };
  }
  if (node instanceof SubprogramContext) return subprogram(node);
  if (node instanceof ComponentContext) return component(node);
  if (node instanceof AliasContext) return alias(node);
  if (node instanceof FileDeclarationContext) return fileDeclaration(node);
  if (node instanceof PackageUnitContext) return packageUnit(node);
  if (node instanceof ConfigurationSpecificationContext) return configurationSpecification(node);
  if (node instanceof PslDeclarationContext) return pslDeclaration(node);
  if (isConfigurationDeclaration(node)) return configurationDeclaration(node);
  return { kind: 'disconnection', span: spanOf(present(wrapper.disconnection())) };
}

export function declarations(node: DeclarationsContext): Declaration[] {
  return node.declaration().map(declaration);
}
