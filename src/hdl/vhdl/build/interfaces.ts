// Generics, ports, parameters, and the specifications of subprograms.
import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type {
  GenericsContext,
  InterfaceItemContext,
  InterfaceListContext,
  InterfaceObjectContext,
  PortsContext,
  SubprogramSpecificationContext,
} from '../../generated/vhdl/VhdlParser.js';
import type { Association, Generic, InterfaceObject, Mode, ObjectClass, SubprogramSpecification } from '../syntax.js';
import { map, subtypeIndication } from './associations.js';
import { clause } from './expressions.js';
import { name, signedName } from './names.js';
import { identifier, identifiers, keyword, optional, present, spanOf } from './nodes.js';

function interfaceObject(node: InterfaceObjectContext): InterfaceObject {
  return {
    kind: 'interface-object',
    class: node._file ? 'file' : optional(node.objectClass(), keyword<ObjectClass>),
    names: identifiers(node.identifiers()),
    mode: optional(node.portMode(), keyword<Mode>),
    subtype: subtypeIndication(node.subtypeIndication()),
    initial: clause(node),
    span: spanOf(node),
  };
}

function objects(node: InterfaceListContext | null | undefined): InterfaceObject[] {
  return (node?.interfaceItem() ?? []).map((item) => {
    const object = item.interfaceObject();
    if (!object)
      throw error(syntaxError(`a ${keyword(item)} can be a generic, but not a port or a parameter`), spanOf(item));
    return interfaceObject(object);
  });
}

export function ports(node: PortsContext | null): InterfaceObject[] {
  return objects(node?.interfaceList());
}

function leavesAllOpen({ formal, actual }: Association): boolean {
  return !formal && (actual.kind === 'box' || (actual.kind === 'name' && actual.key === 'default'));
}

function generic(node: InterfaceItemContext): Generic {
  const [object, subprogram, instance, span] = [
    node.interfaceObject(),
    node.subprogramSpecification(),
    node.instantiation(),
    spanOf(node),
  ];
  if (object) return interfaceObject(object);
  if (subprogram) {
    const initial = node._box ? 'box' : optional(node.name(), signedName)?.name;
    return { kind: 'interface-subprogram', specification: specification(subprogram), initial, span };
  }
  const declared = identifier(present(node.identifier()));
  if (!instance) return { kind: 'interface-type', name: declared, span };
  const given = map(instance.genericMap()) ?? [];
  const genericMap = given.every(leavesAllOpen) ? [] : given;
  return { kind: 'interface-package', name: declared, uninstantiated: name(instance.name()), genericMap, span };
}

export function generics(node: GenericsContext | null): Generic[] {
  return node ? node.interfaceList().interfaceItem().map(generic) : [];
}

export function specification(node: SubprogramSpecificationContext): SubprogramSpecification {
  const [kind, result, span] = [
    keyword<'function' | 'procedure'>(node.subprogramClass()),
    optional(node.name(), name),
    spanOf(node),
  ];
  if (kind === 'function' && !result) throw error(syntaxError('a function needs `return` and a type'), span);
  if (kind === 'procedure' && result) throw error(syntaxError('a procedure returns nothing'), result.span);
  return {
    class: kind,
    impure: keyword(node) === 'impure',
    name: identifier(node.designator()),
    generics: generics(node.generics()),
    genericMap: map(node.genericMap()),
    parameters: objects(node.interfaceList()),
    result,
    span,
  };
}
