import { boundedEngine } from './bounded-engine.js';
import { BoundedSearch } from './search.js';

/** What one goal may spend before the others have their turn. */
const CONFLICTS_PER_TURN = 1000;

/** Bounded model checking: finds a shortest failure of each goal, and proves nothing. */
export const bmcEngine = boundedEngine('bmc', (covers, _targets, context) => {
  const search = new BoundedSearch(covers, context);
  return {
    get bytes(): number {
      return search.bytes;
    },
    round: (open) => search.deepen(open, Infinity, CONFLICTS_PER_TURN),
    isExhausted: (target) => search.depthOf(target) > context.maxDepth,
  };
});
