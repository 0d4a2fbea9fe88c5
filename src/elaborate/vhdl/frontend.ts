// The VHDL front end. Analysis turns each construct, once, into a closure; elaboration runs the closures, on constants
// and on netlist nodes alike, for each instance.
import { tooManyActuals } from '../../diagnostics/catalogue/vhdl.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import type { Identifier } from '../../hdl/psl/syntax.js';
import type { ConcurrentStatement, Expression, Region } from '../../hdl/vhdl/syntax.js';
import type { Association, Elaboration, Frontend, Instance, InstanceRequest, Unit, VhdlSources } from '../frontend.js';
import { configuredEntity, type DesignEntity } from './concurrent/configurations.js';
import { analyseEntity, elaborateEntity } from './concurrent/entities.js';
import type { Connections } from './concurrent/ports.js';
import type { Formal } from './declarations/interfaces.js';
import { Frame } from './execution/frame.js';
import { Machine } from './execution/machine.js';
import { fromForeign } from './mixed/values.js';
import { unknownMember } from './scopes/denote.js';
import { Libraries } from './scopes/library.js';
import { widthOf } from './values/encoding.js';
import { downToZero, isConstrained, withRange } from './values/subtypes.js';

function associationFor<Value>(
  formal: Formal,
  formals: readonly Formal[],
  given: readonly Association<Value>[],
): Association<Value> | undefined {
  return given.find(({ name }, at) =>
    name === undefined ? formals[at] === formal : name.toLowerCase() === formal.name.key,
  );
}

/** The top, or an entity under a Verilog module. Whoever asks for it joins its ports. */
function instantiate(
  design: DesignEntity,
  { parent, name, span, parameters, portWidths = [] }: InstanceRequest,
): Instance {
  const { library, context, unit: entity } = design.entity;
  const owner = entity.name.text;
  const names = library.namesFor(context);
  const unit = analyseEntity(design, { associations: [], names, owner, span: span ?? entity.name.span });
  parameters.forEach((parameter, at) => {
    const where: Span = parameter.span ?? entity.name.span;
    if (parameter.name === undefined && at >= unit.generics.length)
      throw error(tooManyActuals(`\`${owner}\``, unit.generics.length, 'generic'), where);
    const wanted = {
      key: parameter.name?.toLowerCase() ?? unit.generics[at].name.key,
      text: parameter.name ?? '',
      span: where,
    };
    const keys = unit.generics.map((formal) => formal.name.key);
    if (!keys.includes(wanted.key)) throw unknownMember(`\`${owner}\``, 'generic', wanted, keys);
  });
  const frame = new Frame(library.libraries.machine, names.layout);
  const ports: Connections = (formal) => ({
    shape(declared) {
      const width = associationFor(formal, unit.ports, portWidths)?.value;
      const isOpen = declared.kind === 'array' && !declared.range && isConstrained(declared.element);
      return isOpen && width !== undefined
        ? withRange(declared, downToZero(Math.floor(width / widthOf(declared.element))))
        : declared;
    },
    attach: () => undefined,
  });
  return elaborateEntity(unit, design, {
    name,
    span,
    parentScope: parent,
    generics: (formal, subtype) => {
      const given = associationFor(formal, unit.generics, parameters);
      return given && fromForeign(given.value, formal, subtype, names, frame, given.span);
    },
    ports,
  });
}

function findUnit(libraries: Libraries, name: string): Unit | undefined {
  const key = name.startsWith('\\') ? name : name.toLowerCase();
  const unitOf = ({ text, span }: Identifier, design: () => DesignEntity): Unit => ({
    name: text,
    span,
    instantiate: (request) => instantiate(design(), request),
  });
  for (const library of libraries.all()) {
    const entity = library.find('entity', key);
    if (entity) return unitOf(entity.unit.name, () => ({ entity }));
    const configuration = library.find('configuration', key);
    if (configuration) return unitOf(configuration.unit.name, () => configuredEntity(configuration));
  }
  return undefined;
}

function namesInstantiatedIn({ statements, declarations }: Region): string[] {
  const last = (name: Expression): string[] =>
    name.kind === 'name' ? [name.text] : name.kind === 'selected' ? [name.suffix.text] : [];
  const inStatement = (statement: ConcurrentStatement): string[] => {
    if (statement.kind === 'instance') return last(statement.unit.name);
    if (statement.kind === 'procedure-call') return last(statement.call);
    if (statement.kind === 'block') return namesInstantiatedIn(statement);
    if (statement.kind === 'for-generate') return namesInstantiatedIn(statement.body);
    return statement.kind === 'if-generate' || statement.kind === 'case-generate'
      ? statement.arms.flatMap(({ body }) => namesInstantiatedIn(body))
      : [];
  };
  const aspects = declarations.flatMap((each) =>
    each.kind === 'configuration-specification' ? (each.binding.aspect ?? []) : [],
  );
  return [
    ...statements.flatMap(inStatement),
    ...aspects.flatMap((aspect) => (aspect.kind === 'open' ? [] : last(aspect.name))),
  ];
}

export function createVhdlFrontend(sources: VhdlSources, elaboration: Elaboration): Frontend {
  const machine = new Machine(elaboration);
  const libraries = new Libraries(sources, machine);
  return {
    findUnit: (name) => findUnit(libraries, name),
    unitNames: () => libraries.work.units('entity').map(({ unit }) => unit.name.text),
    instantiatedNames: () =>
      libraries.all().flatMap((library) =>
        // An entity that only instantiates itself can still be the top.
        library
          .units('architecture')
          .flatMap(({ unit }) => namesInstantiatedIn(unit).filter((name) => name.toLowerCase() !== unit.entity.key)),
      ),
    readVunits: (file) => libraries.vunits.read(file),
    attach: () => undefined,
    finish() {
      for (const work of machine.deferred) machine.diagnostics.attempt(work);
      libraries.vunits.finish(({ text }) => findUnit(libraries, text) !== undefined);
    },
  };
}
