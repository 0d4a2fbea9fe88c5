import { Analysis } from './analyze.js';
import { Assignment, IS_FALSE, IS_TRUE, NO_CLAUSE, OUTSIDE, UNASSIGNED } from './assignment.js';
import { Clauses, GIVEN, MAX_GLUE, USE } from './clauses.js';
import { grown, IntStack, roomFor } from './grow.js';
import { DecisionHeap } from './heap.js';
import type { DecisionOrder } from './order.js';
import { propagate } from './propagate.js';
import { DecisionQueue } from './queue.js';
import { Reductions } from './reduce.js';
import { GlueRestarts, LubyRestarts, type Restarts } from './restart.js';

export type Answer = 'sat' | 'unsat' | 'unknown';

export interface Query {
  /** A clause that holds for this call alone. */
  readonly clause?: readonly number[];
  /** After this many conflicts the answer is `unknown`. What was learnt is kept for the next call. */
  readonly conflicts?: number;
}

/** Neither way of searching wins on all problems, so a long search alternates. */
interface Mode {
  readonly order: DecisionOrder;
  readonly restarts: Restarts;
}

const FIRST_MODE_CONFLICTS = 1000;
const POLL_TICKS = 50_000;
/** What the arrays that are indexed by variable take, together. */
const BYTES_PER_VARIABLE = 58;

/**
 * An incremental conflict-driven clause-learning solver. A literal is twice a variable, plus one if negated. Variable 0
 * is the constant false, so literal 0 is false and literal 1 is true.
 */
export class Solver {
  /** Over all calls. */
  conflicts = 0;
  variableCount = 0;

  private readonly assignment = new Assignment();
  private readonly clauses = new Clauses();
  private readonly analysis = new Analysis(this.assignment, this.clauses);
  private readonly agile: Mode = { order: new DecisionQueue(), restarts: new GlueRestarts() };
  private readonly steady: Mode = { order: new DecisionHeap(), restarts: new LubyRestarts() };
  private mode = this.agile;
  /** The count of conflicts at which the mode changes. */
  private modeEnd = FIRST_MODE_CONFLICTS;
  private modeChanges = 0;
  private capacity = 0;
  /** False once the clauses alone are contradictory. */
  private consistent = true;
  private restricted = false;
  private readonly domain = new IntStack();
  private readonly core = new IntStack();
  /** By literal: in the core. */
  private blamed = new Uint8Array(0);
  /** By literal: in the clause that is being added. */
  private present = new Uint8Array(0);
  private readonly incoming = new IntStack();
  private readonly reductions = new Reductions();
  private nextPoll = POLL_TICKS;

  /** `poll` is called about every millisecond of search. If it throws, the solver stays usable. */
  constructor(private readonly poll?: () => void) {
    this.addClause([this.newLiteral() ^ 1]);
  }

  /** The effort of all calls, in a unit that does not depend on the machine: about 20 ns. */
  get ticks(): number {
    return this.clauses.ticks;
  }

  get bytes(): number {
    return this.clauses.bytes + BYTES_PER_VARIABLE * this.capacity;
  }

  /** The positive literal of a new variable. It is outside the domain, if there is one. */
  newLiteral(): number {
    if (this.variableCount === this.capacity) this.reserve(Math.max(64, roomFor(this.capacity)));
    const variable = this.variableCount++;
    const { values, signs } = this.assignment;
    signs[variable] = 1;
    if (this.restricted) {
      values[2 * variable] = values[2 * variable + 1] = OUTSIDE;
    } else {
      this.domain.push(variable);
      this.mode.order.add(variable);
    }
    return 2 * variable;
  }

  /** Adds the first `count` of `literals` as a clause. They may repeat, clash or be constant. */
  addClause(literals: ArrayLike<number>, count = literals.length): void {
    this.backtrack(0);
    const { incoming, present, assignment } = this;
    const { values } = assignment;
    let satisfied = false;
    incoming.size = 0;
    for (let i = 0; i < count && !satisfied; i++) {
      const literal = literals[i];
      satisfied = values[literal] === IS_TRUE || present[literal ^ 1] === 1;
      if (values[literal] === IS_FALSE || present[literal] === 1) continue;
      present[literal] = 1;
      incoming.push(literal);
    }
    for (let i = 0; i < incoming.size; i++) present[incoming.items[i]] = 0;
    if (satisfied || !this.consistent) return;
    if (incoming.size > 1) {
      this.clauses.add(incoming.items, incoming.size, GIVEN);
    } else if (incoming.size === 1) {
      assignment.assign(incoming.items[0], NO_CLAUSE);
      this.consistent = propagate(assignment, this.clauses) === NO_CLAUSE;
    } else {
      this.consistent = false;
    }
  }

  /**
   * From now on, only the first `count` of `variables` are decided or implied, and clauses over any other are ignored.
   * `unsat` stays exact. So does `sat`, if any values of the domain that satisfy its own clauses extend to the rest, as
   * those of a cone of gates do. The domain must hold the variables of each query.
   */
  restrict(variables: ArrayLike<number>, count = variables.length): void {
    this.backtrack(0);
    const { domain } = this;
    const { values } = this.assignment;
    this.restricted = true;
    for (let i = 0; i < domain.size; i++) {
      const literal = 2 * domain.items[i];
      if (values[literal] === UNASSIGNED) values[literal] = values[literal + 1] = OUTSIDE;
    }
    domain.size = 0;
    for (let i = 0; i < count; i++) {
      const literal = 2 * variables[i];
      if (values[literal] !== OUTSIDE) continue;
      values[literal] = values[literal + 1] = UNASSIGNED;
      domain.push(variables[i]);
    }
    this.enter(this.agile, FIRST_MODE_CONFLICTS);
  }

  /** Whether the clauses can be true with all the `assumptions`. Cores favour the earlier assumptions. */
  solve(assumptions: readonly number[] = [], { clause, conflicts = Infinity }: Query = {}): Answer {
    const { assignment, clauses, core } = this;
    while (core.size > 0) this.blamed[core.pop()] = 0;
    this.backtrack(0);
    this.mode.restarts.reset();
    const lastConflict = this.conflicts + conflicts;
    while (this.consistent) {
      const conflict = propagate(assignment, clauses);
      if (conflict !== NO_CLAUSE) {
        this.learn(conflict);
        continue;
      }
      if (this.conflicts > lastConflict) return 'unknown';
      this.maintain(assumptions.length);
      const { level } = assignment;
      if (level < assumptions.length) {
        if (!this.assume(assumptions[level])) return 'unsat';
      } else if (level === assumptions.length && clause !== undefined) {
        if (!this.satisfy(clause)) return 'unsat';
      } else if (!this.decide()) {
        return 'sat';
      }
    }
    return 'unsat';
  }

  /**
   * After `sat`, and until the next clause, domain or query: whether the model makes the literal true. Outside the
   * domain, neither a literal nor its negation is.
   */
  isTrue(literal: number): boolean {
    return this.assignment.values[literal] === IS_TRUE;
  }

  /** After `unsat`, and until the next query: whether the refutation needed this assumption. */
  inCore(assumption: number): boolean {
    return this.blamed[assumption] === 1;
  }

  /** Whether the clauses alone are known to imply the literal. */
  isFixed(literal: number): boolean {
    return this.isTrue(literal) && this.assignment.levels[literal >> 1] === 0;
  }

  private reserve(variables: number): void {
    this.capacity = variables;
    for (const part of [this.assignment, this.clauses, this.analysis, this.mode.order]) part.reserve(variables);
    this.blamed = grown(this.blamed, 2 * variables);
    this.present = grown(this.present, 2 * variables);
  }

  private backtrack(level: number): void {
    const { assignment } = this;
    if (assignment.level <= level) return;
    this.mode.order.release(assignment.trail, assignment.levelStarts.items[level], assignment.size);
    assignment.backtrack(level);
  }

  private learn(conflict: number): void {
    const { assignment, analysis } = this;
    this.conflicts++;
    if (assignment.level === 0) {
      this.consistent = false;
      return;
    }
    analysis.learnFrom(conflict);
    this.mode.order.bump(analysis.involved);
    this.mode.restarts.record(analysis.glue);
    this.backtrack(analysis.jumpLevel);
    const { items, size } = analysis.learnt;
    assignment.assign(
      items[0],
      size === 1 ? NO_CLAUSE : this.clauses.add(items, size, Math.min(analysis.glue, MAX_GLUE) + USE),
    );
  }

  /** What is done between decisions, when it is due. */
  private maintain(assumptionLevels: number): void {
    if (this.ticks >= this.nextPoll) {
      this.nextPoll = this.ticks + POLL_TICKS;
      this.poll?.();
    }
    if (this.mode.restarts.due) {
      this.mode.restarts.reset();
      this.backtrack(assumptionLevels);
    }
    if (this.conflicts >= this.modeEnd) this.changeMode();
    if (this.clauses.learntCount >= this.reductions.limit) {
      this.backtrack(0);
      this.reductions.reduce(this.clauses, this.assignment.values);
    }
  }

  private changeMode(): void {
    this.backtrack(0);
    this.enter(this.mode === this.agile ? this.steady : this.agile, FIRST_MODE_CONFLICTS * ++this.modeChanges);
    this.reductions.widen(this.modeChanges);
  }

  private enter(mode: Mode, conflicts: number): void {
    // Only the order in use is kept in step with the number of variables; most solvers never need the other.
    if (mode !== this.mode) mode.order.reserve(this.capacity);
    this.mode = mode;
    this.modeEnd = this.conflicts + conflicts;
    mode.order.reset(this.domain);
  }

  /** Each assumption has a level, even one that is true already, so that the level tells which comes next. */
  private assume(literal: number): boolean {
    const value = this.assignment.values[literal];
    if (value === IS_FALSE) {
      this.core.push(literal);
      this.blame([literal]);
      return false;
    }
    this.openLevelWith(literal);
    return true;
  }

  /**
   * The temporary clause is never stored: the first decision after the assumptions makes one of its literals true. So
   * nothing that is learnt depends on it, and it leaves nothing to clean up.
   */
  private satisfy(clause: readonly number[]): boolean {
    const { values } = this.assignment;
    let choice = -1;
    for (let i = 0; i < clause.length; i++) {
      const value = values[clause[i]];
      if (value !== IS_FALSE) choice = clause[i];
      if (value === IS_TRUE) break;
    }
    if (choice < 0) this.blame(clause);
    else this.openLevelWith(choice);
    return choice >= 0;
  }

  private decide(): boolean {
    const variable = this.mode.order.next(this.assignment.values);
    if (variable !== 0) this.openLevelWith(2 * variable + this.assignment.signs[variable]);
    return variable !== 0;
  }

  private openLevelWith(literal: number): void {
    const { assignment } = this;
    if (assignment.values[literal] === OUTSIDE) throw new Error('a query names a variable outside the domain');
    assignment.openLevel();
    if (assignment.values[literal] === UNASSIGNED) assignment.assign(literal, NO_CLAUSE);
  }

  private blame(falsified: readonly number[]): void {
    const { core } = this;
    this.analysis.traceDecisions(falsified, core);
    for (let i = 0; i < core.size; i++) this.blamed[core.items[i]] = 1;
  }
}
