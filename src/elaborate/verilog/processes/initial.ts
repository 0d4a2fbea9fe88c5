// Start values: those of declarations [6.8], and what `initial` blocks make of them.
import type { Expression } from '../../../hdl/verilog/syntax.js';
import { assigned } from '../expressions/bind.js';
import { contextIn } from '../expressions/constant.js';
import type { Variable } from '../names/variable.js';
import { isDefined } from '../values/known.js';
import { isKnown } from '../values/value.js';
import { finishProcess } from './assertions.js';
import { defaultValue, heldRuns, readStored, storedOf, type Stored } from './stored.js';

/** Without a `value`, it is what the members of its struct type declare. */
export function initialValue({ type, scope }: Variable, value: Expression | undefined): Stored {
  const context = contextIn(scope, 'initial');
  const { values } = context;
  const start = value ? assigned(value, type, context) : defaultValue(values, type, 'x');
  finishProcess(context);
  return storedOf(values, isKnown(start) && isDefined(start) ? start : values.node(start), type);
}

export function initializeWire(variable: Variable): void {
  const { values, circuit } = variable.scope.design;
  const start = variable.start ?? variable.initializer?.get();
  if (!start) return;
  const { wire, type } = variable;
  const whole = values.node(readStored(values, start, 0, type.width));
  for (const { offset, value, isHeld } of heldRuns(values, wire.node, 0, whole)) {
    if (!isHeld) circuit.initialize(wire, offset, value);
  }
}
