// IC3. Frame n holds at least the states that n steps reach. A bad state in the top frame is traced back, frame by frame,
// until it meets a start state or a lemma rules it out. Lemmas are pushed up, and when two frames are equal, they are an
// inductive invariant. No lemma assumes a goal, so the frames serve any number of goals, true and false.
import type { BitTrace } from '../../netlist/aig/system.js';
import type { Covers } from '../../netlist/cnf/covers.js';
import { Activity } from './activity.js';
import { meetsStart, nextOf, type Cube } from './cube.js';
import { Stalled } from './frame-solver.js';
import { Frames, SUBSUMED, type Lemma } from './frames.js';
import { Generalizer, PLAIN, type Zeal } from './generalize.js';
import { Lifter } from './lift.js';
import type { Meter } from './meter.js';
import { ObligationQueue, traceFrom, type Aim, type Obligation } from './obligations.js';

/** Work that can be paused at each `yield`. */
export type Work<Result = void> = Generator<void, Result, void>;

export interface Failure {
  readonly aim: Aim;
  readonly trace: BitTrace;
}

const FADE_PER_LEVEL = 0.6;
const DIFFICULTY_PER_BAD_STATE = 0.25;
const CTG_DIFFICULTY = 10;
const DEEP_CTG_DIFFICULTY = 40;
const BYTES_PER_OBLIGATION = 600;

/** The more often the aim, or the obligations that wait for this one, have come back, the more its lemma is worth. */
function zealFor({ successor }: Obligation, aimDifficulty: number): Zeal {
  let difficulty = aimDifficulty;
  for (let count = 0, later = successor; count < 3 && later !== undefined; count++, later = later.successor) {
    difficulty = Math.max(difficulty, later.difficulty);
  }
  if (difficulty < CTG_DIFFICULTY) return PLAIN;
  if (difficulty < DEEP_CTG_DIFFICULTY) return { counterexamples: 1 + Math.floor(difficulty / 10), queries: 1 };
  return { counterexamples: 5, queries: Math.round(5 + 2 * (difficulty - DEEP_CTG_DIFFICULTY) ** 0.45) };
}

function unlessStalled<Result>(step: () => Result): Result | 'stalled' {
  try {
    return step();
  } catch (thrown) {
    if (thrown instanceof Stalled) return 'stalled';
    throw thrown;
  }
}

export class Ic3 {
  readonly frames: Frames;
  private readonly activity: Activity;
  private readonly lifter: Lifter;
  private readonly generalizer: Generalizer;
  private obligations = new ObligationQueue();
  /** Rises with each new state of the top frame that meets the aim: a sign that lemmas rule out too few. */
  private aimDifficulty = 0;

  constructor(
    private readonly covers: Covers,
    meter: Meter,
    private readonly isOpen: (goal: number) => boolean,
  ) {
    this.frames = new Frames(covers, meter);
    this.activity = new Activity(covers.system);
    this.lifter = new Lifter(covers, this.activity);
    this.generalizer = new Generalizer(covers.system, this.frames, this.lifter, this.activity);
  }

  get bytes(): number {
    return this.frames.bytes + BYTES_PER_OBLIGATION * this.obligations.size + 4 * this.covers.starts.byteLength;
  }

  /**
   * Works until the top frame has no state that meets the aim, or its goal is no longer open. It stops early
   * at a failure, which may be that of an aim from an earlier call.
   */
  *clear(aim: Aim): Work<Failure | undefined> {
    const { system } = this.covers;
    this.aimDifficulty = 0;
    while (this.isOpen(aim.goal)) {
      const next = this.obligations.take(this.frames.top);
      if (next === undefined) {
        if (unlessStalled(() => this.seek(aim)) === 'none') break;
      } else if (this.isOpen(next.obligation.aim.goal)) {
        const { obligation, level } = next;
        if (meetsStart(system, obligation.cube)) return { aim: obligation.aim, trace: traceFrom(system, obligation) };
        if (unlessStalled(() => this.block(obligation, level)) === 'stalled') this.obligations.add(obligation, level);
      }
      yield;
    }
    return undefined;
  }

  /** Forgets the aims of earlier calls, and keeps the frames. */
  dropObligations(): void {
    this.obligations = new ObligationQueue();
  }

  /** Adds a frame and pushes lemmas up. If two frames become equal, returns the cubes outside that invariant. */
  *advance(): Work<Cube[] | undefined> {
    const { frames } = this;
    frames.extend();
    yield;
    for (let level = 1; level < frames.top; level++) {
      for (const lemma of frames.levels[level].toSorted((a, b) => a.cube.length - b.cube.length)) {
        if (lemma.level === SUBSUMED || frames.isObstructed(lemma)) continue;
        unlessStalled(() => this.push(lemma));
        yield;
      }
      if (frames.levels[level].length === 0)
        return frames.levels.slice(level).flatMap((lemmas) => lemmas.map(({ cube }) => cube));
    }
    return undefined;
  }

  /** Makes an obligation of a state of the top frame that meets the aim. */
  private seek(aim: Aim): 'found' | 'none' {
    const { top } = this.frames;
    const solver = this.frames.solverAt(top);
    if (!solver.allows(aim.literals)) return 'none';
    this.aimDifficulty += DIFFICULTY_PER_BAD_STATE;
    const { cube, inputs } = this.lifter.lift(solver, aim.literals);
    this.obligations.add({ cube, inputs, aim, successor: undefined, difficulty: 0 }, top);
    return 'found';
  }

  private push(lemma: Lemma): void {
    const { frames } = this;
    const { cube, level } = lemma;
    const solver = frames.solverAt(level);
    if (solver.reaches(cube)) return frames.setObstacle(lemma, solver);
    const core = solver.core(cube);
    frames.add(core, level + 1, core.length < cube.length ? 1 : level);
  }

  /** One step: the obligation is blocked and moves up, or waits for a predecessor. */
  private block(obligation: Obligation, level: number): void {
    const { frames, obligations } = this;
    const known = frames.findSubsuming(obligation.cube, level);
    if (known !== undefined) return this.raise(obligation, level, known.level + 1);
    obligation.difficulty++;
    const blocked = this.activity.sorted(obligation.cube);
    const solver = frames.solverAt(level - 1);
    if (!solver.reaches(blocked)) {
      return this.raise(
        obligation,
        level,
        this.generalizer.learn(solver.core(blocked), level, zealFor(obligation, this.aimDifficulty)) + 1,
      );
    }
    const { cube, inputs } = this.lifter.lift(
      solver,
      blocked.map((literal) => nextOf(this.covers.system, literal)),
    );
    obligations.add(obligation, level);
    obligations.add({ cube, inputs, aim: obligation.aim, successor: obligation, difficulty: 0 }, level - 1);
  }

  /** A blocked obligation still leads to a failure, and keeping it finds runs far longer than the frames are many. */
  private raise(obligation: Obligation, from: number, to: number): void {
    obligation.difficulty *= FADE_PER_LEVEL ** (to - from);
    this.obligations.add(obligation, to);
  }
}
