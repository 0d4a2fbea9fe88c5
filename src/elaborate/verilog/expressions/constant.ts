// Constant expressions. The evaluator is the one that builds hardware; only the process differs, which sees no signal.
import { limitExceeded } from '../../../diagnostics/catalogue/common.js';
import { undefinedConstant } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText } from '../../../diagnostics/source.js';
import type { Expression } from '../../../hdl/verilog/syntax.js';
import type { Scope } from '../names/scope.js';
import { Process, type Mode } from '../processes/process.js';
import type { Type } from '../types/type.js';
import { integerOf, isDefined, type Known } from '../values/known.js';
import { assigned, bind } from './bind.js';
import { realValue, requireIntegral, requireKnown, roundReal, truthOf, type Context } from './operand.js';

const LARGEST_INTEGER = 2 ** 40;

/** A new process in the scope. */
export function contextIn(scope: Scope, mode: Mode): Context {
  return { scope, process: new Process(scope.design, mode), values: scope.design.values };
}

export const constantContext = (scope: Scope): Context => contextIn(scope, 'constant');

export function constantAs(expression: Expression, type: Type, scope: Scope): Known {
  return requireKnown(assigned(expression, type, constantContext(scope)), expression.span);
}

/** A bound, a count or an index. In a process, the counter of an unrolled loop is constant enough. */
export function constantInteger(expression: Expression, context: Context): number {
  const { span } = expression;
  const source = bind(expression, context);
  const value =
    source.type.kind === 'real'
      ? roundReal(realValue(source), 64)
      : requireKnown(requireIntegral(source).value(), span);
  if (!isDefined(value)) throw error(undefinedConstant(spanText(span)), span);
  // A bound is an integer, so `[WIDTH-1:0]` with an unsigned WIDTH of 0 is `[-1:0]`.
  const integer = Number(integerOf(value, source.type.signed || value.width === 32));
  if (Math.abs(integer) > LARGEST_INTEGER) throw error(limitExceeded(`the number ${integer}`, LARGEST_INTEGER), span);
  return integer;
}

/** An x is false. */
export function constantTruth(expression: Expression, context: Context): boolean {
  return requireKnown(truthOf(bind(expression, context), context.values), expression.span).value === 1n;
}
