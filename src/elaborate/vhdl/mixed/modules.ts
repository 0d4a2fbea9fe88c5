// A Verilog module under a VHDL architecture. A port takes the type of its actual, and vectors join left to left.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { lengthMismatch } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Association, Instantiation } from '../../../hdl/vhdl/syntax.js';
import type { WirePort } from '../../../netlist/draft/circuit.js';
import { fromPort, portType, toPort } from '../../../types-to-bdd/encoding.js';
import type { Unit } from '../../frontend.js';
import { analysePortMap } from '../concurrent/ports.js';
import { matchAssociations } from '../declarations/associations.js';
import type { Formal } from '../declarations/interfaces.js';
import { Slot, type Frame } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import { newSignal, signalOn, type Signal } from '../execution/objects.js';
import { markOfCode } from '../expressions/attributes.js';
import { analyse, operand } from '../expressions/expression.js';
import { asExpression } from '../expressions/ranges.js';
import { resolveAlone, typesOf } from '../expressions/reading.js';
import { fixedMark } from '../scopes/denotation.js';
import { excerpt } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { finiteTypeOf, isBitLike } from '../values/encoding.js';
import { STD_ULOGIC, STD_ULOGIC_VECTOR } from '../values/predefined.js';
import { downToZero, fullSubtype, rangeOf, withRange, type Subtype } from '../values/subtypes.js';
import { toForeign } from './values.js';

function subtypeFor(
  { wire: { type } }: WirePort,
  associations: readonly Association[],
  names: Names,
  frame: Frame,
): Subtype {
  const [{ formal, actual }] = associations;
  const own =
    (!formal || formal.kind === 'name') && actual.kind !== 'open' ? operand(asExpression(actual), names) : undefined;
  if (own && typesOf(own).length > 0) return markOfCode(resolveAlone(own)).subtype(frame);
  if (type.width === 1 && actual.kind === 'character' && own) return fullSubtype(STD_ULOGIC);
  return withRange(
    STD_ULOGIC_VECTOR,
    type.kind === 'vector' ? rangeOf(type.left, type.right, type.left < type.right) : downToZero(type.width),
  );
}

/** The module's port as a VHDL signal. An integer has another encoding there, and so gets a wire of its own. */
function signalFor(machine: Machine, { direction, wire }: WirePort, subtype: Subtype, span: Span): Signal {
  const { circuit, words } = machine;
  const type = finiteTypeOf(subtype);
  const outer = portType(type);
  const isNumber = subtype.kind === 'scalar' && !isBitLike(subtype.type);
  if (outer.width !== wire.type.width && !isNumber)
    throw error(lengthMismatch(`\`${wire.name}\``, wire.type.width, outer.width, 'bit'), span);
  if (outer === type && type.width === wire.type.width) return signalOn(machine, wire, subtype);
  if (direction === 'inout') throw error(unsupported('an integer on an `inout` port of a module'), span);
  const signal = newSignal(machine, { ...wire, role: 'variable' }, subtype);
  const isSigned = (each: typeof type): boolean => each.kind === 'vector' && each.signed;
  if (direction === 'in')
    circuit.drive(wire, 0, words.resize(toPort(words, type, signal.wire.node), wire.type.width, isSigned(outer)), span);
  else {
    const narrowed = words.resize(wire.node, outer.width, isSigned(wire.type));
    const { bits, valid } = fromPort(words, type, narrowed);
    const isWhole = words.eq(words.resize(narrowed, wire.type.width, isSigned(outer)), wire.node);
    machine.check('range', words.and(valid, isWhole), span, () => `\`${wire.name}\` can leave the range of its actual`);
    circuit.drive(signal.wire, 0, bits, span);
  }
  return signal;
}

export function instantiateModule(
  { label, genericMap, portMap, span }: Instantiation,
  unit: Unit,
  names: Names,
  frame: Frame,
): void {
  const { machine } = frame;
  const parameters = genericMap.flatMap(({ formal, actual }) => {
    if (actual.kind === 'open') return [];
    const code = analyse(asExpression(actual), names);
    const value = toForeign(machine, code.evaluate(frame), code.type);
    if (!value) throw error(unsupported(`a parameter of type \`${code.type.name}\``), actual.span);
    return { name: formal && (formal.kind === 'name' ? formal.text : excerpt(formal)), value, span: actual.span };
  });
  const { ports } = unit.instantiate({ parent: machine.scope, name: label.text, span, parameters });
  const portNames = ports.map(({ wire }): Identifier => ({
    key: wire.name.toLowerCase(),
    text: wire.name,
    span: wire.span ?? span,
  }));
  const matched = matchAssociations(portNames, portMap, unit.name, 'port');
  const formals = ports.map((port, at): Formal => {
    const subtype = matched[at].length > 0 ? subtypeFor(port, matched[at], names, frame) : fullSubtype(STD_ULOGIC);
    const name = portNames[at];
    // An input that is left open floats, as it does in Verilog.
    const mode = matched[at].some(({ actual }) => actual.kind !== 'open') ? port.direction : 'out';
    return {
      kind: 'object',
      class: 'signal',
      mode,
      name,
      type: subtype.type,
      mark: fixedMark(subtype),
      slot: new Slot(names.layout, name),
    };
  });
  const connections = analysePortMap(formals, { associations: portMap, names, owner: unit.name, span })(frame);
  formals.forEach((formal, at) => {
    const connection = connections(formal);
    connection?.attach(
      signalFor(machine, ports[at], connection.shape(formal.mark.subtype(frame)), matched[at][0].span),
    );
  });
}
