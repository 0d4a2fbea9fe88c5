import type { Actual, Expression } from '../../../hdl/vhdl/syntax.js';

/** What stands for an expression; `undefined` to look inside it instead. */
type Replace = (expression: Expression) => Expression | undefined;

function inActual(actual: Actual, replace: Replace): Actual {
  switch (actual.kind) {
    case 'range':
      return { ...actual, left: substitute(actual.left, replace), right: substitute(actual.right, replace) };
    case 'subtype':
    case 'open':
    case 'box':
      return actual;
    default:
      return substitute(actual, replace);
  }
}

/** The expression with parts of it replaced, from the outside in. */
export function substitute(expression: Expression, replace: Replace): Expression {
  const replacement = replace(expression);
  if (replacement) return replacement;
  const inner = (part: Expression): Expression => substitute(part, replace);
  switch (expression.kind) {
    case 'selected':
    case 'attribute':
      return { ...expression, prefix: inner(expression.prefix) };
    case 'call':
      return {
        ...expression,
        prefix: inner(expression.prefix),
        args: expression.args.map((arg) => ({ ...arg, actual: inActual(arg.actual, replace) })),
      };
    case 'aggregate':
      return {
        ...expression,
        elements: expression.elements.map((element) => ({ ...element, value: inner(element.value) })),
      };
    case 'binary':
      return { ...expression, left: inner(expression.left), right: inner(expression.right) };
    case 'unary':
    case 'parenthesized':
    case 'qualified':
      return { ...expression, operand: inner(expression.operand) };
    default:
      return expression;
  }
}
