import { Cones } from '../../netlist/aig/simplify/cone.js';
import { compose, type Reduction } from '../../netlist/aig/simplify/reduction.js';

/** Some of the goals that `solve` was given, on a reduction of its system. */
export interface Batch extends Reduction {
  /** The place of each goal in the original list. */
  readonly ids: readonly number[];
}

/** The batch on a further reduction of its system. */
export function reduceBatch(batch: Batch, further: Reduction): Batch {
  return { ...compose(batch, further), ids: batch.ids };
}

/** The cone of the goals to keep. */
export function narrow(batch: Batch, keep: (id: number) => boolean): Batch {
  const ids = batch.ids.filter(keep);
  if (ids.length === batch.ids.length) return batch;
  const cone = new Cones(batch.system).of(batch.goals.filter((_, goal) => keep(batch.ids[goal])));
  return { ...compose(batch, cone), ids };
}
