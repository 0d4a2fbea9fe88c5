import { allOnes } from '../evaluate.js';
import { partAt } from '../fold/wiring.js';
import type { Netlist } from '../netlist.js';
import type { NodeId } from '../node.js';
import type { Driver } from './circuit.js';

export interface Run {
  readonly offset: number;
  readonly width: number;
}

export interface Segment extends Run {
  /** Those that cover the whole segment, in their given order; no other touches it. */
  readonly drivers: Driver[];
}

/** Cuts a word of `width` bits wherever a driver starts or ends. */
export function segmentsOf(words: Netlist, width: number, drivers: readonly Driver[]): Segment[] {
  const end = ({ offset, value }: Driver): number => offset + words.width(value);
  const cuts = [...new Set([0, width, ...drivers.map(({ offset }) => offset), ...drivers.map(end)])].sort(
    (a, b) => a - b,
  );
  const segments = cuts.slice(1).map((to, at): Segment => ({ offset: cuts[at], width: to - cuts[at], drivers: [] }));
  for (const driver of drivers) {
    for (let at = partAt(cuts, driver.offset); cuts[at] < end(driver); at++) segments[at].drivers.push(driver);
  }
  return segments;
}

/** What a driver gives the bits of a run that it covers. */
export function valueOver(words: Netlist, driver: Driver, { offset, width }: Run): NodeId {
  return words.slice(driver.value, offset - driver.offset, width);
}

/** The runs of ones in a mask of `width` bits, moved up by `offset`. */
export function runsOf(mask: bigint, width: number, offset: number): Run[] {
  if (mask === 0n) return [];
  if (mask === allOnes(width)) return [{ offset, width }];
  const digits = mask.toString(2);
  const runs = Array.from(digits.matchAll(/1+/g), ({ 0: { length }, index }) => ({
    offset: offset + digits.length - index - length,
    width: length,
  }));
  return runs.reverse();
}
