// Forgetting. Each learnt clause slows propagation, and few are ever used again: those of low glue, and those that were
// used lately. Both steps run at the root, where no clause is needed as a reason.
import { IS_FALSE, IS_TRUE } from './assignment.js';
import { DELETED, FIRST_CLAUSE, GIVEN, LITERALS, QUALITY, USED, type Clauses } from './clauses.js';

/** Up to this glue, a clause that has been used since the last reduction is safe. */
const GOOD_GLUE = 6;
const MAX_RANK = 127;

/** The higher, the sooner a clause goes. */
function rank(quality: number, size: number): number {
  const glue = quality >> 1;
  const used = (quality & USED) !== 0;
  if (size === 2 || (used && glue <= GOOD_GLUE)) return 0;
  return Math.min(used || glue <= 2 ? glue : 2 * glue + GOOD_GLUE, MAX_RANK);
}

/** Marks the worse half of the learnt clauses as deleted, older ones first among equals. */
export function forgetLearnt({ arena, top, learntCount }: Clauses): void {
  const counts = new Int32Array(MAX_RANK + 1);
  for (let clause = FIRST_CLAUSE; clause < top; clause += LITERALS + arena[clause]) {
    if (arena[clause + QUALITY] !== GIVEN) counts[rank(arena[clause + QUALITY], arena[clause])]++;
  }
  let cut = MAX_RANK;
  let quota = learntCount >> 1;
  while (cut > 1 && counts[cut] < quota) quota -= counts[cut--];
  for (let clause = FIRST_CLAUSE; clause < top; clause += LITERALS + arena[clause]) {
    const quality = arena[clause + QUALITY];
    if (quality === GIVEN) continue;
    const own = rank(quality, arena[clause]);
    arena[clause + QUALITY] = own > cut || (own === cut && quota-- > 0) ? DELETED : quality & ~USED;
  }
}

/** Packs the arena without deleted clauses, true clauses and false literals. The root must be fully propagated. */
export function collectGarbage(clauses: Clauses, values: Int8Array): void {
  const { arena, top } = clauses;
  let to = FIRST_CLAUSE;
  clauses.learntCount = 0;
  for (let from = FIRST_CLAUSE, next; from < top; from = next) {
    next = from + LITERALS + arena[from];
    const quality = arena[from + QUALITY];
    let keep = quality !== DELETED;
    let size = 0;
    for (let at = from + LITERALS; keep && at < next; at++) {
      if (values[arena[at]] === IS_TRUE) keep = false;
      else if (values[arena[at]] !== IS_FALSE) arena[to + LITERALS + size++] = arena[at];
    }
    if (!keep) continue;
    arena[to] = size;
    arena[to + QUALITY] = quality;
    to += LITERALS + size;
    if (quality !== GIVEN) clauses.learntCount++;
  }
  clauses.top = to;
  clauses.rewatch();
}
