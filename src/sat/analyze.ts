// Learning. Resolving a false clause with the reasons of its literals, latest first, until one literal of the last level
// is left, gives a clause that would have implied that literal's negation at an earlier level.
import { NO_CLAUSE, type Assignment } from './assignment.js';
import { GIVEN, LITERALS, MAX_QUALITY, QUALITY, USE, type Clauses } from './clauses.js';
import { grown, IntStack } from './grow.js';

/** Marks of a variable: the learnt clause has it or implies it; it is known not to be implied. */
const COVERED = 1;
const UNCOVERED = 2;

const MAX_MINIMIZE_DEPTH = 200;

export class Analysis {
  /** The asserting literal, then one of the level to jump back to, then the rest. */
  readonly learnt = new IntStack();
  /** The variables that took part in the conflict. */
  readonly involved = new IntStack();
  /** The number of decision levels in the learnt clause: the fewer, the more often it will propagate. */
  glue = 0;
  jumpLevel = 0;
  private marks = new Uint8Array(0);
  private readonly marked = new IntStack();
  /** Equal to `stamp` for the levels of the learnt clause. */
  private levelStamps = new Int32Array(16);
  private stamp = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly clauses: Clauses,
  ) {}

  reserve(variables: number): void {
    this.marks = grown(this.marks, variables);
  }

  learnFrom(conflict: number): void {
    this.resolve(conflict);
    this.stampLevels();
    this.minimize();
    this.glue = this.stampLevels();
    this.placeSecondWatch();
    this.unmark(this.involved);
    this.unmark(this.marked);
  }

  /** Puts in `decisions` those that made the `literals` false. */
  traceDecisions(literals: readonly number[], decisions: IntStack): void {
    const { marks, marked } = this;
    const { levels, reasons, values } = this.assignment;
    const { arena } = this.clauses;
    marked.size = 0;
    for (let i = 0; i < literals.length; i++) this.visit(literals[i] >> 1);
    for (let i = 0; i < marked.size; i++) {
      const variable = marked.items[i];
      const reason = reasons[variable];
      if (reason === NO_CLAUSE) {
        decisions.push(values[2 * variable] > 0 ? 2 * variable : 2 * variable + 1);
        continue;
      }
      for (let at = reason + LITERALS, stop = at + arena[reason]; at < stop; at++) {
        const cause = arena[at] >> 1;
        if (marks[cause] === 0 && levels[cause] > 0) this.visit(cause);
      }
    }
    this.unmark(marked);
  }

  private visit(variable: number): void {
    if (this.marks[variable] !== 0 || this.assignment.levels[variable] === 0) return;
    this.marks[variable] = COVERED;
    this.marked.push(variable);
  }

  private resolve(conflict: number): void {
    const { marks, learnt, involved } = this;
    const { levels, reasons, trail, level } = this.assignment;
    const { arena } = this.clauses;
    involved.size = 0;
    learnt.size = 1;
    let index = this.assignment.size;
    let unresolved = 0;
    for (let clause = conflict; ; clause = reasons[trail[index] >> 1]) {
      const quality = arena[clause + QUALITY];
      if (quality !== GIVEN && quality < MAX_QUALITY) arena[clause + QUALITY] = quality + USE;
      for (let at = clause + LITERALS, stop = at + arena[clause]; at < stop; at++) {
        const variable = arena[at] >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        marks[variable] = COVERED;
        involved.push(variable);
        if (levels[variable] === level) unresolved++;
        else learnt.push(arena[at]);
      }
      do index--;
      while (marks[trail[index] >> 1] === 0);
      if (--unresolved === 0) break;
    }
    learnt.items[0] = trail[index] ^ 1;
  }

  private stampLevels(): number {
    const { levels, level } = this.assignment;
    if (level >= this.levelStamps.length) this.levelStamps = grown(this.levelStamps, 2 * level);
    const { levelStamps, learnt } = this;
    const stamp = (this.stamp = (this.stamp + 1) | 0);
    let count = 0;
    for (let i = 0; i < learnt.size; i++) {
      const at = levels[learnt.items[i] >> 1];
      if (levelStamps[at] !== stamp) count++;
      levelStamps[at] = stamp;
    }
    return count;
  }

  /** Drops each literal that the others imply. */
  private minimize(): void {
    const { items, size } = this.learnt;
    this.marked.size = 0;
    let kept = 1;
    for (let i = 1; i < size; i++) if (!this.isImplied(items[i] >> 1, 0)) items[kept++] = items[i];
    this.learnt.size = kept;
  }

  private isImplied(variable: number, depth: number): boolean {
    const { marks } = this;
    const { levels, reasons } = this.assignment;
    const { arena } = this.clauses;
    const reason = reasons[variable];
    if (reason === NO_CLAUSE || depth > MAX_MINIMIZE_DEPTH) return false;
    for (let at = reason + LITERALS, stop = at + arena[reason]; at < stop; at++) {
      const cause = arena[at] >> 1;
      if (cause === variable || marks[cause] === COVERED || levels[cause] === 0) continue;
      // A chain into a level that the clause lacks would end at that level's decision.
      if (marks[cause] === UNCOVERED || this.levelStamps[levels[cause]] !== this.stamp) return false;
      const implied = this.isImplied(cause, depth + 1);
      marks[cause] = implied ? COVERED : UNCOVERED;
      this.marked.push(cause);
      if (!implied) return false;
    }
    return true;
  }

  private placeSecondWatch(): void {
    const { items, size } = this.learnt;
    const { levels } = this.assignment;
    this.jumpLevel = 0;
    for (let i = 1; i < size; i++) {
      const literal = items[i];
      if (levels[literal >> 1] <= this.jumpLevel) continue;
      this.jumpLevel = levels[literal >> 1];
      items[i] = items[1];
      items[1] = literal;
    }
  }

  private unmark({ items, size }: IntStack): void {
    for (let i = 0; i < size; i++) this.marks[items[i]] = 0;
  }
}
