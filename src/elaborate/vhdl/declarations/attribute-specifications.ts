// Attribute specifications [7.2]. Most are for other tools, and are evaluated only if the design reads them.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { AttributeSpecification } from '../../../hdl/vhdl/syntax.js';
import { validity } from '../../../types-to-bdd/encoding.js';
import { assumeWithinSubtype, hasSubrange } from '../concurrent/free-values.js';
import { Slot, type Action, type Frame } from '../execution/frame.js';
import { wireBitsOf, type Place } from '../execution/objects.js';
import { denoteOne, simpleName } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { textOf } from '../values/arrays.js';
import { finiteTypeOf } from '../values/encoding.js';
import type { Value } from '../values/value.js';
import { analyseInitial, constantOf } from './object-declarations.js';

const FORMAL_ATTRIBUTES = ['anyconst', 'anyseq', 'allconst', 'allseq', 'gclk'];

function isSet(frame: Frame, value: Value): boolean {
  if (typeof value !== 'object') return Number(value) !== 0;
  return value.kind === 'array' && !/^(false|0|no)?$/i.test(textOf(frame.machine, value));
}

/** The attributes of SymbiYosys, which leave a signal free or make it the global clock. */
function applyFormalAttribute(frame: Frame, attribute: Identifier, target: Identifier, signal: Place): void {
  const { machine } = frame;
  const { circuit } = machine;
  const { wire, offset, width } = wireBitsOf(signal, target.span);
  if (attribute.key === 'gclk') return void machine.clocks.global.add(machine.words.slice(wire.node, offset, width));
  const type = finiteTypeOf(signal.subtype);
  if (attribute.key.startsWith('all')) {
    const codes = circuit.forAll(wire, type);
    if (hasSubrange(signal.subtype) || machine.words.valueOf(validity(machine.words, type, codes)) !== 1n) {
      throw error(
        unsupported(`\`${attribute.key}\` on a subtype that leaves some codes of its bits unused`),
        attribute.span,
      );
    }
    return circuit.drive(wire, offset, codes, target.span);
  }
  circuit.drive(
    wire,
    offset,
    attribute.key === 'anyconst' ? circuit.anyConst(wire, type) : circuit.anySeq(wire, type),
    target.span,
  );
  assumeWithinSubtype(machine, signal, target.span);
}

function targetsOf(
  { targets, attribute, class: wanted, span }: AttributeSpecification,
  names: Names,
): readonly Identifier[] {
  if (typeof targets !== 'string') return targets;
  const isOfClass = (key: string): boolean =>
    names.own(key).some((each) => (each.kind === 'object' ? each.class : each.kind) === wanted);
  const keys = [...names.keys()].filter(
    (key) => !key.includes("'") && isOfClass(key) && names.own(`${key}'${attribute.key}`).length === 0,
  );
  return keys.map((key) => ({ key, text: key, span }));
}

export function specifyAttribute(specification: AttributeSpecification, names: Names): Action | undefined {
  const { attribute } = specification;
  const { mark } = denoteOne(simpleName(attribute), names, 'attribute', 'an attribute');
  const initial = analyseInitial(specification.value, names, mark.type);
  const actions = targetsOf(specification, names).flatMap((target): Action[] => {
    const name = { key: `${target.key}'${attribute.key}`, text: `${target.text}'${attribute.text}`, span: target.span };
    const slot = new Slot<Place & { kind: 'constant' }>(names.layout, name, (frame) =>
      constantOf(mark.subtype(frame), initial(frame, mark.subtype(frame), name)),
    );
    // Overloaded subprograms may each have the attribute.
    if (names.own(name.key).length === 0)
      names.declare(name, { kind: 'object', class: 'constant', type: mark.type, slot });
    if (specification.class !== 'signal' || !FORMAL_ATTRIBUTES.includes(attribute.key)) return [];
    const signal = denoteOne(simpleName(target), names, 'object', 'a signal');
    return [
      (frame) =>
        void (
          isSet(frame, slot.get(frame).value) && applyFormalAttribute(frame, attribute, target, signal.slot.get(frame))
        ),
    ];
  });
  return actions.length > 0 ? (frame) => actions.forEach((action) => action(frame)) : undefined;
}
