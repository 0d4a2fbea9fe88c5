import {
  ArrayTypeContext,
  AccessTypeContext,
  EnumerationTypeContext,
  FileTypeContext,
  RangeTypeContext,
  RecordTypeContext,
  type TypeDeclarationContext,
  type TypeDefinitionContext,
} from '../../generated/vhdl/VhdlParser.js';
import type { Identifier, TypeDeclaration, TypeDefinition } from '../syntax.js';
import { arrayIndex, range, subtypeIndication } from './associations.js';
import { declarations } from './declarations.js';
import { expression } from './expressions.js';
import { name } from './names.js';
import { checkClosingName, identifier, identifiers, present, spanOf } from './nodes.js';

function rangeType(node: RangeTypeContext, typeName: Identifier): TypeDefinition {
  const primary = node.identifier();
  if (!primary) return { kind: 'numeric', range: range(node.range()) };
  checkClosingName(node, typeName);
  const secondaries = node
    .secondaryUnit()
    .map((unit) => ({ name: identifier(unit), value: expression(unit.expression()) }));
  return { kind: 'physical', range: range(node.range()), primary: identifier(primary), secondaries };
}

function typeDefinition(definition: TypeDefinitionContext, typeName: Identifier): TypeDefinition {
  const [node] = definition.children;
  if (node instanceof EnumerationTypeContext)
    return { kind: 'enumeration', literals: node.designator().map(identifier) };
  if (node instanceof RangeTypeContext) return rangeType(node, typeName);
  if (node instanceof AccessTypeContext)
    return { kind: 'access', designated: subtypeIndication(node.subtypeIndication()) };
  if (node instanceof FileTypeContext) return { kind: 'file', mark: name(node.name()) };
  if (node instanceof ArrayTypeContext) {
    return {
      kind: 'array',
      indices: node.item().map(arrayIndex),
      element: subtypeIndication(node.subtypeIndication()),
    };
  }
  if (node instanceof RecordTypeContext) {
    checkClosingName(node, typeName);
    const fields = node.field().map((field) => ({
      names: identifiers(field.identifiers()),
      subtype: subtypeIndication(field.subtypeIndication()),
    }));
    return { kind: 'record', fields };
  }
  const guarded = present(definition.protectedType());
  checkClosingName(guarded, typeName);
  return { kind: guarded._body ? 'protected-body' : 'protected', declarations: declarations(guarded.declarations()) };
}

export function typeDeclaration(node: TypeDeclarationContext): TypeDeclaration {
  const [typeName, definition] = [identifier(node.identifier()), node.typeDefinition()];
  return {
    kind: 'type',
    name: typeName,
    definition: definition ? typeDefinition(definition, typeName) : { kind: 'incomplete' },
    span: spanOf(node),
  };
}
