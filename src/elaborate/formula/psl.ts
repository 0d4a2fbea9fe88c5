// PSL's Boolean layer where there is no design: every value is one bit.
import { unknownName, unsupported } from '../../diagnostics/catalogue/common.js';
import { wrongLayer } from '../../diagnostics/catalogue/psl.js';
import { error, type Diagnostics } from '../../diagnostics/diagnostic.js';
import type { Plain } from '../../hdl/formula/psl.js';
import type { Psl } from '../../hdl/psl/syntax.js';
import type { NodeId } from '../../netlist/node.js';
import { elaborateDirective } from '../psl/directives.js';
import type { Host, Intercept } from '../psl/host.js';
import { PslScope } from '../psl/scope.js';
import type { FreeSignals } from './free-design.js';

function plainHost({ circuit, scope, wires }: FreeSignals, diagnostics: Diagnostics): Host<Plain, NodeId> {
  const { words } = circuit;
  const value = (expression: Plain, intercept: Intercept<Plain, NodeId>): NodeId => {
    if (expression.kind === 'number') {
      if (expression.value <= 1n) return words.bool(expression.value === 1n);
      throw error(wrongLayer('one bit', 'a larger number'), expression.span);
    }
    const name = expression.kind === 'name' ? expression.name.text : '';
    const node = expression.kind === 'name' && !expression.args ? wires.get(name)?.node : intercept(expression);
    if (node === undefined) throw error(unknownName(name), expression.span);
    return node;
  };
  const host: Host<Plain, NodeId> = {
    circuit,
    diagnostics,
    scope,
    values: {
      bits: (bit) => bit,
      withBits: (_, bit) => bit,
      select: (condition, whenTrue, whenFalse) => words.ite(condition, whenTrue, whenFalse),
      boolean: (bit) => bit,
      integer: (constant) => words.bool(constant !== 0n),
      natural: (bit) => bit,
      vector(_, span) {
        throw error(unsupported('without a design, a vector'), span);
      },
    },
    shape: (expression) => (expression.kind === 'number' ? { kind: 'other', span: expression.span } : expression),
    declaration: () => undefined,
    bind: () => host,
    condition: value,
    value,
    integer(expression) {
      if (expression.kind === 'number') return expression.value;
      throw error(wrongLayer('a number', 'a formula'), expression.span);
    },
    tick({ span }) {
      throw error(unsupported('without a design, a clock'), span);
    },
  };
  return host;
}

export function assertPlain(signals: FreeSignals, label: string, property: Psl<Plain>, diagnostics: Diagnostics): void {
  const { span } = property;
  const scope = new PslScope(plainHost(signals, diagnostics));
  elaborateDirective(scope, {
    kind: 'psl-directive',
    verb: 'assert',
    label: { key: label, text: label, span },
    property,
    span,
  });
}
