import { syntaxError } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type {
  BindingContext,
  ConfigurationContext,
  ConfigurationItemContext,
  ConfigurationSpecificationContext,
  EntityAspectContext,
  InstancesContext,
  NameContext,
  UnitInstanceContext,
  VunitBindingContext,
} from '../../generated/vhdl/VhdlParser.js';
import type {
  Binding,
  BlockConfiguration,
  ComponentConfiguration,
  Configuration,
  ConfigurationSpecification,
  EntityAspect,
  Expression,
  Identifier,
} from '../syntax.js';
import { map } from './associations.js';
import { configurationDeclaration, isConfigurationDeclaration, useClause } from './declarations.js';
import { name, names } from './names.js';
import { asIdentifier, checkClosingName, identifier, keyword, optional, spanOf, spanTo } from './nodes.js';

/** Splits `work.e(rtl)`. */
export function withArchitecture(full: Expression): { name: Expression; architecture?: Identifier } {
  if (full.kind !== 'call') return { name: full };
  const [{ formal, actual }, ...others] = full.args;
  if (formal || others.length > 0 || actual.kind !== 'name')
    throw error(syntaxError('expected the name of an architecture in these parentheses'), full.span);
  return { name: full.prefix, architecture: asIdentifier(actual) };
}

export function entityAspect(node: EntityAspectContext | UnitInstanceContext, unit: NameContext): EntityAspect {
  const span = spanTo(spanOf(node), unit);
  return keyword(node) === 'entity'
    ? { kind: 'entity', ...withArchitecture(name(unit)), span }
    : { kind: 'configuration', name: name(unit), span };
}

/** The entity of an architecture or a configuration is in the same library, whether or not its name says so. */
export function entityName(node: NameContext): Identifier {
  const built = name(node);
  return built.kind === 'selected' ? built.suffix : asIdentifier(built);
}

function binding(node: BindingContext, vunits: readonly VunitBindingContext[]): Binding {
  const aspect = optional(node.entityAspect(), (given): Binding['aspect'] => {
    const unit = given.name();
    return unit ? entityAspect(given, unit) : { kind: 'open', span: spanOf(given) };
  });
  return {
    aspect,
    genericMap: map(node.genericMap()),
    portMap: map(node.portMap()),
    vunits: vunits.flatMap((each) => names(each.names())),
  };
}

function instances(node: InstancesContext): Identifier[] | 'others' | 'all' {
  return optional(node.names(), names)?.map(asIdentifier) ?? keyword<'others' | 'all'>(node);
}

export function configurationSpecification(node: ConfigurationSpecificationContext): ConfigurationSpecification {
  return {
    kind: 'configuration-specification',
    instances: instances(node.instances()),
    component: name(node.name()),
    binding: binding(node.binding(), node.vunitBinding()),
    span: spanOf(node),
  };
}

function blockConfiguration(node: ConfigurationItemContext): BlockConfiguration {
  const blocks = optional(node.instances().names(), names) ?? [];
  if (blocks.length !== 1 || node.name())
    throw error(syntaxError('expected the name of one architecture or block'), spanOf(node.instances()));
  const items = node.configurationItem().map((item) => {
    const component = item.name();
    return component ? componentConfiguration(item, name(component)) : blockConfiguration(item);
  });
  return {
    kind: 'block-configuration',
    block: blocks[0],
    uses: node.useClause().map(useClause),
    items,
    span: spanOf(node),
  };
}

function componentConfiguration(node: ConfigurationItemContext, component: Expression): ComponentConfiguration {
  const [block, second] = node.configurationItem().map(blockConfiguration);
  if (second) throw error(syntaxError('an instance has only one architecture to configure'), second.span);
  const bound = optional(node.binding(), (given) => binding(given, node.vunitBinding()));
  return {
    kind: 'component-configuration',
    instances: instances(node.instances()),
    component,
    binding: bound,
    block,
    span: spanOf(node),
  };
}

export function configuration(node: ConfigurationContext): Configuration {
  const declared = identifier(node.identifier());
  checkClosingName(node, declared);
  return {
    kind: 'configuration',
    name: declared,
    entity: entityName(node.name()),
    declarations: node.children.filter(isConfigurationDeclaration).map(configurationDeclaration),
    block: blockConfiguration(node.configurationItem()),
    span: spanOf(node),
  };
}
