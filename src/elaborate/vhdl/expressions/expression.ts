// The entry to expression analysis.
import { misplaced } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Expression } from '../../../hdl/vhdl/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import { typeMark } from '../declarations/subtype-indications.js';
import type { Frame } from '../execution/frame.js';
import type { Names } from '../scopes/names.js';
import { convert } from '../values/convert.js';
import { codeOf } from '../values/encoding.js';
import { BOOLEAN } from '../values/predefined.js';
import type { Type } from '../values/types.js';
import { asEnumerated } from '../values/value.js';
import { allocatorReading } from './access.js';
import { aggregateReading } from './aggregates.js';
import { attributeReadings } from './attributes.js';
import { callReadings } from './calls.js';
import { externalReading } from './external-names.js';
import { literalReadings } from './literals.js';
import { nameReadings } from './object-names.js';
import { binaryReadings, operatorReadings } from './operators.js';
import { fits, readingOf, resolve, resolveAlone, type Code, type Operand, type Reading } from './reading.js';

function qualifiedReading(expression: Expression & { kind: 'qualified' }, names: Names): Reading {
  const mark = typeMark(expression.mark, names);
  const { evaluate, span } = analyse(expression.operand, names, mark.type);
  return readingOf({
    type: mark.type,
    mark,
    span: expression.span,
    evaluate: (frame) => {
      const subtype = mark.subtype(frame);
      return convert(frame.machine, evaluate(frame, subtype), subtype, span);
    },
  });
}

function readingsOf(expression: Expression, names: Names): readonly Reading[] {
  switch (expression.kind) {
    case 'name':
    case 'selected':
      return nameReadings(expression, names);
    case 'call':
      return callReadings(expression, names);
    case 'attribute':
      return attributeReadings(expression, undefined, names, expression.span);
    case 'external':
      return [externalReading(expression, names)];
    case 'integer':
    case 'real':
    case 'physical':
    case 'character':
    case 'string':
    case 'null':
      return literalReadings(expression, names);
    case 'aggregate':
      return [aggregateReading(expression, names)];
    case 'binary':
      return binaryReadings(expression, names);
    case 'unary':
      return operatorReadings(expression.operator, [operand(expression.operand, names)], names, expression.span);
    case 'parenthesized':
      return readingsOf(expression.operand, names);
    case 'qualified':
      return [qualifiedReading(expression, names)];
    case 'allocator':
      return [allocatorReading(expression, names)];
    case 'psl':
      throw error(misplaced('a sequence or property', 'in a PSL directive'), expression.span);
  }
}

export function operand(expression: Expression, names: Names): Operand {
  return { readings: readingsOf(expression, names), span: expression.span };
}

/** With no type, the expression must tell its own. */
export function analyse(expression: Expression, names: Names, type?: Type): Code {
  return type ? resolve(operand(expression, names), type) : resolveAlone(operand(expression, names));
}

export type Condition = (frame: Frame) => NodeId;

/** What is not a `boolean` gets the operator `??` [9.2.9]. */
export function analyseCondition(expression: Expression, names: Names): Condition {
  const { span } = expression;
  const own = operand(expression, names);
  const converted = fits(own, BOOLEAN) ? [] : operatorReadings('??', [own], names, span, true);
  const { evaluate } = resolve(converted.length > 0 ? { readings: converted, span } : own, BOOLEAN);
  return (frame) => {
    const { machine } = frame;
    const reads = machine.process?.unclockedReads ?? [];
    const before = reads.length;
    const node = codeOf(machine, BOOLEAN, asEnumerated(evaluate(frame)));
    // What a condition reads beside a clock edge, it reads only at that edge.
    if (machine.clocks.isTick(node)) reads.length = before;
    return node;
  };
}
