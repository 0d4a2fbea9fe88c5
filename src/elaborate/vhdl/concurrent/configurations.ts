// Which entity a component instance is bound to [3.4, 7.3].
import { error } from '../../../diagnostics/diagnostic.js';
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type {
  Binding,
  BlockConfiguration,
  ComponentConfiguration,
  Configuration,
  Entity,
  Expression,
} from '../../../hdl/vhdl/syntax.js';
import type { Unit } from '../../frontend.js';
import { declareAll } from '../declarations/declarations.js';
import type { Frame } from '../execution/frame.js';
import { analyse } from '../expressions/expression.js';
import { analyseRange, asExpression, asRange, knownSubtype } from '../expressions/ranges.js';
import { applyUseClause } from '../scopes/context.js';
import { denoteLibrary, excerpt } from '../scopes/denote.js';
import type { Found, Library } from '../scopes/library.js';
import type { Names } from '../scopes/names.js';
import { known } from '../values/arrays.js';
import type { Type } from '../values/types.js';
import { blockOf, type Configured } from './block.js';

/** What an instance is an instance of. */
export interface DesignEntity {
  readonly entity: Found<Entity>;
  /** Absent for the architecture that comes last. */
  readonly architecture?: Identifier;
  readonly configured?: Configured;
}

/** Which iteration or alternative of a generate statement. */
export interface Alternative {
  readonly label?: Identifier;
  readonly index?: number;
  readonly type?: Type;
}

function configure(syntax: BlockConfiguration, outer: Names): Configured {
  const names = outer.inner();
  for (const clause of syntax.uses) applyUseClause(clause, names);
  return { syntax, names };
}

function lastName(name: Expression): Identifier {
  if (name.kind === 'call') return lastName(name.prefix);
  if (name.kind !== 'name' && name.kind !== 'selected')
    throw error(wrongKind(excerpt(name), 'the name of a unit'), name.span);
  return name.kind === 'name' ? name : name.suffix;
}

function picks(name: Expression, { label, index, type }: Alternative, frame: Frame, names: Names): boolean {
  if (name.kind !== 'call') return true;
  const { actual } = name.args[0];
  if (index === undefined) return actual.kind === 'name' && actual.key === label?.key;
  const range = asRange(actual, names);
  if (!range)
    return (
      Number(known(analyse(asExpression(actual), names, type).evaluate(frame), 'this index', actual.span)) === index
    );
  const { low, high } = knownSubtype(analyseRange(range, names, type), frame);
  return low <= index && index <= high;
}

export function innerConfiguration(frame: Frame, label: Identifier, alternative: Alternative): Configured | undefined {
  const block = blockOf(frame);
  if (!block?.configured) return undefined;
  const { syntax, names } = block.configured;
  const inner = syntax.items
    .filter((item) => item.kind === 'block-configuration')
    .find((item) => lastName(item.block).key === label.key && picks(item.block, alternative, frame, block.names));
  return inner && configure(inner, names);
}

export function configuredEntity({ library, context, unit }: Found<Configuration>): DesignEntity {
  const entity = library.find('entity', unit.entity.key);
  if (!entity) throw library.missing('entity', unit.entity);
  const names = library.namesFor([...entity.context, ...context]).inner();
  declareAll(unit.declarations, names);
  return { entity, architecture: lastName(unit.block.block), configured: configure(unit.block, names) };
}

/** A unit with a simple name, or a component's, is looked for in the work library, then in the others. */
function librariesFor(name: Expression, names: Names): Library[] {
  if (name.kind !== 'selected') return [names.library, ...names.library.libraries.all()];
  if (name.prefix.kind === 'name') names.require(name.prefix);
  const library = denoteLibrary(name.prefix, names);
  if (!library) throw error(wrongKind(excerpt(name.prefix), 'a library'), name.prefix.span);
  return [library];
}

export function findEntity(name: Expression, names: Names, architecture?: Identifier): DesignEntity | Unit | undefined {
  const { key, text } = lastName(name);
  for (const library of librariesFor(name, names)) {
    const entity = library.find('entity', key);
    if (entity) return { entity, architecture };
  }
  return names.library.libraries.machine.elaboration.foreignUnit('vhdl', text.replace(/^\\|\\$/g, ''));
}

export function denoteAspect(
  aspect: Exclude<NonNullable<Binding['aspect']>, { kind: 'open' }>,
  names: Names,
): DesignEntity | Unit {
  const [library, ...others] = librariesFor(aspect.name, names);
  const name = lastName(aspect.name);
  const configuration =
    aspect.kind === 'configuration'
      ? [library, ...others].flatMap((each) => each.find('configuration', name.key) ?? []).at(0)
      : undefined;
  const found =
    aspect.kind === 'entity'
      ? findEntity(aspect.name, names, aspect.architecture)
      : configuration && configuredEntity(configuration);
  if (!found) throw library.missing(aspect.kind, name);
  return found;
}

/** All that configures one component instance. */
export interface Bound {
  /** Absent for the default binding. */
  readonly unit?: DesignEntity | Unit | 'open';
  readonly genericMap?: Binding['genericMap'];
  readonly portMap?: Binding['portMap'];
  /** The names of a configuration declaration, which its maps see beside those of the instance. */
  readonly names?: Names;
  /** Applies the block configuration within the component configuration, if there is one. */
  configure(entity: DesignEntity): DesignEntity;
}

function applicable<Item extends Pick<ComponentConfiguration, 'instances' | 'component'>>(
  items: readonly Item[],
  label: Identifier,
  component: Identifier,
): Item | undefined {
  const own = items.filter((item) => lastName(item.component).key === component.key);
  return (
    own.find(({ instances }) => typeof instances !== 'string' && instances.some(({ key }) => key === label.key)) ??
    own.find(({ instances }) => typeof instances === 'string')
  );
}

/** A configuration declaration adds to a configuration specification, and wins over it [7.3.2.1]. */
export function bindingOf(label: Identifier, component: Identifier, names: Names, frame: Frame): Bound {
  const configured = blockOf(frame)?.configured;
  const specified = applicable(names.specifications, label, component)?.binding;
  const item = applicable(
    configured?.syntax.items.filter((each) => each.kind === 'component-configuration') ?? [],
    label,
    component,
  );
  const aspect = item?.binding?.aspect ?? specified?.aspect;
  const vunit = (item?.binding ?? specified)?.vunits.at(0);
  if (vunit) throw error(unsupported('`use vunit`'), vunit.span, { help: 'bind the vunit in its own heading' });
  const formalKey = ({ formal }: { readonly formal?: Expression }): string | undefined =>
    formal?.kind === 'name' ? formal.key : undefined;
  const added = item?.binding?.genericMap;
  const kept = specified?.genericMap?.filter((each) => !added?.some((other) => formalKey(other) === formalKey(each)));
  return {
    unit:
      aspect &&
      (aspect.kind === 'open'
        ? 'open'
        : denoteAspect(aspect, item?.binding?.aspect && configured ? configured.names : names)),
    genericMap: added || kept ? [...(kept ?? []), ...(added ?? [])] : undefined,
    portMap: item?.binding?.portMap ?? specified?.portMap,
    names: configured?.names,
    configure: (entity) =>
      item?.block && configured
        ? { ...entity, architecture: lastName(item.block.block), configured: configure(item.block, configured.names) }
        : entity,
  };
}
