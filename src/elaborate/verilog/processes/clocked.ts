// A process that waits for edges. A signal of the list that the body tests is an asynchronous control: while it is
// active, the body runs with it so and without any edge. The other signals are the clock.
import { missedByReset } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { EventTerm, Expression, Statement } from '../../../hdl/verilog/syntax.js';
import { spanText } from '../../../diagnostics/source.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Context } from '../expressions/operand.js';
import type { Scoped } from '../names/scope.js';
import { remembered, visitSyntax } from '../names/search.js';
import { bool, type Known } from '../values/known.js';
import { isKnown, type Value } from '../values/value.js';
import { edgeSignal, isEveryStep, tickOf } from './events.js';
import { Narrowing } from './flow.js';
import type { Write } from './process.js';
import { run } from './statements.js';

function spelling(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind === 'member') return `${spelling(expression.base)}.${expression.member.text}`;
  if (expression.kind === 'index') return `${spelling(expression.base)}[${spanText(expression.index.span)}]`;
  return expression.kind === 'unary' ? spelling(expression.operand) : undefined;
}

/** The signals in a body's conditions, in the order in which they first come. */
const testedSignals = remembered((body: Statement): string[] => {
  const signals = new Set<string>();
  visitSyntax(body, (node) => {
    const test =
      node.kind === 'case'
        ? node.selector
        : node.kind === 'if' || node.kind === 'conditional'
          ? node.condition
          : undefined;
    if (!test) return node.kind !== 'concurrent-assertion';
    visitSyntax(test, (inner) => {
      const signal =
        inner.kind === 'name' || inner.kind === 'member' || inner.kind === 'index' ? spelling(inner) : undefined;
      if (signal !== undefined) signals.add(signal);
    });
    return true;
  });
  return [...signals];
});

/** In the order in which the body tests them. If it tests every signal of the list, the last is the clock. */
function asynchronousControls(terms: readonly Scoped<EventTerm>[], body: Statement): Scoped<EventTerm>[] {
  if (terms.length === 1) return [];
  const spelled = ({ syntax }: Scoped<EventTerm>): string => spelling(syntax.signal) ?? '';
  const rank = (term: Scoped<EventTerm>): number => testedSignals(body).indexOf(spelled(term));
  const hasOneEdge = (term: Scoped<EventTerm>): boolean =>
    term.syntax.edge !== 'edge' &&
    !isEveryStep(term) &&
    terms.every((other) => other === term || spelled(other) !== spelled(term));
  const tested = terms.filter((term) => rank(term) >= 0 && hasOneEdge(term)).sort((a, b) => rank(a) - rank(b));
  return tested.length === terms.length ? tested.slice(0, -1) : tested;
}

export function runClocked(terms: readonly Scoped<EventTerm>[], body: Statement, context: Context): void {
  const { process, values } = context;
  const { words } = values;
  const controls = asynchronousControls(terms, body);
  const clock = terms.filter((term) => !controls.includes(term));
  const tick = tickOf(clock, 'edge', context);
  process.clock = { terms: clock, tick };
  const active = controls.map((term) => {
    const signal = edgeSignal(term, context);
    return term.syntax.edge === 'posedge' ? signal : words.not(signal);
  });
  const forced = new Map<NodeId, Known>();
  const force = (node: NodeId, level: boolean): void =>
    void forced.set(node, bool(level)).set(words.not(node), bool(!level));
  process.forced = controls.length > 0 ? forced : undefined;
  const loads: Load[] = [];
  const narrowing = new Narrowing(context);
  const isClocked = active.every((control) => {
    force(control, true);
    const goesOn = narrowing.divert(control, () => loads.push(...runAsynchronously(body, context)));
    force(control, false);
    return goesOn;
  });
  if (isClocked && narrowing.divert(words.not(tick))) {
    run(body, context);
    refuseUncontrolled(loads, context);
  }
  narrowing.close();
}

/** A signal's value that an asynchronous control loads into a register. */
interface Load {
  readonly write: Write;
  readonly value: Value;
}

function runAsynchronously(body: Statement, context: Context): Load[] {
  const { process } = context;
  const writes: Write[] = (process.writes = []);
  run(body, context);
  process.writes = undefined;
  return writes.flatMap((write) => {
    const value = write.blocking || isKnown(write.value) ? undefined : process.pending(write.place);
    return value === undefined || isKnown(value) ? [] : [{ write, value }];
  });
}

/** An assignment outside the `if` of the controls would pass its value through for as long as one is active. */
function refuseUncontrolled(loads: readonly Load[], { process, values }: Context): void {
  for (const { write, value } of loads) {
    const { variable, offset, width } = write.place;
    if (value !== process.pending(write.place) || value === values.slice(variable.wire.node, offset, width)) continue;
    throw error(missedByReset(variable.name.text), write.span, {
      help: 'move the assignment into the `else` of the reset, or into a block that has only the clock',
    });
  }
}
