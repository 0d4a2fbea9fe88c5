// Event controls as ticks of the netlist.
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { EventTerm } from '../../../hdl/verilog/syntax.js';
import type { NodeId } from '../../../netlist/node.js';
import { bind, condition } from '../expressions/bind.js';
import { constantContext } from '../expressions/constant.js';
import { requireIntegral, type Context } from '../expressions/operand.js';
import { denote } from '../expressions/reference.js';
import type { Scope, Scoped } from '../names/scope.js';

/** The terms of an event control, with those of each clocking block or event argument that it names in its place. */
export function eventTerms(terms: readonly EventTerm[], scope: Scope): Scoped<EventTerm>[] {
  return terms.flatMap((term): Scoped<EventTerm>[] => {
    const { signal, edge, guard } = term;
    if (edge || guard) return [{ syntax: term, scope }];
    if (signal.kind === 'event') return eventTerms(signal.terms, scope);
    if (signal.kind === 'system-call' && signal.name === '$global_clock') {
      const owner = globalClockOwner(scope);
      if (owner?.globalClocking?.event) return eventTerms(owner.globalClocking.event, owner);
    }
    const meaning =
      signal.kind === 'name' || signal.kind === 'member' ? denote(signal, constantContext(scope)) : undefined;
    if (meaning?.kind === 'clocking') return eventTerms(meaning.syntax.event ?? [], meaning.scope);
    if (meaning?.kind === 'alias') return eventTerms([{ signal: meaning.expression, span: term.span }], meaning.scope);
    return [{ syntax: term, scope }];
  });
}

/** `global clocking` holds in the instances below its own [14.14]. */
function globalClockOwner(scope: Scope | undefined): Scope | undefined {
  if (!scope || scope.globalClocking) return scope;
  return globalClockOwner(scope.instance ? scope.instance.container : scope.parent);
}

/** `$global_clock` with no `global clocking`, or an edge of a `(* gclk *)` signal: every step. */
export function isEveryStep({ syntax: { signal }, scope }: Scoped<EventTerm>): boolean {
  if (signal.kind === 'system-call') return signal.name === '$global_clock';
  const meaning = signal.kind === 'name' ? denote(signal, constantContext(scope)) : undefined;
  return meaning?.kind === 'variable' && meaning.isGlobalClock;
}

/** An edge of a vector is that of its lowest bit [9.4.2]. */
export function edgeSignal({ syntax, scope }: Scoped<EventTerm>, context: Context): NodeId {
  const { values } = context;
  return values.node(values.slice(requireIntegral(bind(syntax.signal, { ...context, scope })).value(), 0, 1));
}

/** `kind` is `edge` for a process, and `sampledEdge` for a concurrent property. */
export function tickOf(terms: readonly Scoped<EventTerm>[], kind: 'edge' | 'sampledEdge', context: Context): NodeId {
  const { circuit, words } = context.values;
  const edges = (term: Scoped<EventTerm>): NodeId => {
    const { edge, span } = term.syntax;
    if (isEveryStep(term)) return circuit.globalTick;
    if (!edge && bind(term.syntax.signal, { ...context, scope: term.scope }).type.width !== 1) {
      throw error(unsupported('any change of a vector as a clock'), span);
    }
    const signal = edgeSignal(term, context);
    const rising = edge === 'negedge' ? words.bool(false) : circuit[kind](signal, 'rising', span);
    return edge === 'posedge' ? rising : words.or(rising, circuit[kind](signal, 'falling', span));
  };
  return words.any(
    terms.map((term) => {
      const { guard } = term.syntax;
      return guard ? words.and(edges(term), condition(guard, { ...context, scope: term.scope })) : edges(term);
    }),
  );
}
