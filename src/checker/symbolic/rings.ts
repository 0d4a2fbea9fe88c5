import { not, ZERO, type Bdd, type BddManager } from '../../bdd/manager.js';
import { step, type Work } from './work.js';

/** A smaller frontier is not worth the search for one. */
const SMALL_FRONTIER = 200;

/**
 * A breadth-first search, in either direction. Ring `n` holds every state at distance `n` and none further away; it
 * may also hold nearer ones, where that makes its BDD smaller.
 */
export class Rings {
  readonly rings: Bdd[];
  private readonly union: Bdd[];

  constructor(
    private readonly bdd: BddManager,
    start: Bdd,
    private readonly neighbours: (states: Bdd) => Work<Bdd>,
  ) {
    this.rings = bdd.keepWithLocals([start]);
    this.union = bdd.keepWithLocals([start]);
  }

  get reached(): Bdd {
    return this.union[0];
  }

  get frontier(): Bdd {
    return this.rings[this.rings.length - 1];
  }

  /** Adds a ring, unless the search is complete. */
  *advance(): Work<boolean> {
    const { bdd, reached } = this;
    const mark = bdd.mark();
    const image = yield* this.neighbours(this.frontier);
    const [ring, union] = yield* step(bdd, () => {
      const fresh = bdd.and(image, not(reached));
      return [this.simplified(fresh), bdd.or(reached, fresh)];
    });
    bdd.release(mark);
    if (ring === ZERO) return false;

    this.rings.push(ring);
    this.union[0] = union;
    return true;
  }

  private simplified(fresh: Bdd): Bdd {
    const { bdd } = this;
    const size = bdd.size(fresh);
    if (size < SMALL_FRONTIER) return fresh;
    const restricted = bdd.restrict(fresh, not(this.reached));
    return bdd.size(restricted) < size ? restricted : fresh;
  }
}
