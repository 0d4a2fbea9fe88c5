// Unit propagation with two watched literals: a clause can only become unit or false when a watched literal does, so
// nothing else is looked at, and nothing needs undoing on the way back.
import { IS_FALSE, IS_TRUE, NO_CLAUSE, OUTSIDE, type Assignment } from './assignment.js';
import { END, LIST, LITERALS, type Clauses } from './clauses.js';

/** Assigns all that the trail implies. Returns a clause that is false, or `NO_CLAUSE`. */
export function propagate(assignment: Assignment, clauses: Clauses): number {
  const { values, levels, reasons, trail, level } = assignment;
  const { arena, lists } = clauses;
  // What holds at the root outlives the domain, so there every clause counts.
  const satisfying = level === 0 ? IS_TRUE : OUTSIDE;
  let { watches } = clauses;
  let { head, size } = assignment;
  let conflict = NO_CLAUSE;
  let ticks = 0;

  while (head < size && conflict === NO_CLAUSE) {
    const falsified = trail[head++] ^ 1;
    const end = lists[LIST * falsified + END];
    let read = lists[LIST * falsified];
    let write = read;
    ticks += 2 + ((end - read) >> 3);
    while (read < end) {
      let other = watches[read];
      let clause = watches[read + 1];
      read += 2;
      watches[write] = other;
      watches[write + 1] = clause;
      write += 2;
      if (values[other] >= satisfying) continue;

      if (clause < 0) {
        clause = -clause;
      } else {
        ticks++;
        const first = clause + LITERALS;
        other = arena[first] ^ arena[first + 1] ^ falsified;
        watches[write - 2] = other;
        if (values[other] >= satisfying) continue;
        const stop = first + arena[clause];
        let at = first + 2;
        while (at < stop && values[arena[at]] === IS_FALSE) at++;
        if (at < stop) {
          const replacement = arena[at];
          if (values[replacement] >= satisfying) {
            watches[write - 2] = replacement;
            continue;
          }
          arena[first] = other;
          arena[first + 1] = replacement;
          arena[at] = falsified;
          clauses.watch(replacement, other, clause);
          watches = clauses.watches;
          write -= 2;
          continue;
        }
      }

      if (values[other] === IS_FALSE) {
        conflict = clause;
        while (read < end) watches[write++] = watches[read++];
      } else {
        values[other] = IS_TRUE;
        values[other ^ 1] = IS_FALSE;
        levels[other >> 1] = level;
        reasons[other >> 1] = clause;
        trail[size++] = other;
      }
    }
    lists[LIST * falsified + END] = write;
  }
  clauses.ticks += ticks;
  assignment.head = head;
  assignment.size = size;
  return conflict;
}
