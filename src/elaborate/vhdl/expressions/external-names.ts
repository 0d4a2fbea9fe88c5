// External names [8.7].
import { noSuchMember, typeMismatch } from '../../../diagnostics/catalogue/vhdl.js';
import { error, type InputError } from '../../../diagnostics/diagnostic.js';
import type { ExternalName } from '../../../hdl/vhdl/syntax.js';
import { blockOf, type Block } from '../concurrent/block.js';
import { analyseSubtype } from '../declarations/subtype-indications.js';
import type { Frame } from '../execution/frame.js';
import { newSignal, read, viewOf, wireBitsOf, type Place } from '../execution/objects.js';
import type { Denotation } from '../scopes/denotation.js';
import { excerpt } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { known } from '../values/arrays.js';
import { scalarImage, subtypeText } from '../values/images.js';
import { complete, isConstrained, sameEncoding, type Subtype } from '../values/subtypes.js';
import { isScalar } from '../values/types.js';
import { analyse } from './expression.js';
import { readingOf, type Reading } from './reading.js';

function startOf(name: ExternalName, frame: Frame): Block | undefined {
  let block = blockOf(frame);
  for (let up = name.root === 'absolute' ? Infinity : name.up; up > 0 && block?.parent; up--) block = block.parent;
  return block;
}

/** The object, or the error to give if it never appears. */
function find(name: ExternalName, keys: readonly string[], names: Names, frame: Frame): Place | InputError {
  const missing = (at: number): InputError =>
    error(
      noSuchMember('this path', at === keys.length - 1 ? name.class : 'element', keys[at]),
      name.path[at].name.span,
    );
  const last = keys.length - 1;
  let found: Denotation | undefined;
  let from: Frame | undefined = frame;
  if (name.root === 'package') {
    found = (keys[0] === 'work' ? names.library : names.library.libraries.named(keys[0])).denotation;
    for (const key of keys.slice(1))
      found = found?.kind === 'library' || found?.kind === 'package' ? found.contents.own(key).at(0) : undefined;
  } else {
    let block = startOf(name, frame);
    const first = name.root === 'absolute' ? 1 : 0;
    if (first === 1 && block?.scope.name.toLowerCase() !== keys[0].toLowerCase()) return missing(0);
    for (let at = first; at < last; at++) {
      block = block?.children.get(keys[at]);
      if (!block) return missing(at);
    }
    found = block?.names.lookUp(name.path[last].name).at(0);
    from = block?.frame;
  }
  return found?.kind === 'object' && found.class === name.class && from ? found.slot.get(from) : missing(last);
}

export function externalReading(name: ExternalName, names: Names): Reading {
  const { span } = name;
  const mark = analyseSubtype(name.subtype, names);
  const indices = name.path.map(({ index }) => index && analyse(index, names));
  const viewed = (place: Place, declared: Subtype): Place => {
    const subtype = complete(declared, place.subtype);
    if (place.subtype.type !== mark.type || (!isScalar(mark.type) && !sameEncoding(place.subtype, subtype))) {
      throw error(typeMismatch(`\`${subtypeText(declared)}\``, `\`${subtypeText(place.subtype)}\``), span);
    }
    return isScalar(mark.type) ? place : viewOf(place, subtype);
  };
  const locate = (frame: Frame): Place => {
    const { machine } = frame;
    const keys = name.path.map(({ name: { key } }, at) => {
      const index = indices[at];
      return index && isScalar(index.type)
        ? `${key}(${scalarImage(known(index.evaluate(frame), 'this index', index.span), index.type)})`
        : key;
    });
    const subtype = mark.subtype(frame);
    const now = find(name, keys, names, frame);
    if (!(now instanceof Error)) return viewed(now, subtype);
    if (name.class !== 'signal' || !isConstrained(subtype)) throw now;
    // The signal may lie in an instance that is elaborated later.
    const standIn = newSignal(machine, { name: excerpt(name), scope: machine.scope, span, role: 'variable' }, subtype);
    machine.deferred.push(() => {
      const later = find(name, keys, names, frame);
      if (later instanceof Error) throw later;
      machine.circuit.alias(wireBitsOf(standIn, span), wireBitsOf(sameBits(viewed(later, subtype), subtype), span));
    });
    return standIn;
  };
  const sameBits = (place: Place, subtype: Subtype): Place => {
    if (sameEncoding(place.subtype, subtype)) return place;
    throw error(typeMismatch(`\`${subtypeText(subtype)}\``, `\`${subtypeText(place.subtype)}\``), span);
  };
  return readingOf({
    type: mark.type,
    span,
    evaluate: (frame) => read(frame.machine, locate(frame), span),
    reference: { class: name.class, locate },
  });
}
