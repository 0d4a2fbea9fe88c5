// Sums of products over a few leaves. A cube is a bit mask: bit 2n asks for leaf n to be true, bit 2n + 1 for it to be
// false. A function is kept as two covers, of where it is true and of where it is false; each cube is one clause.
import type { IntStack } from '../../sat/grow.js';

export const MAX_LEAVES = 15;

const POSITIVE = 0x15555555;

/** Each literal negated. */
export const opposite = (cube: number): number => ((cube & POSITIVE) << 1) | ((cube >> 1) & POSITIVE);
export const isContradictory = (cube: number): boolean => (cube & (cube >> 1) & POSITIVE) !== 0;
export const lowestBit = (cube: number): number => 31 - Math.clz32(cube & -cube);

/** Puts, for each leaf n, the literal `masks[n]`: the mask of another literal, or 0 to leave it out. */
export function substitute(cube: number, masks: Int32Array): number {
  let result = 0;
  for (let rest = cube; rest !== 0; rest &= rest - 1) {
    const bit = lowestBit(rest);
    result |= bit & 1 ? opposite(masks[bit >> 1]) : masks[bit >> 1];
  }
  return result;
}

/** Makes each cube of both covers prime, and drops those that the rest cover. */
export function minimize(on: IntStack, off: IntStack): void {
  expand(on, off);
  dropRedundant(on);
  expand(off, on);
  dropRedundant(off);
}

function expand(cover: IntStack, complement: IntStack): void {
  for (let i = 0; i < cover.size; i++) {
    let negated = opposite(cover.items[i]);
    for (let rest = negated; rest !== 0; rest &= rest - 1) {
      const wider = negated ^ (rest & -rest);
      let at = 0;
      while (at < complement.size && (complement.items[at] & wider) !== 0) at++;
      if (at === complement.size) negated = wider;
    }
    cover.items[i] = opposite(negated);
  }
}

function dropRedundant(cover: IntStack): void {
  for (let i = cover.size - 1; i >= 0; i--) if (isCovered(cover, i)) cover.items[i] = cover.items[--cover.size];
}

/** By unit propagation: narrows the cube to the part that no other cube has, until nothing is left. */
function isCovered({ items, size }: IntStack, index: number): boolean {
  let part = items[index];
  for (let before = -1; before !== part;) {
    before = part;
    for (let i = 0; i < size; i++) {
      const missing = items[i] & ~part;
      if (i === index || (missing & (missing - 1)) !== 0) continue;
      if (missing === 0) return true;
      part |= opposite(missing);
    }
  }
  return false;
}
