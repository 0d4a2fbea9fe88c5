import { closeLoop } from './lasso.js';
import type { BitTrace, TransitionSystem } from './system.js';

export type WitnessResult =
  { readonly status: 'holds' | 'unknown' } | { readonly status: 'fails'; readonly trace?: BitTrace };

/**
 * The result for one property, in the format of the Hardware Model Checking Competition. `id` is that of an
 * `AigerProperty`. The format has no mark for a loop: its checker looks for an earlier state equal to the last.
 */
export function writeWitness(system: TransitionSystem, id: string, result: WitnessResult): string {
  if (result.status !== 'fails') return `${result.status === 'holds' ? 0 : 2}\n${id}\n.\n`;
  const trace = result.trace && (closeLoop(system, result.trace) ?? result.trace);
  const rows = trace ? [trace.start, ...trace.inputs].map((row) => row.join('')) : [];
  return ['1', id, ...rows, '.', ''].join('\n');
}
