// Verilog as the Boolean layer of PSL.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { EventTerm, Expression } from '../../../hdl/verilog/syntax.js';
import type { Host, Intercept, Shape, Values as PslValues } from '../../psl/host.js';
import { bind, condition } from '../expressions/bind.js';
import { constantInteger } from '../expressions/constant.js';
import { comparedType, operand, propagate, type Context } from '../expressions/operand.js';
import type { Scope } from '../names/scope.js';
import type { Symbol } from '../names/symbol.js';
import { BIT, INT, vector } from '../types/type.js';
import { known } from '../values/known.js';
import type { Values } from '../values/value.js';
import { argumentTick, eventTick } from './clocks.js';
import { sampledContext, samplingIn } from './sampling.js';

export type Typed = Symbol & { readonly kind: 'value' };

const typed = (type: Typed['type'], value: Typed['value']): Typed => ({ kind: 'value', type, value });

function pslValues(values: Values): PslValues<Typed> {
  return {
    bits: ({ value }) => values.node(value),
    withBits: ({ type }, bits) => typed(type, values.of(bits)),
    select(test, whenTrue, whenFalse, span) {
      const arms = [whenTrue, whenFalse].map(({ type, value }) => operand(type, span, () => value));
      const type = comparedType(arms);
      return typed(
        type,
        values.choose(values.of(test), propagate(arms[0], type, values), propagate(arms[1], type, values)),
      );
    },
    boolean: (bit) => typed(BIT, values.of(bit)),
    integer: (value) => typed(INT, known(BigInt.asUintN(INT.width, value), INT.width)),
    natural: (word) => typed(INT, values.resize(values.of(word), INT.width, false)),
    vector(elements) {
      const joined = values.concat(elements.map(({ value }) => value));
      return typed(vector(values.width(joined)), joined);
    },
  };
}

function nameShape(name: Expression, args: readonly Expression[] | undefined, { span }: Expression): Shape<Expression> {
  if (name.kind !== 'name' || name.package) return { kind: 'other', span };
  return { kind: 'name', name: { key: name.name, text: name.name, span: name.span }, args, span };
}

function shape(expression: Expression): Shape<Expression> {
  const { span } = expression;
  if (expression.kind === 'psl') return expression;
  if (expression.kind === 'index') return nameShape(expression.base, [expression.index], expression);
  if (expression.kind === 'call') {
    const args = expression.args.flatMap(({ name, value }) => (value && !name ? value : []));
    return args.length === expression.args.length
      ? nameShape(expression.callee, args, expression)
      : { kind: 'other', span };
  }
  if (expression.kind === 'unary' && expression.operator === '!')
    return { kind: 'not', operand: expression.operand, span };
  if (expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||')) {
    return { kind: expression.operator === '&&' ? 'and' : 'or', left: expression.left, right: expression.right, span };
  }
  return nameShape(expression, undefined, expression);
}

/** The body of a function or a `let` has another scope, and knows nothing of PSL. */
function contextWith(scope: Scope, intercept: Intercept<Expression, Typed>): Context {
  return {
    ...sampledContext(scope),
    sampling: samplingIn(scope, intercept.tick),
    intercept(expression, { scope: at }) {
      const found = at === scope ? intercept(expression) : undefined;
      return found && operand(found.type, expression.span, () => found.value);
    },
  };
}

export function pslHost(scope: Scope): Host<Expression, Typed> {
  const { circuit, diagnostics, values } = scope.design;
  return {
    circuit,
    diagnostics,
    scope: scope.path,
    values: pslValues(values),
    shape,
    declaration: (name) => scope.enclosing((each) => each.entry(name))?.entry(name),
    bind(bindings) {
      const inner = scope.nested();
      for (const [name, value] of bindings) inner.define(name, value);
      return pslHost(inner);
    },
    condition: (expression, intercept) => condition(expression, contextWith(scope, intercept)),
    value(expression, intercept) {
      const source = bind(expression, contextWith(scope, intercept));
      return typed(source.type, source.value());
    },
    integer: (expression, intercept) => BigInt(constantInteger(expression, contextWith(scope, intercept))),
    tick(clock, intercept) {
      const context = contextWith(scope, intercept);
      if (clock.kind === 'event') return argumentTick(clock, context);
      if (clock.kind === 'temporal') throw error(unsupported('this form of clock'), clock.span);
      const edge = edgeCall(clock);
      return edge
        ? eventTick([edge], clock.span, context)
        : circuit.words.and(circuit.defaultTick, condition(clock, context));
    },
  };
}

/** As a clock, `rose(clk)` is `posedge clk`. */
function edgeCall(clock: Expression): EventTerm | undefined {
  const call = shape(clock);
  if (call.kind !== 'name' || call.args?.length !== 1 || !/^(rose|fell)$/.test(call.name.key)) return undefined;
  return { edge: call.name.key === 'rose' ? 'posedge' : 'negedge', signal: call.args[0], span: clock.span };
}
