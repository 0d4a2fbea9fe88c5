// Processes [9.2].
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { incompleteSensitivity, noEffect, testBench } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { EventControl, EventTerm, Item, OfKind, Statement } from '../../../hdl/verilog/syntax.js';
import { bind } from '../expressions/bind.js';
import { contextIn } from '../expressions/constant.js';
import type { Context } from '../expressions/operand.js';
import type { Scope, Scoped } from '../names/scope.js';
import { visitSyntax } from '../names/search.js';
import type { Variable } from '../names/variable.js';
import { assertionsIn, finishProcess } from './assertions.js';
import { runClocked } from './clocked.js';
import { eventTerms, isEveryStep } from './events.js';
import type { Mode } from './process.js';
import { run } from './statements.js';

export function buildProcess({ keyword, body: whole }: OfKind<Item, 'process'>, scope: Scope): void {
  if (keyword === 'final') return refuseFinalAssertions(whole);
  const within = (mode: Mode, work: (context: Context) => void): void => runProcess(whole, scope, mode, work);
  if (keyword === 'initial') return within('initial', (context) => run(whole, context));
  const { event, body } = splitEvent(whole);
  if (!event && keyword === 'always') refuseDelays(whole);
  const terms = eventTerms(event?.terms ?? [], scope);
  const level = terms.find((term) => !term.syntax.edge && !isEveryStep(term));
  if (terms.length > 0 && !level) return within('clocked', (context) => runClocked(terms, body, context));
  if (terms.some((term) => term.syntax.edge || term.syntax.guard)) {
    throw error(unsupported('an event control that mixes levels with edges or `iff`'), level?.syntax.span);
  }
  within(keyword === 'always_latch' ? 'latch' : 'combinational', (context) => runLevelSensitive(terms, body, context));
}

export function runProcess(body: Statement, scope: Scope, mode: Mode, work: (context: Context) => void): void {
  const context = contextIn(scope, mode);
  context.process.bodies.push({ syntax: body, scope });
  work(context);
  finishProcess(context);
}

/** The event control at the head of a process, which may stand just inside its `begin`. */
function splitEvent(body: Statement): { event?: EventControl; body: Statement } {
  if (body.kind === 'timed' && body.timing.kind === 'event') return { event: body.timing, body: body.body };
  if (body.kind !== 'block' || body.name || body.body.length === 0) return { body };
  const first = splitEvent(body.body[0]);
  return first.event ? { event: first.event, body: { ...body, body: [first.body, ...body.body.slice(1)] } } : { body };
}

function refuseDelays(body: Statement): void {
  visitSyntax(body, (node) => {
    const timing = node.kind === 'timed' || (node.kind === 'assignment' && 'timing' in node) ? node.timing : undefined;
    if (timing?.kind === 'delay') throw error(testBench('an `always` block that only a delay paces'), timing.span);
  });
}

function refuseFinalAssertions(body: Statement): void {
  const [first] = assertionsIn(body);
  if (first) throw error(noEffect('an assertion in a `final` block', 'a run has no end'), first.assertion.span);
}

/** Synthesis pays no heed to the list of signals. Where simulation would differ for it, the user is told. */
function runLevelSensitive(terms: readonly Scoped<EventTerm>[], body: Statement, context: Context): void {
  const { process, scope } = context;
  if (terms.length === 0) return run(body, context);
  const listed = (process.reads = new Map<Variable, Span>());
  for (const term of terms) bind(term.syntax.signal, { ...context, scope: term.scope }).value();
  const reads = (process.reads = new Map<Variable, Span>());
  const writes = (process.writes = []);
  run(body, context);
  const missing = [...reads].find(([variable]) => !listed.has(variable) && !process.assigns(variable));
  if (!missing) return;
  const [{ name }, span] = missing;
  const mayBeClocks = [...listed.keys()].every(({ type }) => type.width === 1);
  if (writes.length > 0 && mayBeClocks && ![...reads.keys()].some((variable) => listed.has(variable))) {
    throw error(unsupported('a block that waits only on signals that it does not read'), terms[0].syntax.span, {
      help: 'write `posedge`, `negedge` or `edge` for a register, or `@*` for logic',
    });
  }
  scope.design.diagnostics.warn(incompleteSensitivity(name.text), span);
}
