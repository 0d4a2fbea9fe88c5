// Entities with their architectures [3.2, 3.3, 14.5.4].
import { missingBody, noSuchMember } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Architecture, Entity } from '../../../hdl/vhdl/syntax.js';
import type { Scope } from '../../../netlist/design.js';
import type { Instance } from '../../frontend.js';
import { checkInstanceDepth } from '../../instance-context.js';
import {
  declareFormals,
  declareGenerics,
  genericConstant,
  type Formal,
  type GenericMap,
  type GenericValues,
} from '../declarations/interfaces.js';
import { Frame, Layout, once, type Action } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import type { Signal } from '../execution/objects.js';
import { instanceOf } from '../instance.js';
import { applyContext } from '../scopes/context.js';
import type { Found } from '../scopes/library.js';
import type { Names } from '../scopes/names.js';
import { valueText } from '../values/images.js';
import { openBlock } from './block.js';
import type { DesignEntity } from './configurations.js';
import { assumeWithinSubtype } from './free-values.js';
import { elaboratePorts, type Connections } from './ports.js';
import { analyseRegion } from './regions.js';

/** An entity with one of its architectures, analysed. */
export interface AnalysedEntity {
  readonly entity: Entity;
  /** Absent for a black box. */
  readonly architecture?: Architecture;
  readonly generics: readonly Formal[];
  readonly ports: readonly Formal[];
  /** The names at the end of the architecture's declarations. */
  readonly names: () => Names;
  readonly layout: Layout;
  readonly body: Action;
}

const analysed = new WeakMap<Architecture, AnalysedEntity>();

function architectureOf({ entity: { library, unit }, architecture }: DesignEntity): Found<Architecture> {
  const found = library.architecture(unit.name.key, architecture?.key);
  if (found) return found;
  library.reportUnreadable(unit.name.key);
  if (architecture)
    throw error(noSuchMember(`\`${unit.name.text}\``, 'architecture', architecture.text), architecture.span);
  throw error(missingBody('architecture', unit.name.text), unit.name.span, {
    help: `give its file, or leave its outputs free with --blackbox ${unit.name.text}`,
  });
}

/** Done once, however many instances there are, unless the generics take in types, subprograms or packages. */
export function analyseEntity(design: DesignEntity, map: GenericMap): AnalysedEntity {
  const { library, context, unit: entity } = design.entity;
  const found = library.libraries.machine.elaboration.isBlackbox(entity.name.text) ? undefined : architectureOf(design);
  const earlier = found && analysed.get(found.unit);
  if (earlier) return earlier;
  const layout = new Layout();
  const header = library.namesFor(context, layout).inner(entity.name.key);
  const generics = declareGenerics(entity.generics, header, map);
  const ports = declareFormals(entity.ports, header, 'signal');
  const inside = once(() => {
    if (!found) return { names: header, regions: [] };
    const own = analyseRegion(entity, header);
    const visible = header.inner(entity.name.key);
    applyContext(found.context, visible);
    const names = visible.inner(found.unit.name.key);
    return { names, regions: [own, analyseRegion(found.unit, names)] };
  });
  const body: Action = (frame) => inside().regions.forEach((region) => region(frame));
  const result = { entity, architecture: found?.unit, generics, ports, names: () => inside().names, layout, body };
  if (found && entity.generics.every(({ kind }) => kind === 'interface-object')) analysed.set(found.unit, result);
  return result;
}

export function leaveFree(machine: Machine, signal: Signal, span: Span): void {
  const { wire } = signal;
  machine.circuit.drive(wire, 0, machine.circuit.anySeq(wire, wire.type), span);
  assumeWithinSubtype(machine, signal, span);
}

export interface Instantiating {
  readonly name: string;
  readonly span?: Span;
  readonly parentScope?: Scope;
  /** Absent for the top, and under a Verilog module. */
  readonly outer?: Frame;
  readonly generics: GenericValues;
  readonly ports: Connections;
}

export function elaborateEntity(unit: AnalysedEntity, design: DesignEntity, request: Instantiating): Instance {
  const { machine } = design.entity.library.libraries;
  checkInstanceDepth(request.parentScope, request.span);
  const frame = new Frame(machine, unit.layout, request.outer);
  const parameters: string[] = [];
  const scope: Scope = {
    name: request.name,
    parent: request.parentScope,
    unit: { name: unit.entity.name.text, parameters },
  };
  return machine.within(scope, () => {
    for (const formal of unit.generics) {
      const constant = genericConstant(formal, frame, request.generics, request.span);
      formal.slot.set(frame, constant);
      parameters.push(`${formal.name.text} = ${valueText(machine, constant.value, formal.type)}`);
    }
    const signals = elaboratePorts(unit.ports, frame, request.ports);
    const block = openBlock(frame, unit.names(), scope, design.configured);
    unit.body(frame);
    design.entity.library.libraries.vunits.apply(block, unit.architecture);
    unit.ports.forEach(({ mode, name }, at) => {
      if (mode !== 'in' && !unit.architecture) leaveFree(machine, signals[at], name.span);
      if (mode === 'in' && !scope.parent) assumeWithinSubtype(machine, signals[at], name.span);
    });
    const instance = instanceOf(unit, block, signals);
    machine.elaboration.announce(instance);
    return instance;
  });
}
