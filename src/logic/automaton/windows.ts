// `x[*0:j] ; r` has no match that `x[*0:k] ; r` lacks, if k > j. Where threads in such windows are kept side by side,
// as in `##[1:9] a ##[1:9] b`, the widest stands for all; else there would be a state for each subset of them.
import type { Pattern } from './pattern.js';

export interface Window {
  /** Equal for windows that differ only in `max`. */
  readonly key: string;
  readonly max: number;
}

export function windowOfPattern(pattern: Pattern): Window | undefined {
  const [head, rest] = pattern.kind === 'concat' ? [pattern.left, pattern.right] : [pattern];
  if (head.kind !== 'repeat' || head.range.min > 0) return undefined;
  return { key: `${head.operand.id} ${rest?.id}`, max: head.range.max };
}

export function withoutNarrowerWindows<Item>(items: Item[], windowOf: (item: Item) => Window | undefined): Item[] {
  if (items.length < 2) return items;
  const windows = items.map(windowOf);
  const widest = new Map<string, number>();
  for (const each of windows) if (each) widest.set(each.key, Math.max(each.max, widest.get(each.key) ?? 0));
  return items.filter((_, at) => !windows[at] || windows[at].max === widest.get(windows[at].key));
}
