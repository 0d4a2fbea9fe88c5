import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import {
  ArchitectureContext,
  ConfigurationContext,
  type ContextBodyContext,
  type ContextClauseContext,
  type ContextItemContext,
  type FileItemContext,
  EntityContext,
  type LibraryUnitContext,
  PackageUnitContext,
  type VunitContext,
} from '../../generated/vhdl/VhdlParser.js';
import type {
  Architecture,
  ContextDeclaration,
  ContextItem,
  DesignUnit,
  Entity,
  Expression,
  LibraryUnit,
  Vunit,
} from '../syntax.js';
import { concurrentStatements, regions } from './concurrent.js';
import { configuration, entityName, withArchitecture } from './configurations.js';
import { declarations, packageUnit, useClause } from './declarations.js';
import { generics, ports } from './interfaces.js';
import { name, names } from './names.js';
import {
  asIdentifier,
  checkClosingName,
  identifier,
  identifiers,
  keyword,
  optional,
  present,
  spanOf,
} from './nodes.js';

function entity(node: EntityContext): Entity {
  const declared = identifier(node.identifier());
  checkClosingName(node, declared);
  return {
    kind: 'entity',
    name: declared,
    generics: generics(node.generics()),
    ports: ports(node.ports()),
    declarations: declarations(node.declarations()),
    statements: optional(node.concurrentStatements(), concurrentStatements) ?? [],
    span: spanOf(node),
  };
}

function architecture(node: ArchitectureContext): Architecture {
  const declared = identifier(node.identifier());
  checkClosingName(node, declared);
  return {
    kind: 'architecture',
    name: declared,
    entity: entityName(node.name()),
    declarations: declarations(node.declarations()),
    statements: concurrentStatements(node.concurrentStatements()),
    span: spanOf(node),
  };
}

function vunitBinding(bound: Expression): NonNullable<Vunit['binding']> {
  if (bound.kind === 'selected') {
    const outer = vunitBinding(bound.prefix);
    return { ...outer, path: [...outer.path, bound.suffix] };
  }
  const { name: unit, architecture } = withArchitecture(bound);
  return { unit: unit.kind === 'selected' ? unit.suffix : asIdentifier(unit), architecture, path: [] };
}

function vunit(node: VunitContext): Vunit {
  return {
    kind: 'vunit',
    class: keyword(node),
    name: identifier(node.identifier()),
    binding: optional(node.name(), (bound) => vunitBinding(name(bound))),
    inherits: node.inherit().flatMap((clause) => identifiers(clause.identifiers())),
    items: regions(node.regionItem()),
    span: spanOf(node),
  };
}

function libraryUnit(wrapper: LibraryUnitContext): LibraryUnit {
  const [node] = wrapper.children;
  if (node instanceof EntityContext) return entity(node);
  if (node instanceof ArchitectureContext) return architecture(node);
  if (node instanceof PackageUnitContext) return packageUnit(node);
  return node instanceof ConfigurationContext ? configuration(node) : vunit(present(wrapper.vunit()));
}

function contextDeclaration(node: ContextClauseContext, body: ContextBodyContext): ContextDeclaration {
  const [declared, second] = names(node.names()).map(asIdentifier);
  if (second) throw error(syntaxError('a context has one name'), second.span);
  checkClosingName(body, declared);
  const items = body.contextItem().map((each) => {
    const item = contextItem(each);
    if (item.kind === 'context') throw error(syntaxError('a context cannot be declared in another'), item.span);
    return item;
  });
  return { kind: 'context', name: declared, items, span: spanOf(node) };
}

function contextItem(node: ContextItemContext): ContextItem | ContextDeclaration {
  const [library, use, span] = [node.libraryClause(), node.useClause(), spanOf(node)];
  if (library) return { kind: 'library', names: identifiers(library.identifiers()), span };
  if (use) return useClause(use);
  const clause = present(node.contextClause());
  const body = clause.contextBody();
  return body ? contextDeclaration(clause, body) : { kind: 'context-reference', names: names(clause.names()), span };
}

export function designUnits(nextItem: () => FileItemContext): DesignUnit[] {
  const units: DesignUnit[] = [];
  let context: ContextItem[] = [];
  for (;;) {
    const item = nextItem();
    const built = optional(item.contextItem(), contextItem) ?? optional(item.libraryUnit(), libraryUnit);
    if (!built) return units;
    if (built.kind === 'library' || built.kind === 'use' || built.kind === 'context-reference') {
      context.push(built);
    } else {
      units.push({ context, unit: built });
      context = [];
    }
  }
}
