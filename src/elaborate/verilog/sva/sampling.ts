// Where a piece of an assertion is read: on sampled values [16.5.1], and on some clock.
import type { Span } from '../../../diagnostics/source.js';
import type { Site } from '../../../logic/sampled.js';
import type { NodeId } from '../../../netlist/node.js';
import { condition } from '../expressions/bind.js';
import { contextIn } from '../expressions/constant.js';
import type { Context } from '../expressions/operand.js';
import type { Scope } from '../names/scope.js';
import { contextTick } from './clocks.js';

export interface Sampling {
  /** Where the assertion stands, whatever the scope of the text being read. */
  readonly scope: Scope;
  /** None if nothing around this place gives a clock. */
  readonly tick: NodeId | undefined;
  /** How many instances of sequences and properties enclose it. */
  readonly depth: number;
  /** Shared by all of one assertion. Its attempts start on the leading tick, that of the first thing to take time. */
  readonly assertion: { leadingTick: NodeId | undefined; instances: number };
}

export interface Place extends Context {
  readonly sampling: Sampling;
}

/** It reads signals as they are, outside any process, and may assign none. */
export const sampledContext = (scope: Scope): Context => contextIn(scope, 'sampling');

export function samplingIn(scope: Scope, tick: NodeId | undefined): Sampling {
  return { scope, tick, depth: 0, assertion: { leadingTick: undefined, instances: 0 } };
}

/** The place of an assertion or a sampled-value function in the context, which may be a process that is being run. */
export function placeOf(context: Context): Place {
  const { scope, sampling } = context;
  if (sampling) return { ...context, sampling };
  const sampled = sampledContext(scope);
  sampled.process.observed = context.process;
  return { ...sampled, sampling: samplingIn(scope, contextTick(context)) };
}

export function onClock(place: Place, tick: NodeId): Place {
  return { ...place, sampling: { ...place.sampling, tick } };
}

export function currentTick({ sampling, values }: Place): NodeId {
  return sampling.tick ?? sampling.assertion.leadingTick ?? values.circuit.defaultTick;
}

/** For an operator that counts ticks before its operands do, and so leads with the clock around it [16.16.1]. */
export function beginTime({ sampling }: Place): void {
  sampling.assertion.leadingTick ??= sampling.tick;
}

export function siteOf({ sampling, values }: Place, span: Span, tick: NodeId): Site {
  return { circuit: values.circuit, scope: sampling.scope.path, span, tick };
}

export function defaultDisable(scope: Scope): NodeId | undefined {
  const owner = scope.enclosing((each) => each.defaultDisable);
  return owner?.defaultDisable && condition(owner.defaultDisable, sampledContext(owner));
}
