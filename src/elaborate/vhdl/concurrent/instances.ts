// Instantiation statements [11.7], of entities, configurations, components and Verilog modules.
import { noSuchMember, portMismatch, unboundComponent } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Association, Instantiation } from '../../../hdl/vhdl/syntax.js';
import type { Unit } from '../../frontend.js';
import {
  analyseGenericMap,
  declareFormals,
  declareGenerics,
  genericConstant,
  genericNames,
  type Formal,
  type GenericMap,
} from '../declarations/interfaces.js';
import { requireBounds } from '../declarations/object-declarations.js';
import { Frame, Layout, type Action } from '../execution/frame.js';
import { viewOf } from '../execution/objects.js';
import { instantiateModule } from '../mixed/modules.js';
import type { Component } from '../scopes/denotation.js';
import { denoteOne, simpleName } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { defaultValue } from '../values/convert.js';
import { subtypeText } from '../values/images.js';
import { complete, isConstrained, sameEncoding } from '../values/subtypes.js';
import { bindingOf, denoteAspect, findEntity, type Bound, type DesignEntity } from './configurations.js';
import { analyseEntity, elaborateEntity, leaveFree } from './entities.js';
import { analysePortMap, defaultConnection, elaboratePorts, type Connection, type Connections } from './ports.js';

const byName = (names: readonly Identifier[]): Association[] =>
  names.map((name) => ({ formal: simpleName(name), actual: simpleName(name), span: name.span }));

/** `ports` gives the connections of the entity's ports; without it, they come from the statement's port map. */
function analyseDirect(
  statement: Instantiation,
  unit: DesignEntity | Unit,
  names: Names,
  ports?: (formals: readonly Formal[]) => Connections,
): Action {
  if (!('entity' in unit)) return (frame) => instantiateModule(statement, unit, names, frame);
  const { label, span } = statement;
  const map: GenericMap = {
    associations: statement.genericMap,
    names,
    owner: unit.entity.unit.name.text,
    span: label.span,
  };
  const analysed = analyseEntity(unit, map);
  const generics = analyseGenericMap(analysed.entity.generics, analysed.generics, map);
  const connections = ports
    ? () => ports(analysed.ports)
    : analysePortMap(analysed.ports, { ...map, associations: statement.portMap });
  return (outer) => {
    const request = {
      name: label.text,
      span,
      parentScope: outer.machine.scope,
      outer,
      generics: generics(outer),
      ports: connections(outer),
    };
    elaborateEntity(analysed, unit, request);
  };
}

/**
 * Under the default port map, an entity's port is joined straight to the actual of the component's port of that name,
 * under the component's bounds: the component's own ports need no wires.
 */
function passThrough(
  locals: readonly Formal[],
  frame: Frame,
  connections: Connections,
  owner: string,
): (formals: readonly Formal[]) => Connections {
  const offers = new Map(
    locals.map((local) => {
      const connection = connections(local) ?? defaultConnection(local, frame);
      const declared = local.mark.subtype(frame);
      const subtype = connection?.shape(declared) ?? declared;
      requireBounds(subtype, local.name);
      local.slot.set(frame, { kind: 'constant', subtype, value: defaultValue(subtype, local.name.span) });
      return [local.name.key, { local, subtype, connection }];
    }),
  );
  return (formals) => {
    const stray = locals.find(({ name }) => !formals.some((formal) => formal.name.key === name.key));
    if (stray) throw error(noSuchMember(`the entity \`${owner}\``, 'port', stray.name.text), stray.name.span);
    return (formal): Connection | undefined => {
      const offer = offers.get(formal.name.key);
      if (!offer) return undefined;
      const { local, subtype, connection } = offer;
      const mismatch = (own: string, other: string): Error =>
        error(portMismatch(local.name.text, `\`${own}\``, `\`${other}\``), local.name.span, {
          notes: [{ text: 'the port is here', span: formal.name.span }],
        });
      if (local.type !== formal.type) throw mismatch(local.type.name, formal.type.name);
      if ((local.mode === 'in') !== (formal.mode === 'in') || (local.mode === 'inout') !== (formal.mode === 'inout')) {
        if (local.mode !== 'inout' || formal.mode === 'in') throw mismatch(local.mode, formal.mode);
      }
      if (!connection && formal.mode === 'in') return undefined;
      return {
        shape: (declared) => (isConstrained(declared) ? declared : complete(declared, subtype)),
        attach(port) {
          if (subtype.kind !== 'scalar' && !sameEncoding(port.subtype, subtype))
            throw mismatch(subtypeText(subtype), subtypeText(port.subtype));
          connection?.attach(subtype.kind === 'scalar' ? port : viewOf(port, subtype));
        },
      };
    };
  };
}

function boundUnit(
  bound: Bound,
  { syntax: { name } }: Component,
  statement: Instantiation,
  names: Names,
): DesignEntity | Unit | undefined {
  const { libraries } = names.library;
  const unit = bound.unit ?? findEntity(simpleName(name), names);
  if (unit === 'open' || (!unit && libraries.machine.elaboration.isBlackbox(name.text))) return undefined;
  if (unit) return 'entity' in unit ? bound.configure(unit) : unit;
  for (const library of libraries.all()) library.reportUnreadable(name.key);
  const near = didYouMean(
    name.key,
    libraries.all().flatMap((library) => library.keys()),
  );
  throw error(unboundComponent(name.text), statement.unit.span, {
    help: near ?? `give its file, or leave its outputs free with --blackbox ${name.text}`,
  });
}

function analyseComponentInstance(statement: Instantiation, component: Component, outer: Names): Action {
  const { label, span } = statement;
  const { syntax } = component;
  const header = component.names.inner(syntax.name.key, new Layout());
  const map: GenericMap = {
    associations: statement.genericMap,
    names: outer,
    owner: syntax.name.text,
    span: label.span,
  };
  const generics = declareGenerics(syntax.generics, header, map);
  const values = analyseGenericMap(syntax.generics, generics, map);
  const ports = declareFormals(syntax.ports, header, 'signal');
  const connections = analysePortMap(ports, { ...map, associations: statement.portMap });
  return (parent) => {
    const { machine } = parent;
    const frame = new Frame(machine, header.layout, parent);
    for (const generic of generics) generic.slot.set(frame, genericConstant(generic, frame, values(parent), span));
    const bound = bindingOf(label, syntax.name, outer, parent);
    const unit = boundUnit(bound, component, statement, outer);
    // A binding's maps see the component's generics and ports, within the place of the instance.
    const names = outer.inner();
    for (const container of bound.names?.allUsed() ?? []) names.use(container);
    for (const name of [...genericNames(syntax.generics), ...ports.map((port) => port.name)])
      names.declare(name, header.own(name.key)[0]);
    const inner = {
      ...statement,
      genericMap: bound.genericMap ?? byName(genericNames(syntax.generics)),
      portMap: bound.portMap ?? byName(ports.map((port) => port.name)),
    };
    if (unit && 'entity' in unit && !bound.portMap) {
      return analyseDirect(
        inner,
        unit,
        names,
        passThrough(ports, frame, connections(parent), unit.entity.unit.name.text),
      )(frame);
    }
    const actuals = connections(parent);
    const signals = machine.within({ name: label.text, parent: machine.scope }, () =>
      elaboratePorts(ports, frame, actuals, unit ? 'variable' : 'signal'),
    );
    if (unit) return analyseDirect(inner, unit, names)(frame);
    ports.forEach(({ mode, name }, at) => mode !== 'in' && leaveFree(machine, signals[at], name.span));
  };
}

export function analyseInstance(statement: Instantiation, names: Names): Action {
  const { unit } = statement;
  if (unit.kind !== 'component') return analyseDirect(statement, denoteAspect(unit, names), names);
  return analyseComponentInstance(statement, denoteOne(unit.name, names, 'component', 'a component'), names);
}
