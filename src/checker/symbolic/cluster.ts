import { ONE, type Bdd, type BddManager } from '../../bdd/manager.js';
import type { Part } from './encoding.js';
import type { VariableSet } from './schedule.js';
import type { Work } from './work.js';

/** A conjunction that takes this many times the size limit in steps will hardly end up under it. */
const STEPS_PER_NODE = 8;

/** The parts from `first` to `last`, whose conjunction is kept at index `first`. */
interface Run {
  readonly first: number;
  last: number;
  /** It is too large to join with the next run. */
  closed: boolean;
}

/**
 * Joins neighbouring parts up to a size, so that a product makes fewer passes over its large operand. They are joined
 * in pairs, round after round, as adding them one by one would copy a cluster for each. A `hidden` variable that only
 * one cluster reads is quantified here, once and for all.
 */
export function* cluster(bdd: BddManager, parts: readonly Part[], hidden: VariableSet, maxSize: number): Work<Part[]> {
  const localCube = localCubes(bdd, parts, hidden);
  const functions = bdd.keepWithLocals(parts.map(({ f }) => f));
  const join = (run: Run, other: Bdd, last: number, limit: number): boolean => {
    const mark = bdd.mark();
    const attempt = bdd.attempt(
      () => bdd.andExists(functions[run.first], other, localCube(run.first, last)),
      STEPS_PER_NODE * maxSize,
    );
    const fits = attempt.done && bdd.size(attempt.value) <= limit;
    if (fits) {
      functions.fill(ONE, run.first, last + 1)[run.first] = attempt.value;
      run.last = last;
    }
    bdd.release(mark);
    return fits;
  };

  let runs = parts.map((_, index): Run => ({ first: index, last: index, closed: index === parts.length - 1 }));
  for (const run of runs) join(run, ONE, run.last, Infinity);
  while (runs.some(({ closed }) => !closed)) {
    const joined: Run[] = [];
    for (let at = 0; at < runs.length; at++) {
      const [run, next] = [runs[at], runs[at + 1]];
      joined.push(run);
      if (run.closed) continue;
      run.closed = join(run, functions[next.first], next.last, maxSize) ? runs[++at].closed : true;
      yield;
    }
    runs = joined;
  }
  return runs.map(({ first }) => ({ f: functions[first], support: bdd.support(functions[first]) }));
}

/** Gives the cube of the hidden variables that no part outside a range reads. */
function localCubes(
  bdd: BddManager,
  parts: readonly Part[],
  hidden: VariableSet,
): (first: number, last: number) => Bdd {
  const firstReader = new Int32Array(bdd.variableCount).fill(parts.length);
  const lastReader = new Int32Array(bdd.variableCount);
  parts.forEach(({ support }, index) => {
    for (const variable of support) {
      firstReader[variable] = Math.min(firstReader[variable], index);
      lastReader[variable] = index;
    }
  });
  const leaving = parts.map(({ support }, index) => support.filter((v) => lastReader[v] === index && hidden(v)));
  return (first, last) =>
    bdd.cube(
      leaving
        .slice(first, last + 1)
        .flat()
        .filter((v) => firstReader[v] >= first),
    );
}
