// Early quantification: a variable can leave a product as soon as no part that is still to come reads it.
import { ONE, ZERO, type Assignment, type Bdd, type BddManager } from '../../bdd/manager.js';
import type { Part } from './encoding.js';
import { step, type Work } from './work.js';

export type VariableSet = (variable: number) => boolean;

/** Conjoin `f`, and quantify the variables of `cube`. */
export interface Stage {
  readonly f: Bdd;
  readonly cube: Bdd;
}

/**
 * Orders parts by the minimum-sum rule of Berezin, Campos and Clarke: again and again, take all the parts that read
 * the variable which is cheapest to get rid of. Here a part costs the variables that it would bring into the product,
 * which at first holds those of the `seed`.
 */
export function orderParts(
  bdd: BddManager,
  parts: readonly Part[],
  quantified: VariableSet,
  seed: VariableSet,
): Part[] {
  const readers = new Map<number, Part[]>();
  const costs = new Float64Array(bdd.variableCount);
  const present = Uint8Array.from(costs, (_, variable) => Number(seed(variable)));
  const charge = (part: Part, cost: number): void => {
    for (const variable of part.support) costs[variable] += cost;
    bdd.spend(1 + (part.support.length >> 5));
  };
  const costOf = (part: Part): number => part.support.reduce((cost, variable) => cost + 1 - present[variable], 1);
  for (const part of parts) {
    charge(part, costOf(part));
    for (const variable of part.support) if (!readers.get(variable)?.push(part)) readers.set(variable, [part]);
  }

  const ordered = new Set<Part>();
  const take = (part: Part): void => {
    charge(part, -costOf(part));
    ordered.add(part);
    for (const variable of part.support) {
      if (present[variable]) continue;
      present[variable] = 1;
      for (const other of readers.get(variable) ?? []) if (!ordered.has(other)) charge(other, -1);
    }
  };
  // Among equals, the variable highest in the order goes first.
  const candidates = [...readers.keys()].filter(quantified).sort((a, b) => bdd.levelOf(a) - bdd.levelOf(b));

  for (;;) {
    let best = -1;
    for (const variable of candidates)
      if (costs[variable] > 0 && (best < 0 || costs[variable] < costs[best])) best = variable;
    if (best < 0) return [...new Set([...ordered, ...parts])];
    bdd.spend(candidates.length >> 5);
    const waiting = (readers.get(best) ?? []).filter((part) => !ordered.has(part));
    waiting.sort((a, b) => costOf(a) - costOf(b)).forEach(take);
  }
}

/** The stages that conjoin the parts in their order. The first only quantifies what no part reads. */
export function schedule(bdd: BddManager, parts: readonly Part[], quantified: VariableSet): Stage[] {
  const lastStage = new Int32Array(bdd.variableCount);
  parts.forEach((part, index) => part.support.forEach((variable) => (lastStage[variable] = index + 1)));
  const conjuncts = [ONE, ...parts.map((part) => part.f)];
  const leaving = conjuncts.map((): number[] => []);
  lastStage.forEach((stage, variable) => quantified(variable) && leaving[stage].push(variable));
  return conjuncts.map((f, stage) => ({ f, cube: bdd.cube(leaving[stage]) }));
}

export function* product(bdd: BddManager, seed: Bdd, stages: readonly Stage[]): Work<Bdd> {
  const mark = bdd.mark();
  let result = seed;
  for (const { f, cube } of stages) {
    if (result === ZERO) break;
    if (f !== ONE || cube !== ONE) result = bdd.release(mark, yield* step(bdd, () => bdd.andExists(result, f, cube)));
  }
  return result;
}

/**
 * Finds values for which the seed and all the stages hold, if there are any. The stages must quantify every variable.
 * Going back through them, each has only to choose the variables that left there, and can never be stuck.
 */
export function* solve(bdd: BddManager, seed: Bdd, stages: readonly Stage[]): Work<Assignment | undefined> {
  const mark = bdd.mark();
  const products = [seed];
  for (const { f, cube } of stages) {
    const before = products[products.length - 1];
    products.push(yield* step(bdd, () => bdd.andExists(before, f, cube)));
  }
  const values = products[stages.length] === ZERO ? undefined : bdd.emptyAssignment();
  for (let stage = stages.length - 1; values && stage >= 0; stage--) {
    if (!bdd.satisfy(values, products[stage], stages[stage].f)) throw new Error('a stage of a product has no solution');
  }
  bdd.release(mark);
  return values;
}

/** Stages for parts that are used as they are, without clustering. */
export function plan(bdd: BddManager, parts: readonly Part[], quantified: VariableSet, seed: VariableSet): Stage[] {
  return schedule(bdd, orderParts(bdd, parts, quantified, seed), quantified);
}

/** The conjunction of the parts, with some variables quantified. */
export function* project(bdd: BddManager, parts: readonly Part[], quantified: VariableSet): Work<Bdd> {
  const mark = bdd.mark();
  const stages = plan(bdd, parts, quantified, () => false);
  return bdd.release(mark, yield* product(bdd, ONE, stages));
}
