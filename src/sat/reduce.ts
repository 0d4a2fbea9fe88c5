// Forgetting. Each learnt clause slows propagation, and few are ever used again: those of low glue, and those that were
// used lately. It runs at the root, where no clause is needed as a reason.
import { IS_FALSE, IS_TRUE } from './assignment.js';
import { DELETED, FIRST_CLAUSE, GIVEN, LITERALS, MAX_GLUE, QUALITY, USE, type Clauses } from './clauses.js';

const MAX_RANK = 127;
/** Short queries, as those of IC3, are quickest with very few learnt clauses. */
const FIRST_LIMIT = 300;
const LIMIT_STEP = 4;
const LONG_SEARCH_LIMIT = 1200;
/** A reduction reads the whole arena, so a big one is reduced less often. */
const WORDS_PER_LEARNT = 100;

export class Reductions {
  /** The number of learnt clauses at which the next is due. */
  limit = FIRST_LIMIT;

  reduce(clauses: Clauses, values: Int8Array): void {
    forgetLearnt(clauses);
    const givenWords = collectGarbage(clauses, values);
    const room = Math.max(clauses.learntCount >> 1, Math.floor(givenWords / WORDS_PER_LEARNT));
    this.limit = Math.max(this.limit + LIMIT_STEP, clauses.learntCount + room);
  }

  /** Makes room for a search that has gone through so many long stretches. */
  widen(stretches: number): void {
    this.limit = Math.max(this.limit, Math.round(LONG_SEARCH_LIMIT * Math.sqrt(stretches)));
  }
}

/** The higher, the sooner a clause goes: a logarithm of its glue over its recent uses. */
function rank(quality: number, size: number): number {
  if (size === 2) return 0;
  const badness = (quality & MAX_GLUE) / (quality / USE);
  return Math.max(1, Math.min(Math.round(48 + 3 * Math.log2(badness)), MAX_RANK));
}

function faded(quality: number): number {
  return ((quality >> 1) & ~MAX_GLUE) | (quality & MAX_GLUE);
}

/** Marks the worse half of the learnt clauses as deleted, older ones first among equals. */
function forgetLearnt({ arena, top, learntCount }: Clauses): void {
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
    arena[clause + QUALITY] = own > cut || (own === cut && quota-- > 0) ? DELETED : faded(quality);
  }
}

/**
 * Packs the arena without deleted clauses, true clauses and false literals, and returns the room that the given ones
 * take. The root must be fully propagated.
 */
function collectGarbage(clauses: Clauses, values: Int8Array): number {
  const { arena, top } = clauses;
  let to = FIRST_CLAUSE;
  let givenWords = 0;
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
    if (quality === GIVEN) givenWords += LITERALS + size;
    else clauses.learntCount++;
  }
  clauses.top = to;
  clauses.rewatch();
  return givenWords;
}
