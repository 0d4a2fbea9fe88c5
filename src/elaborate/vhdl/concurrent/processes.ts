// Processes, and the concurrent statements that stand for one [11.3 to 11.6].
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { incompleteSensitivity } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Expression, Process, SequentialStatement, WaitStatement } from '../../../hdl/vhdl/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import { declareAll } from '../declarations/declarations.js';
import { Frame, Layout, type Action } from '../execution/frame.js';
import { objectAt, type Signal } from '../execution/objects.js';
import { runProcess, type ProcessRun } from '../execution/process-run.js';
import { analyse, analyseCondition, type Condition } from '../expressions/expression.js';
import type { Code } from '../expressions/reading.js';
import type { Names } from '../scopes/names.js';
import { analyseStatement, analyseStatements, WAIT_HELP } from '../sequential/statements.js';
import { codeOf, isBitLike } from '../values/encoding.js';
import { asEnumerated } from '../values/value.js';

type ClockWait = WaitStatement & { readonly until: Expression };

export function analyseEquivalentProcess(statement: SequentialStatement, names: Names): Action {
  const action = analyseStatement(statement, names, { loops: [] });
  return (frame) => runProcess(frame.machine, statement.span, () => action(frame));
}

/** The one bit whose events wake a `wait`: that of its `on` clause, or else the only one that its condition tests. */
function awaitedBit(frame: Frame, listed: readonly Code[], condition: NodeId): NodeId | undefined {
  const { machine } = frame;
  const { words } = machine;
  if (listed.length > 0) {
    const [{ type, evaluate }] = listed;
    return listed.length === 1 && isBitLike(type) ? codeOf(machine, type, asEnumerated(evaluate(frame))) : undefined;
  }
  const test = words.node(condition);
  const bit = test.op === 'unary' && test.operator === 'not' ? test.operands[0] : condition;
  const { op } = words.node(bit);
  return op === 'variable' || op === 'slice' ? bit : undefined;
}

/** `wait until clk = '1'` waits for an event on `clk` too [10.2]. */
function analyseClockWait({ on, until, span }: ClockWait, names: Names): Condition {
  const condition = analyseCondition(until, names);
  const listed = on.map((name) => analyse(name, names));
  return (frame) => {
    const { clocks } = frame.machine;
    const holds = condition(frame);
    if (clocks.isTick(holds)) return holds;
    const clock = awaitedBit(frame, listed, holds);
    if (clock !== undefined) return clocks.combine('and', clocks.event(clock, span), holds);
    throw error(unsupported('a `wait until` that names no one clock edge'), span, {
      help: 'write `wait until rising_edge(clk) and …`',
    });
  };
}

function checkSensitivity(frame: Frame, run: ProcessRun, listed: readonly Code[], span: Span): void {
  const sensitive = new Set(listed.flatMap(({ reference }) => (reference ? objectAt(reference.locate(frame)) : [])));
  const missing = [...new Set<Signal>(run.unclockedReads)].filter((signal) => !sensitive.has(signal));
  if (missing.length === 0) return;
  const names = missing.map(({ wire }) => `\`${wire.name}\``).join(', ');
  frame.machine.diagnostics.warn(incompleteSensitivity(names), span, {
    help: 'add what is missing, or write `process (all)`',
  });
}

/** How a process is woken, and the statements that then run. */
interface Shape {
  readonly statements: readonly SequentialStatement[];
  readonly clock?: ClockWait;
  readonly on?: readonly Expression[];
  /** It ends in `wait;`, and so runs before cycle 0 alone. */
  readonly once?: boolean;
}

function shapeOf({ sensitivity, statements, span }: Process): Shape {
  if (sensitivity) return { statements, on: sensitivity === 'all' ? undefined : sensitivity };
  const [first, last] = [statements.at(0), statements.at(-1)];
  if (first?.kind === 'wait' && first.until && !first.timeout)
    return { statements: statements.slice(1), clock: { ...first, until: first.until } };
  if (last?.kind === 'wait' && !last.until && !last.timeout) {
    return last.on.length > 0
      ? { statements: statements.slice(0, -1), on: last.on }
      : { statements: statements.slice(0, -1), once: true };
  }
  const waits = statements.find(({ kind }) => kind === 'wait');
  throw error(
    unsupported(waits ? 'a `wait` in this place' : 'a process with neither a sensitivity list nor a `wait` of its own'),
    waits?.span ?? span,
    {
      help: WAIT_HELP,
    },
  );
}

export function analyseProcess(process: Process, outer: Names): Action {
  const { span } = process;
  const { statements, clock, on, once } = shapeOf(process);
  const listed = on?.map((name) => analyse(name, outer));
  const names = outer.inner(process.label?.key, new Layout());
  const declarations = declareAll(process.declarations, names, { lasting: !once });
  const edge = clock && analyseClockWait(clock, names);
  const body = analyseStatements(statements, names, { loops: [] });
  return (parent) => {
    const { machine } = parent;
    const frame = new Frame(machine, names.layout, parent);
    if (!once) for (const declaration of declarations) declaration(frame);
    runProcess(machine, span, (run) => {
      if (once) for (const declaration of declarations) declaration(frame);
      if (edge) machine.branch(edge(frame), () => body(frame));
      else body(frame);
      if (listed) checkSensitivity(frame, run, listed, on?.at(0)?.span ?? span);
      if (once && run.hasReadSignal)
        throw error(unsupported('reading a signal in a process that runs only once'), span);
    });
  };
}
