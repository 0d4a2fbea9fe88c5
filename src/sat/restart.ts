// When recent learnt clauses span more levels than usual, the early decisions are poor ones: a restart keeps what was
// learnt and decides afresh.

const MIN_INTERVAL = 20;
const MARGIN = 1.1;
const RECENT_WINDOW = 32;
const USUAL_WINDOW = 8192;

export class Restarts {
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
