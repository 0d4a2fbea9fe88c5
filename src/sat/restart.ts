// A restart keeps what was learnt, and decides afresh.

export interface Restarts {
  /** To be called at each conflict. */
  record(glue: number): void;
  readonly due: boolean;
  /** To be called at each restart. */
  reset(): void;
}

const MIN_INTERVAL = 20;
const MARGIN = 1.1;
const RECENT_WINDOW = 32;
const USUAL_WINDOW = 8192;

/** When recent learnt clauses span more levels than usual, the early decisions are poor ones. */
export class GlueRestarts implements Restarts {
  private recentGlue = 0.5;
  private usualGlue = 0.5;
  private conflicts = 0;
  private sinceRestart = 0;

  record(glue: number): void {
    this.conflicts++;
    this.sinceRestart++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, RECENT_WINDOW);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, USUAL_WINDOW);
  }

  get due(): boolean {
    return this.sinceRestart >= MIN_INTERVAL && this.recentGlue > MARGIN * this.usualGlue;
  }

  reset(): void {
    this.sinceRestart = 0;
  }
}

const LUBY_UNIT = 100;

/** Intervals of 1, 1, 2, 1, 1, 2, 4... units: each length gets the same share of the time. */
export class LubyRestarts implements Restarts {
  private run = 1;
  private interval = 1;
  private sinceRestart = 0;

  record(): void {
    this.sinceRestart++;
  }

  get due(): boolean {
    return this.sinceRestart >= LUBY_UNIT * this.interval;
  }

  reset(): void {
    if (!this.due) return;
    this.sinceRestart = 0;
    if (this.interval < (this.run & -this.run)) {
      this.interval *= 2;
    } else {
      this.run++;
      this.interval = 1;
    }
  }
}
