// Alias declarations [6.6].
import { lengthMismatch, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { AliasDeclaration, Signature } from '../../../hdl/vhdl/syntax.js';
import { Slot, type Action } from '../execution/frame.js';
import { viewOf, type Place } from '../execution/objects.js';
import { subprogramsNamed } from '../expressions/calls.js';
import { analyse } from '../expressions/expression.js';
import type { Denotation, Parameter } from '../scopes/denotation.js';
import { denote, excerpt } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { convert } from '../values/convert.js';
import { widthOf } from '../values/encoding.js';
import { complete, sameEncoding } from '../values/subtypes.js';
import { NO_VALUE } from '../values/types.js';
import { constantOf } from './object-declarations.js';
import { forwardingSubprogram } from './subprograms.js';
import { analyseSubtype, typeMark } from './subtype-indications.js';

function declareObjectAlias({ name, subtype: indication, target, span }: AliasDeclaration, names: Names): Action {
  const mark = indication && analyseSubtype(indication, names);
  const code = analyse(target, names, mark?.type);
  const { reference } = code;
  if (!reference && !mark) throw error(wrongKind(excerpt(target), 'an object'), target.span);
  const slot = new Slot<Place>(names.layout, name, (frame) => {
    const declared = mark?.subtype(frame);
    if (declared && (!reference || reference.class === 'constant')) {
      return constantOf(declared, convert(frame.machine, code.evaluate(frame), declared, span, name.text));
    }
    const place = reference?.locate(frame);
    if (!place) throw new Error('an alias has neither an object nor a subtype');
    if (!declared || declared.kind === 'scalar') return place;
    const subtype = complete(declared, place.subtype);
    if (sameEncoding(place.subtype, subtype)) return viewOf(place, subtype);
    throw error(lengthMismatch(`\`${name.text}\``, widthOf(subtype), widthOf(place.subtype), 'bit'), target.span);
  });
  names.declare(name, {
    kind: 'object',
    class: reference?.class ?? 'constant',
    mode: reference?.mode,
    type: code.type,
    slot,
  });
  return (frame) => void slot.get(frame);
}

function denoteBySignature({ name, target }: AliasDeclaration, signature: Signature, names: Names): Denotation {
  const types = signature.parameters.map((mark) => typeMark(mark, names).type);
  const result = signature.result ? typeMark(signature.result, names).type : NO_VALUE;
  if (target.kind === 'character' && result.kind === 'enum')
    return { kind: 'literal', type: result, value: result.literals.indexOf(`'${target.value}'`) };
  const found = subprogramsNamed(target, names)?.find((each) =>
    each.kind === 'literal'
      ? types.length === 0 && each.type === result
      : each.kind === 'subprogram' &&
        each.result === result &&
        each.parameters.length === types.length &&
        each.parameters.every(({ type }, at) => type === types[at]),
  );
  // What is not found may be a predefined operation.
  const parameters = types.map((type, at): Parameter => ({
    key: 'lr'[at],
    class: 'constant',
    mode: 'in',
    type,
    hasDefault: false,
  }));
  return found ?? forwardingSubprogram({ name: name.text, parameters, result }, target, names.frozen());
}

export function declareAlias(declaration: AliasDeclaration, names: Names): Action | undefined {
  const { name, target, signature } = declaration;
  if (signature) return void names.declare(name, denoteBySignature(declaration, signature, names));
  const denotations = denote(target, names);
  if (!denotations || denotations[0].kind === 'object') return declareObjectAlias(declaration, names);
  for (const denotation of denotations) names.declare(name, denotation);
  const [first] = denotations;
  if (first.kind !== 'type' || first.type.kind !== 'enum') return undefined;
  // An alias of a type brings its literals.
  const { type } = first;
  for (const [value, text] of type.literals.entries()) {
    const literal = { key: text.toLowerCase(), text, span: name.span };
    if (!text.startsWith("'") && names.own(literal.key).length === 0)
      names.declare(literal, { kind: 'literal', type, value });
  }
  return undefined;
}
