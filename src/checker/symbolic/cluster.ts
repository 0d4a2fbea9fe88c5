import { ONE, type BddManager } from '../../bdd/manager.js';
import type { Part } from './encoding.js';
import type { VariableSet } from './schedule.js';
import type { Work } from './work.js';

/** A conjunction that takes this many times the size limit in steps will hardly end up under it. */
const STEPS_PER_NODE = 8;

/**
 * Joins neighbouring parts up to a size, so that a product makes fewer passes over its large operand. A `hidden`
 * variable that only one cluster reads is quantified here, once and for all.
 */
export function* cluster(bdd: BddManager, parts: readonly Part[], hidden: VariableSet, maxSize: number): Work<Part[]> {
  const firstReader = new Int32Array(bdd.variableCount).fill(-1);
  const lastReader = new Int32Array(bdd.variableCount);
  parts.forEach(({ support }, index) => {
    for (const variable of support) {
      if (firstReader[variable] < 0) firstReader[variable] = index;
      lastReader[variable] = index;
    }
  });

  const clusters: Part[] = [];
  for (let next = 0; next < parts.length;) {
    const first = next;
    const mark = bdd.mark();
    let joined = ONE;
    for (; next < parts.length; next++) {
      const { f, support } = parts[next];
      const local = support.filter((v) => lastReader[v] === next && firstReader[v] >= first && hidden(v));
      const attempt = bdd.attempt(() => bdd.andExists(joined, f, bdd.cube(local)), STEPS_PER_NODE * maxSize);
      if (next > first && !(attempt.done && bdd.size(attempt.value) <= maxSize)) break;
      // A part that is too hard even alone stays as it is; the product quantifies what it reads.
      joined = bdd.release(mark, attempt.done ? attempt.value : f);
      yield;
    }
    clusters.push({ f: bdd.release(mark, joined), support: bdd.support(joined) });
  }
  return clusters;
}
