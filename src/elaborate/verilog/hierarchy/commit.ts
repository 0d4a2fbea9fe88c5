// Hands a variable's drivers and start value to the circuit, once every process has run.
import type { Variable } from '../names/variable.js';
import { initializeWire } from '../processes/initial.js';
import { readStored } from '../processes/stored.js';

/** Several processes may use one variable as a loop counter or temporary, so long as each reads only what it wrote. */
function isSharedTemporary({ drivers, isRead, isPort, scope }: Variable): boolean {
  if (isRead || isPort || drivers.length < 2) return false;
  const { words } = scope.design.circuit;
  const [first] = drivers;
  return drivers.every(
    ({ blocking, offset, value }) =>
      blocking && offset === first.offset && words.width(value) === words.width(first.value),
  );
}

/** A `rand` variable that nothing assigns is free, but for its start value [17.7]. */
function driveFree(variable: Variable, kind: 'anyConst' | 'anySeq'): void {
  const { wire, initializer, type } = variable;
  const { circuit, values } = variable.scope.design;
  const start = initializer && values.node(readStored(values, initializer.get(), 0, type.width));
  if (start !== undefined && kind === 'anyConst') return;
  const free = circuit[kind](wire, wire.type);
  circuit.drive(wire, 0, start === undefined ? free : circuit.words.ite(circuit.firstCycle, start, free), wire.span);
}

export function commitVariable(variable: Variable): void {
  const { wire, drivers, free } = variable;
  initializeWire(variable);
  if (free && drivers.length === 0) return driveFree(variable, free);
  if (isSharedTemporary(variable)) return void (wire.initial.length = 0);
  for (const { offset, value, span } of drivers) variable.scope.design.circuit.drive(wire, offset, value, span);
}
