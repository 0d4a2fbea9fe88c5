// Which clock an assertion, or a sampled-value function, runs on [16.16, 16.9.3].
import { notAClock } from '../../../diagnostics/catalogue/sva.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import type { Clocking, EventTerm, Expression } from '../../../hdl/verilog/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import type { Context } from '../expressions/operand.js';
import type { Scope, Scoped } from '../names/scope.js';
import { eventTerms, tickOf } from '../processes/events.js';
import { sampledContext } from './sampling.js';

const isInferred = ({ syntax: { signal } }: Scoped<EventTerm>): boolean =>
  signal.kind === 'system-call' && signal.name === '$inferred_clock';

export function eventTick(event: readonly EventTerm[], span: Span, context: Context): NodeId {
  const { circuit, words } = context.values;
  const terms = eventTerms(event, context.scope);
  if (terms.length === 0) throw error(notAClock(event.length > 0 ? spanText(span) : '@*'), span);
  const named = tickOf(
    terms.filter((term) => !isInferred(term)),
    'sampledEdge',
    context,
  );
  if (!terms.some(isInferred)) return named;
  return words.or(named, context.sampling?.tick ?? defaultClockingTick(inferenceScope(context)) ?? circuit.defaultTick);
}

/** Of an argument that is an event, or of the name of a clocking block. */
export function argumentTick(signal: Expression, context: Context): NodeId {
  return eventTick([{ signal, span: signal.span }], signal.span, context);
}

export function clockingTick({ event, name, span }: Clocking, scope: Scope): NodeId {
  if (event || !name) return eventTick(event ?? [], span, sampledContext(scope));
  return argumentTick({ kind: 'name', name: name.text, span: name.span }, sampledContext(scope));
}

export function globalTick(span: Span, scope: Scope): NodeId {
  return argumentTick({ kind: 'system-call', name: '$global_clock', args: [], span }, sampledContext(scope));
}

function defaultClockingTick(scope: Scope): NodeId | undefined {
  const owner = scope.enclosing((each) => each.defaultClocking);
  return owner?.defaultClocking && clockingTick(owner.defaultClocking, owner);
}

/** The clock of the process [16.14.6], else that of the default clocking. */
export function contextTick({ process, scope }: Context): NodeId | undefined {
  return process.clock ? tickOf(process.clock.terms, 'sampledEdge', sampledContext(scope)) : defaultClockingTick(scope);
}

/** Where `$inferred_clock` and `$inferred_disable` look: at the assertion, or at the instance of its checker [16.14.7]. */
export function inferenceScope({ sampling, scope }: Context): Scope {
  const from = sampling?.scope ?? scope;
  const instance = from.enclosing((each) => each.instance)?.instance;
  return instance?.unit?.keyword === 'checker' && instance.container ? instance.container : from;
}
