// Access values, which only constant code can have.
import { runTimeError } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Expression } from '../../../hdl/vhdl/syntax.js';
import { analyseSubtype, asSubtypeIndication } from '../declarations/subtype-indications.js';
import type { Frame } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import { Variable } from '../execution/objects.js';
import type { Names } from '../scopes/names.js';
import { defaultValue, shapedBy } from '../values/convert.js';
import type { Subtype } from '../values/subtypes.js';
import { asAccess, type AccessValue, type Value } from '../values/value.js';
import { analyse } from './expression.js';
import type { Code, Reading } from './reading.js';

export function allocate(machine: Machine, subtype: Subtype, value: Value): AccessValue {
  return { kind: 'access', target: new Variable(machine, 'all', shapedBy(subtype, value), value) };
}

export function allocatorReading({ operand, span }: Expression & { kind: 'allocator' }, names: Names): Reading {
  const initial = operand.kind === 'qualified' ? analyse(operand, names) : undefined;
  const mark = analyseSubtype(asSubtypeIndication(operand.kind === 'qualified' ? operand.mark : operand), names);
  const evaluate = (frame: Frame): Value => {
    const subtype = mark.subtype(frame);
    return allocate(frame.machine, subtype, initial ? initial.evaluate(frame) : defaultValue(subtype, span));
  };
  return {
    description: 'an allocator',
    accepts: (type) => type.kind === 'access' && type.designated().type === mark.type,
    build: (type) => ({ type, span, evaluate }),
  };
}

/** `pointer.all`. Any other code is given back, as the prefix of a name is dereferenced without a word. */
export function dereference(pointer: Code): Code {
  const { type, span } = pointer;
  if (type.kind !== 'access') return pointer;
  const locate = (frame: Frame): Variable => {
    const { target } = asAccess(pointer.evaluate(frame));
    if (!target) throw error(runTimeError('this access value is null'), span);
    return target;
  };
  return {
    type: type.designated().type,
    span,
    evaluate: (frame) => locate(frame).current(span),
    reference: { class: 'variable', locate },
  };
}
