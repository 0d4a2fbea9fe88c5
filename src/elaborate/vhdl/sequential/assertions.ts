// `assert` and `report` [10.3, 10.4].
import { failedAssertion, reportedWarning } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { SequentialStatement } from '../../../hdl/vhdl/syntax.js';
import { once, type Action, type Frame } from '../execution/frame.js';
import { analyse, analyseCondition } from '../expressions/expression.js';
import type { Names } from '../scopes/names.js';
import { textOf } from '../values/arrays.js';
import { SEVERITY_LEVEL, STRING } from '../values/predefined.js';
import { asArray } from '../values/value.js';

const Severity = { note: 0, warning: 1, error: 2 } as const;

/**
 * An assertion on signals is a property, whatever its severity. One that is false by constants alone is a message:
 * below `error` it is shown or dropped; from `error` up it stops elaboration, or, under a condition on signals, is the
 * property that control never comes there.
 */
export function analyseAssertion(statement: SequentialStatement & { kind: 'assert' | 'report' }, names: Names): Action {
  const { span, label } = statement;
  const condition = statement.kind === 'assert' ? analyseCondition(statement.condition, names) : undefined;
  const severity = statement.severity && analyse(statement.severity, names, SEVERITY_LEVEL);
  const here = names.frozen();
  const report = once(() => statement.report && analyse(statement.report, here, STRING.type));
  const textIn = (frame: Frame): string => {
    const value = report()?.evaluate(frame);
    return value === undefined ? 'this assertion is false' : textOf(frame.machine, asArray(value));
  };
  return (frame) => {
    const { machine } = frame;
    const { words, circuit, paths } = machine;
    const before = machine.signalReads;
    const holds = condition ? condition(frame) : words.bool(false);
    const known = words.valueOf(holds);
    const isAlwaysReached = words.valueOf(paths.guard) === 1n;
    const isStatic = known !== undefined && (machine.signalReads === before || !machine.process);
    if (isStatic && known === 1n && !(label && machine.process?.hasReadSignal)) return;
    if (isStatic && known === 0n) {
      const level = severity?.evaluate(frame) ?? (condition ? Severity.error : Severity.note);
      if (level === Severity.warning && isAlwaysReached) machine.diagnostics.warn(reportedWarning(textIn(frame)), span);
      if (level === Severity.note || level === Severity.warning) return;
      if (isAlwaysReached) throw error(failedAssertion(textIn(frame)), span);
    }
    circuit.immediate('assert', { scope: machine.scope, label: label?.text, span }, paths.guard, holds);
  };
}
